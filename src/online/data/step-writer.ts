import { setImmediate } from 'node:timers/promises';
import { chunk } from 'es-toolkit';
import type { Step } from '../../runtime/record.js';
import { BATCH, type Sql, type Tables } from './tables.js';

/**
 * Adds steps to a match's log, and resolves once they are stored. Calls may overlap, and keep their order. After one
 * has failed all later ones do, so a log has no gaps: drop the match, and claim it again to go on from what is stored.
 */
export type Append = (steps: readonly Step[]) => Promise<void>;

/** The match has ended, or has been claimed again. */
export class MatchLost extends Error {
  constructor(match: string) {
    super(`Match ${match} is no longer this server's to play.`);
  }
}

interface Pen {
  match: string;
  epoch: number;
  failure?: unknown;
}

interface Entry {
  pen: Pen;
  rows: Tables['steps'][];
  resolve(): void;
  reject(reason: unknown): void;
}

/** Commits the steps of all matches together, so the busier a server is, the less each step costs. */
export class StepWriter {
  readonly #sql: Sql;
  readonly #queue: Entry[] = [];
  #draining: Promise<void> | undefined;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  appender(match: string, epoch: number, length: number): Append {
    const pen: Pen = { match, epoch };
    let position = length;
    return (steps) =>
      new Promise((resolve, reject) => {
        const texts = steps.map((step) => JSON.stringify(step));
        const rows = texts.map((step) => ({ match_id: match, position: position++, step }));
        this.#queue.push({ pen, rows, resolve, reject });
        this.#draining ??= this.#drain();
      });
  }

  async drained(): Promise<void> {
    await this.#draining;
  }

  async #drain(): Promise<void> {
    while (this.#queue.length > 0) {
      await setImmediate();
      const entries = this.#queue.splice(0, BATCH);
      await this.#commit(entries).catch((error) => {
        for (const { pen } of entries) pen.failure ??= error;
      });
      for (const { pen, resolve, reject } of entries) {
        if (pen.failure) reject(pen.failure);
        else resolve();
      }
    }
    this.#draining = undefined;
  }

  #commit(entries: Entry[]): Promise<void> {
    return this.#sql.transaction().execute(async (tx) => {
      const ids = entries.map(({ pen }) => pen.match);
      // The lock makes a claim wait for this commit, so the next owner reads these steps.
      const query = tx.selectFrom('matches').select(['id', 'epoch']).where('id', 'in', ids);
      const running = await query.where('status', '=', 'running').forShare().execute();
      const epochs = new Map(running.map(({ id, epoch }) => [id, epoch]));
      for (const { pen } of entries) if (epochs.get(pen.match) !== pen.epoch) pen.failure ??= new MatchLost(pen.match);
      const rows = entries.flatMap(({ pen, rows }) => (pen.failure ? [] : rows));
      for (const batch of chunk(rows, BATCH)) await tx.insertInto('steps').values(batch).execute();
    });
  }
}
