import { basename, dirname } from 'node:path';
import type { Problem } from '../../kernel/problem.js';
import { judge } from '../foreign/verdict.js';
import type { ForeignMod } from '../formats/foreign/format.js';
import { findMods } from './find.js';
import { type PreparedMods, prepareMods } from './prepare.js';
import { surveyMods } from './survey.js';

export interface Examination extends PreparedMods {
  /** The mods for other loaders, and those of them that their loaders will load. They are not among the others. */
  foreign?: { found: ForeignMod[]; order: ForeignMod[] };
}

/** Everything that can be said of the mods at some paths without a game, whichever loader they are for. */
export async function examineMods(paths: readonly string[]): Promise<Examination> {
  const survey = surveyMods(paths);
  const own = await prepareMods(paths, { compileAll: true, except: survey.taken });
  if (survey.mods.length + survey.unreadable.length === 0) return own;

  const verdict = judge(survey.mods, survey.unreadable);
  const patchFaults = (await findMods(survey.patched)).problems.filter(({ file }) => /\.toml$/i.test(file ?? ''));
  const wrappers = new Set<string>();
  for (const path of survey.taken) {
    for (let folder = dirname(path); !wrappers.has(folder); folder = dirname(folder)) wrappers.add(folder);
  }
  const ownProblems = own.problems.flatMap((problem): Problem[] => {
    if (problem.code !== 'skipped' || !problem.file) return [problem];
    return wrappers.has(problem.file) ? [] : inAnotherGamesFolder(problem.file);
  });
  return {
    ...own,
    unreadable: [...own.unreadable, ...survey.unreadable],
    problems: [...ownProblems, ...survey.problems, ...patchFaults, ...verdict.problems],
    foreign: { found: survey.mods, order: verdict.order },
  };
}

/** Games keep lists and logs of their own among the mods, and the advice for a folder of ours would be wrong here. */
function inAnotherGamesFolder(file: string): Problem[] {
  const name = basename(file);
  if (/^lovely$|^\.|\.(txt|md|log)$/i.test(name)) return [];
  const message = `${name} was not checked: modloom found no manifest that it knows in it.`;
  return [{ code: 'skipped', severity: 'warning', message, file }];
}
