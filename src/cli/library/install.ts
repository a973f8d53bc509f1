import { existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { unescape as decodePath } from 'node:querystring';
import { pathToFileURL } from 'node:url';
import { fail, ProblemError } from '../../kernel/problem.js';
import { listOf } from '../../loader/refusal.js';
import type { Change, Wish } from '../../runtime/library.js';
import { readRunFile } from '../../runtime/node/saves.js';
import { endingOf } from '../../store/library/archive.js';
import { download, MAX_BYTES } from '../../store/library/download.js';
import { fetchAnywhere } from '../../store/library/node/local-files.js';
import { needsOfSave } from '../../store/save-needs.js';
import { fulfil } from './consent.js';
import { type LibraryOptions, type Opened, type Outcome, withLibrary } from './open.js';
import { installLockfile } from './profiles.js';

export interface InstallOptions extends LibraryOptions {
  save?: string;
  lockfile?: string;
}

export interface UpdateOptions extends LibraryOptions {
  auto?: 'on' | 'off';
}

/** `modloom install`. */
export function install(given: string[], options: InstallOptions): Promise<void> {
  return withLibrary(options, (opened) => {
    if (options.lockfile !== undefined) return installLockfile(options.lockfile, opened, options);
    return options.save === undefined
      ? installNamed(given, opened, options)
      : installForSave(options.save, opened, options);
  });
}

/** `modloom update`. */
export function update(ids: string[], options: UpdateOptions): Promise<void> {
  return withLibrary(options, async (opened) => {
    if (options.auto) return chooseAutomatic(ids, options.auto === 'on', opened);
    const idle = ids.length > 0 ? `There is no update for ${listOf(ids)}.` : 'There are no updates.';
    return fulfil({ type: 'update', mods: ids.length > 0 ? ids : undefined }, opened, options, idle);
  });
}

/** `modloom remove`. */
export function remove(ids: string[], options: LibraryOptions): Promise<void> {
  return withLibrary(options, (opened) =>
    fulfil({ type: 'remove', mods: ids }, opened, options, 'Nothing was removed.'),
  );
}

async function chooseAutomatic(ids: string[], on: boolean, { library }: Opened): Promise<Outcome> {
  const mods = ids.length > 0 ? ids : library.state.installed.flatMap(({ id, source }) => (source ? [id] : []));
  const fromFile = library.state.installed.find(({ id, source }) => on && !source && mods.includes(id));
  if (fromFile)
    fail(
      'no-source',
      `${fromFile.id} came from a file, so it has no source to update from.`,
      'Install it from a source.',
    );
  for (const mod of mods) await library.setAutoUpdate({ mod, on });
  const line =
    mods.length > 0 ? `${listOf(mods)} will ${on ? '' : 'not '}update at launch.` : 'No mod has come from a source.';
  return { lines: [line], document: { autoUpdate: Object.fromEntries(mods.map((id) => [id, on])) } };
}

/** Each file is an install of its own, in the order given. The mods from sources are one more. */
async function installNamed(given: string[], opened: Opened, options: LibraryOptions): Promise<Outcome> {
  const wishes: Wish[] = [];
  for (const file of given.filter(isFile)) wishes.push(await wishFor(file, opened));
  const mods = given.filter((text) => !isFile(text));
  if (mods.length > 0) wishes.push({ type: 'install', mods });

  const changes: Change[] = [];
  const all: Required<Outcome> = { lines: [], document: { changes }, problems: [] };
  for (const wish of wishes) {
    try {
      const outcome = await fulfil(wish, opened, options, 'That is installed already.');
      all.lines.push(...outcome.lines);
      all.problems.push(...outcome.problems);
      changes.push(...outcome.document.changes);
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      all.problems.push(...error.problems);
      break;
    }
  }
  return all;
}

/** An id may end like a script, as in `chart.js`, so such a word is a file only if there is one. */
function isFile(text: string): boolean {
  if (text.startsWith('npm:')) return false;
  return /[\\/]|\.zip$/i.test(text) || (endingOf(text) !== undefined && existsSync(text));
}

async function wishFor(place: string, { showProgress: onProgress, signal }: Opened): Promise<Wish> {
  const remote = /^(https?|file):\/\//i.test(place) && URL.canParse(place);
  if (!remote && !existsSync(place)) fail('no-such-path', `There is no file "${place}".`, 'Check the path.');
  if (!remote && statSync(place).isDirectory()) {
    fail(
      'not-a-file',
      `${place} is a folder.`,
      'Make a zip of it with "modloom pack", or copy it into the mod folder.',
    );
  }
  const name = remote ? decodePath(basename(new URL(place).pathname)) : basename(place);
  const url = remote ? place : pathToFileURL(place).href;
  const network = { fetch: fetchAnywhere, signal };
  const bytes = Buffer.from(await download({ url, name, limit: MAX_BYTES.archive, onProgress }, network));
  onProgress(undefined);
  // A download link often says nothing of what it gives.
  const zipped = !endingOf(name) && remote && bytes.toString('latin1', 0, 2) === 'PK';
  return { type: 'file', name: zipped ? `${name || 'mod'}.zip` : name, data: bytes.toString('base64') };
}

/** Installs what the save was made with and the player lacks, and switches on what they have. */
async function installForSave(file: string, opened: Opened, options: LibraryOptions): Promise<Outcome> {
  const { library, mods, game } = opened;
  const save = await readRunFile(file);
  if (!save.ok) throw new ProblemError(...save.problems);
  if (save.value.game.id !== game.id) {
    fail(
      'wrong-game',
      `${file} is a save of ${save.value.game.id}, and not of ${game.id}.`,
      'Name its game with --game.',
    );
  }
  const needed = needsOfSave(save.value);
  const switches = new Map(mods.mods.map(({ found, enabled }) => [found.manifest.id, enabled]));
  const missing = needed.filter(({ id }) => !switches.has(id));
  const idle = 'Every mod that the save needs is there.';
  library.setMissing(missing);
  const outcome =
    missing.length > 0
      ? await fulfil({ type: 'missing' }, opened, options, 'Nothing was installed.')
      : { lines: [idle], document: { changes: [] } };
  const off = needed.filter(({ id, told }) => !told && switches.get(id) === false);
  for (const { id } of off) await mods.setEnabled(id, true);
  return { ...outcome, lines: [...outcome.lines, ...off.map(({ name }) => `Switched on ${name}.`)] };
}
