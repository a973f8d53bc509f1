import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as z from 'zod';
import { ProblemError } from '../../kernel/problem.js';
import { isHidden, isJunk } from '../../loader/paths.js';
import { peek } from '../../loader/read.js';
import { replaceFileSync } from '../../runtime/node/replace-file.js';
import { PLAN_FILE, PLAN_FORMAT } from '../plan.js';

/** A site's files by their names. It has no folders. */
export type SiteFiles = Map<string, string | Uint8Array>;

const earlierPlan = z.object({ format: z.literal(PLAN_FORMAT.format), files: z.array(z.string()) });

/** Writes a site into a new or empty folder, or over an earlier site, whose owner's additions stay. */
export function writeSite(out: string, files: SiteFiles): void {
  try {
    const present = existsSync(out) ? readdirSync(out) : [];
    const ours = earlierFiles(out);
    const foreign = present.filter((name) => !ours?.includes(name) && !isHidden(name) && !isJunk(name));
    if (!ours && foreign.length > 0) throw refusal(out, 'it holds files, and is not a site that modloom built');
    const taken = foreign.find((name) => files.has(name.toLowerCase()));
    if (taken) throw refusal(out, `modloom did not write the ${taken} that is there`);

    mkdirSync(out, { recursive: true });
    for (const [name, content] of files) replaceFileSync(join(out, name), content);
    for (const name of ours ?? []) if (!files.has(name)) rmSync(join(out, name), { force: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw refusal(out, code === 'ENOTDIR' ? 'a file is where a folder should be' : message);
  }
}

function earlierFiles(out: string): string[] | undefined {
  const plan = earlierPlan.safeParse(peek(() => JSON.parse(readFileSync(join(out, PLAN_FILE), 'utf8'))));
  return plan.data?.files.filter((name) => name === basename(name) && /^[^.]/.test(name));
}

function refusal(out: string, cause: string): ProblemError {
  const message = `The site cannot be written to ${out}: ${cause}.`;
  return new ProblemError({
    code: 'bad-out',
    severity: 'error',
    message,
    fix: 'Name a new or empty folder with --out.',
  });
}
