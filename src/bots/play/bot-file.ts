import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { Message } from 'esbuild';
import { mistake, type Problem, ProblemError } from '../../kernel/problem.js';
import { mappedFile } from '../../loader/node/mapped-file.js';
import { compileProblem, resolution } from '../../runtime/node/games.js';

/** The name that a bot's code goes by in stack traces. */
export const BOT_URL = 'modloom-bot.js';

/** A bot, compiled with all that it imports. */
export interface BotFile {
  path: string;
  /** A CommonJS body. */
  code: string;
  map: string;
}

/** A place in a bot's compiled code. Both count from 1. */
export type Spot = [line: number, column: number];

/** Throws a `ProblemError` when the file is absent or does not compile. */
export async function compileBot(given: string): Promise<BotFile> {
  const path = resolve(given);
  if (!existsSync(path)) {
    const fix = 'Give --bot a file whose default export is defineBot({ … }), or "random".';
    throw mistake('no-such-path', `There is no file "${given}".`, fix);
  }
  const { build } = await import('esbuild');
  try {
    const { outputFiles = [] } = await build({
      ...resolution,
      entryPoints: [path],
      outfile: resolve(dirname(path), BOT_URL),
      bundle: true,
      format: 'cjs',
      platform: 'node',
      target: 'node20',
      sourcemap: 'external',
      sourcesContent: false,
      write: false,
      logLevel: 'silent',
    });
    const [map = '', code = ''] = ['.map', '.js'].map((end) => outputFiles.find((f) => f.path.endsWith(end))?.text);
    return { path, code, map };
  } catch (error) {
    const { errors } = error as { errors?: Message[] };
    if (!errors) throw error;
    throw new ProblemError(...errors.map((found) => compileProblem({ name: 'The bot', folder: '.' }, found)));
  }
}

/** The first of these spots that lies in the bot's own source, or else the bot's file. */
export function placeInBot({ path, map }: BotFile, spots: Spot[]): Pick<Problem, 'file' | 'line' | 'column'> {
  const traced = new TraceMap(map);
  for (const [line, column] of spots) {
    const found = originalPositionFor(traced, { line, column: column - 1 });
    if (found.source === null || found.source.includes('node_modules')) continue;
    return { file: relative('.', mappedFile(found.source, dirname(path))), line: found.line, column: found.column + 1 };
  }
  return { file: relative('.', path) };
}
