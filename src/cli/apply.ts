import { existsSync, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { counted } from '../kernel/counted.js';
import { type Problem, ProblemError } from '../kernel/problem.js';
import { titleOf } from '../loader/index.js';
import { findMods, prepareMods } from '../loader/node/index.js';
import { findingsOf, standaloneDraft } from '../patch/apply.js';
import type { Container } from '../patch/container.js';
import { finishedGameId } from '../patch/modding.js';
import { Grants, untrusted } from '../patch/trust.js';
import { Choices } from '../store/choices.js';
import { dataFolderOf } from '../store/data-folder.js';
import { Disk } from '../store/disk.js';
import { SettingsFolder } from '../store/settings.js';
import { withFinishedGame } from './finished-game.js';
import { harmless, paint, printProblems } from './print.js';
import { askTrust } from './trust.js';

export interface ApplyOptions {
  out: string;
  mods?: string;
  data?: string;
  trust?: string[];
  force?: boolean;
}

/** `modloom apply`: writes a modded copy of a finished game. Returns the exit status. */
export async function apply(nameOrPath: string | undefined, options: ApplyOptions): Promise<number> {
  return withFinishedGame(nameOrPath, options, (game) => applyTo(game, options));
}

async function applyTo(game: Container, options: ApplyOptions): Promise<number> {
  const data = dataFolderOf(finishedGameId(game), options.data);
  const disk = new Disk((problem) => printProblems([problem]));
  const folder = options.mods ?? data.mods;
  disk.attempt(folder, () => existsSync(folder) || mkdirSync(folder, { recursive: true }));

  const choices = new Choices(data.choices, disk);
  const grants = new Grants(data, disk);
  const { mods: found, unreadable } = await findMods([folder]);
  const wanted = found.filter(({ manifest }) => options.mods !== undefined || choices.switchOf(manifest.id) !== false);
  await askTrust(wanted, game, grants, options.trust);
  const refused = wanted.filter(({ manifest }) => !grants.has(manifest.id));
  const disabled = new Set(
    found.filter((mod) => !wanted.includes(mod) || refused.includes(mod)).map(({ manifest }) => manifest.id),
  );

  const mods = await prepareMods([folder], { disabled, cacheDir: data.cache });
  // The folder may have gained a mod while the player was being asked.
  const order = mods.order.filter(({ manifest }) => grants.has(manifest.id));
  const settings = new SettingsFolder(data.settings, disk).valuesFor(mods.bundles);
  const draft = await standaloneDraft(game, {
    mods: { ...mods, order },
    cacheDir: data.cache,
    settings,
    language: choices.language ?? 'en',
  });
  const problems = [...refused.map(({ manifest }) => untrusted(manifest)), ...mods.problems, ...findingsOf(draft)];
  printProblems(problems);
  if (order.length === 0) throw new ProblemError(nothingToApply(folder, found.length + unreadable.length));

  const changes = new Map([...draft.changes].map(([path, { read }]) => [path, read()]));
  await game.writeCopy(resolve(options.out), changes, { replace: options.force });
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const titles = order.map(({ manifest }) => titleOf(manifest)).join(', ');
  console.log(
    harmless(`Wrote ${options.out}: ${game.name} with ${titles}. ${counted(changes.size, 'file')} changed or added.`),
  );
  if (errors > 0) console.log(paint('bold', `The copy lacks what the ${counted(errors, 'error')} above left out.`));
  return errors > 0 ? 1 : 0;
}

function nothingToApply(folder: string, found: number): Problem {
  const message = `No copy was written: ${found === 0 ? 'there are no mods' : 'no mod can be used of those'} in ${folder}.`;
  return {
    code: 'no-mods',
    severity: 'error',
    message,
    ...(found === 0 && { fix: 'Put mods there, or name their folder with --mods.' }),
  };
}
