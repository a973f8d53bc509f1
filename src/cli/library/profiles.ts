import { parse } from 'node:path';
import { counted } from '../../kernel/counted.js';
import { fail } from '../../kernel/problem.js';
import { LIMITS } from '../../loader/limits.js';
import { replaceFile } from '../../runtime/node/replace-file.js';
import { causeOf, readTextFile } from '../../store/disk.js';
import { fulfil } from './consent.js';
import { commandFor, type LibraryOptions, type Opened, type Outcome, table, withLibrary } from './open.js';

/** `modloom profile save`. */
export function saveProfile(name: string, options: LibraryOptions): Promise<void> {
  return withLibrary(options, async ({ library }) => {
    await library.saveProfile(name);
    const { profiles, installed } = library.state;
    return {
      lines: [`Saved the profile ${name}, with ${counted(installed.length, 'installed mod')}.`],
      document: { profiles },
    };
  });
}

/** `modloom profile use`. */
export function useProfile(name: string, options: LibraryOptions): Promise<void> {
  return withLibrary(options, async (opened) => {
    const outcome = await fulfil({ type: 'profile', name }, opened, options, 'Its mods are installed already.');
    return { ...outcome, lines: [...outcome.lines, `The profile ${name} is in use.`] };
  });
}

/** `modloom profile list`. */
export function listProfiles(options: LibraryOptions): Promise<void> {
  return withLibrary(options, async ({ library }) => {
    const { profiles, profile } = library.state;
    const rows = profiles.map(({ name, mods }) => [name, counted(mods, 'mod'), name === profile ? 'last used' : '']);
    const lines =
      rows.length > 0
        ? table(rows)
        : [`There are no profiles yet. Make one with: ${commandFor('profile save NAME', options)}`];
    return { lines, document: { profiles, profile } };
  });
}

/** `modloom profile delete`. */
export function deleteProfile(name: string, options: LibraryOptions): Promise<void> {
  return withLibrary(options, async ({ library }) => {
    await library.deleteProfile(name);
    return { lines: [`Deleted the profile ${name}.`], document: { profiles: library.state.profiles } };
  });
}

/** `modloom profile export`. A lockfile is JSON, so on standard output it is the one document. */
export function exportProfile(name: string | undefined, options: LibraryOptions & { out?: string }): Promise<void> {
  const { out } = options;
  return withLibrary(options, async ({ library }) => {
    const { text } = await library.exportProfile(name ?? null);
    if (out === undefined) return { lines: text.trimEnd().split('\n'), document: JSON.parse(text) };
    await replaceFile(out, text).catch((error) =>
      fail('cannot-write', `${out} cannot be written: ${causeOf(error)}.`, 'Choose another place with --out.'),
    );
    return {
      lines: [
        `Wrote ${out}. Install it elsewhere with: ${commandFor('install --lockfile FILE', { game: options.game })}`,
      ],
      document: { file: out },
    };
  });
}

/** `modloom profile import`. */
export function importProfile(file: string, given: string | undefined, options: LibraryOptions): Promise<void> {
  const name = given ?? parse(file).name.replace(/\.lock$/i, '');
  return withLibrary(options, async (opened) => {
    if (given === undefined && opened.library.state.profiles.some((profile) => profile.name === name)) {
      fail('profile-exists', `There is a profile called ${name} already.`, 'Give a name after the file.');
    }
    const outcome = await installLockfile(file, opened, options);
    await opened.library.saveProfile(name);
    return { ...outcome, lines: [...outcome.lines, `Saved as the profile ${name}.`] };
  });
}

export function installLockfile(file: string, opened: Opened, options: LibraryOptions): Promise<Outcome> {
  const { text, fault = 'it is not there' } = readTextFile(file, LIMITS.sourceBytes);
  if (text === undefined) fail('unreadable', `${file} cannot be read: ${fault}.`, 'Check the path.');
  return fulfil({ type: 'lockfile', text }, opened, options, "The lockfile's mods are installed already.");
}
