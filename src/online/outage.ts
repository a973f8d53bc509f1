import { codeOf } from '../store/disk.js';

/** Something that the server needs cannot be reached just now. */
export class Outage extends Error {}

/** The network's codes, PostgreSQL's for a connection that is lost, refused or one too many, and SQLite's for a lock. */
const CODES =
  /^(ECONN(REFUSED|RESET)|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN|EPIPE|ETIMEDOUT|08\w{3}|57P0[1-3]|53300|SQLITE_BUSY)$/;
/** The package pg gives these no code. */
const MESSAGES = /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered a connection)/;

/** Whether trying again later may help, so that the error is no fault of the server's own. */
export function isOutage(error: unknown): boolean {
  if (error instanceof Outage) return true;
  return error instanceof Error && (CODES.test(codeOf(error) ?? '') || MESSAGES.test(error.message));
}
