import { basename, dirname, resolve } from 'node:path';
import type { Problem } from '../../kernel/problem.js';
import { outgrown } from '../foreign/last-run.js';
import { warningOn } from '../foreign/read.js';
import { judge } from '../foreign/verdict.js';
import type { ForeignMod } from '../formats/foreign/format.js';
import { lovelyFilesIn } from '../formats/lovely.js';
import type { FoundMod } from '../manifest.js';
import { peek } from '../read.js';
import { listOf, quote } from '../refusal.js';
import { findMods } from './find.js';
import { type PreparedMods, prepareMods } from './prepare.js';
import { type Survey, surveyMods } from './survey.js';
import { lastRunAt } from './traces.js';

export interface Examination extends PreparedMods {
  /** The mods for other loaders, and those of them that their loaders will load. They are not among the others. */
  foreign?: { found: ForeignMod[]; order: ForeignMod[] };
  /** The mods that the player has switched off in another loader. */
  off?: FoundMod[];
}

/** Everything that can be said of the mods at some paths without a game, whichever loader they are for. */
export async function examineMods(paths: readonly string[]): Promise<Examination> {
  const lastRun = lastRunAt(paths.filter((path) => /^mods$/i.test(basename(resolve(path)))));
  const survey = surveyMods(paths, lastRun);
  const own = await prepareMods(paths, { compileAll: true, except: survey.taken });
  const lovelyAlone = own.found.length > 0 && own.found.every(({ format }) => format === 'lovely');
  const gaps = await missingSources(own.found);
  if (survey.taken.length + survey.mods.length === 0 && !lovelyAlone)
    return { ...own, problems: [...own.problems, ...gaps] };

  const verdict = judge(survey.mods, survey.unreadable);
  const off = (await findMods(survey.off)).mods;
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
    found: [...own.found, ...off],
    unreadable: [...own.unreadable, ...survey.unreadable],
    problems: [
      ...ownProblems,
      ...gaps,
      ...survey.problems,
      ...(await patchFaults(survey)),
      ...verdict.problems,
      ...verdict.order.flatMap((mod) => outgrown(mod, lastRun)),
    ],
    foreign: { found: survey.mods, order: verdict.order },
    off: [...off, ...survey.mods.filter(({ switchedOff }) => switchedOff)],
  };
}

/** What is wrong with the patches that mods for other loaders hold, under those mods' ids. */
async function patchFaults({ mods, patched }: Survey): Promise<Problem[]> {
  const owners = new Map(mods.map((mod) => [mod.path, mod]));
  const faults: Problem[] = [];
  for (const path of patched) {
    const manifest = owners.get(path)?.manifest;
    if (!manifest) continue;
    const found = await findMods([path]);
    const inToml = found.problems.filter(({ file }) => /\.toml$/i.test(file ?? ''));
    faults.push(...inToml.map((problem) => ({ ...problem, mod: manifest.id })));
    faults.push(...(await missingSources(found.mods.map((mod) => ({ ...mod, manifest })))));
  }
  return faults;
}

/** lovely stops the game over a source that is not there. Patches with nothing beside them are being checked alone. */
async function missingSources(mods: readonly FoundMod[]): Promise<Problem[]> {
  const whole = mods.filter(
    (mod) => mod.format === 'lovely' && mod.package.files.some((file) => !/\.toml$/i.test(file)),
  );
  if (whole.length === 0) return [];
  const { readLovelyFile, sourcesOf } = await import('../formats/lovely-file.js');
  return whole.flatMap((mod) => {
    const patches = lovelyFilesIn(mod.package).flatMap(
      (file) => peek(() => readLovelyFile(mod.package, file).patches) ?? [],
    );
    const missing = [...new Set(patches.flatMap(sourcesOf))].filter((source) => !mod.package.find(source));
    const message = `lacks ${listOf(missing.map(quote))}, which its patches name. lovely will not start the game.`;
    return missing.length > 0
      ? [warningOn(mod, { code: 'missing-file', message, fix: 'Download the mod again.' })]
      : [];
  });
}

/** Games keep lists and logs of their own among the mods, and the advice for a folder of ours would be wrong here. */
function inAnotherGamesFolder(file: string): Problem[] {
  const name = basename(file);
  if (/^(lovely|modlist\.data)$|^\.|\.(txt|md|log)$/i.test(name)) return [];
  const message = `${name} was not checked: modloom found no manifest that it knows in it.`;
  return [{ code: 'skipped', severity: 'warning', message, file }];
}
