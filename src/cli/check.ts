import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Unchecked } from '../author/lint/index.js';
import { counted } from '../kernel/counted.js';
import { type Problem, ProblemError } from '../kernel/problem.js';
import { type FoundMod, titleOf } from '../loader/manifest.js';
import { type Examination, examineMods } from '../loader/node/examine.js';
import { learnBuiltInScriptFormats } from '../runtime/node/games.js';
import { documentOf, noteOn } from './check-document.js';
import { lintSources, notesOn } from './check-sources.js';
import { formatProblem, harmless, paint, printJson, printProblems } from './print.js';

export interface CheckOptions {
  json?: boolean;
  game?: string;
}

/** `modloom check`: says what would load, in what order, and why the rest would not. Returns the exit status. */
export async function check(given: string[], { json = false, ...options }: CheckOptions): Promise<number> {
  learnBuiltInScriptFormats();
  const { paths, game } = await subjectOf(given, options.game);
  let prepared: Examination;
  let unchecked: Unchecked[];
  try {
    const absent = paths.filter((path) => !existsSync(path)).map(notThere);
    if (absent.length > 0) throw new ProblemError(...absent);
    prepared = await (game === undefined
      ? examineMods(paths)
      : (await import('./check-game.js')).checkAgainst(game, paths));
    const lint = await lintSources(prepared, game);
    prepared = { ...prepared, problems: [...prepared.problems, ...lint.problems] };
    unchecked = lint.unchecked;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    if (json) printJson(documentOf({ found: [], order: [], problems: error.problems }));
    else printProblems(error.problems);
    return 2;
  }
  if (json) printJson(documentOf(prepared, unchecked));
  else process.stdout.write(`${reportOf(prepared, unchecked)}\n`);
  return prepared.problems.some(({ severity }) => severity === 'error') ? 1 : 0;
}

/** A game's own folder stands for the mods that come with it, held against that game. */
async function subjectOf(paths: string[], game?: string): Promise<{ paths: string[]; game: string | undefined }> {
  const [path, ...others] = paths;
  if (path === undefined || others.length > 0 || !existsSync(join(path, 'game.json'))) return { paths, game };
  const own = (await import('./modloom-game.js')).modloomGame(resolve(path));
  return own?.mods ? { paths: [own.mods], game: game ?? own.folder } : { paths, game };
}

function notThere(path: string): Problem {
  return {
    code: 'no-such-path',
    severity: 'error',
    message: `There is no file or folder "${path}".`,
    fix: 'Give the path of a manifest, a mod or a folder of mods.',
  };
}

function reportOf({ unreadable, problems, foreign, off = [], ...own }: Examination, unchecked: Unchecked[]): string {
  const found = [...own.found, ...(foreign?.found ?? [])];
  const order = [...own.order, ...(foreign?.order ?? [])];
  const errors = problems.filter(({ severity }) => severity === 'error');
  const warnings = problems.filter(({ severity }) => severity === 'warning');
  const total = new Set([...found.map(({ manifest }) => manifest.id), ...unreadable]).size;
  const loading = total === 0 ? 'No mods were found.' : `${order.length} of ${counted(total, 'mod')} can load.`;
  const tally = `${counted(errors.length, 'error')}, ${counted(warnings.length, 'warning')}.`;
  return [
    ...(order.length > 0 ? [tableOf(order)] : []),
    ...(off.length > 0 ? [harmless(`Switched off: ${off.map(({ manifest }) => titleOf(manifest)).join(', ')}.`)] : []),
    ...[...errors, ...warnings].map((problem) => formatProblem(problem)),
    ...notesOn(unchecked),
    ...(foreign ? [noteOn(foreign)] : []),
    `${loading} ${problems.length > 0 ? tally : paint('green', 'No problems.')}`,
  ].join('\n\n');
}

function tableOf(order: FoundMod[]): string {
  const manifests = order.map(({ manifest }) => manifest);
  const idWidth = manifests.reduce((width, { id }) => Math.max(width, id.length), 0);
  const versionWidth = manifests.reduce((width, { version }) => Math.max(width, version.length), 0);
  const rows = manifests.map(({ id, name, version, kind }, index) => {
    const place = String(index + 1).padStart(String(order.length).length + 2);
    const about = [name !== id && harmless(name), kind !== 'addon' && paint('dim', `(${kind})`)].filter(Boolean);
    return `${place}. ${harmless(id).padEnd(idWidth)}  ${harmless(version).padEnd(versionWidth)}  ${about.join(' ')}`.trimEnd();
  });
  return [paint('bold', 'Load order'), ...rows].join('\n');
}
