import { fail } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { titleOf } from '../../loader/index.js';
import { isInstalled } from '../../loader/node/installed.js';
import { quote } from '../../loader/refusal.js';
import { commandFor, type LibraryOptions, table, withLibrary } from './open.js';

/** `modloom list`. It asks no source. */
export function listMods(options: LibraryOptions): Promise<void> {
  return withLibrary(options, async ({ library, mods: folder }) => {
    const installs = new Map(library.state.installed.map((mod) => [mod.id, mod]));
    const mods = folder.mods
      .map(({ found, bundled, enabled }) => {
        const { id, name, version } = found.manifest;
        const { source, chosen, autoUpdate } = (isInstalled(found) && installs.get(id)) || {};
        const origin = isInstalled(found) ? 'installed' : bundled ? 'bundled' : 'by hand';
        return { id, name, version, enabled, origin, source, chosen, autoUpdate };
      })
      .sort((a, b) => a.id.localeCompare(b.id, 'en'));
    const rows = mods.map(({ id, name, version, enabled, origin, source, chosen, autoUpdate }) => {
      const from = origin === 'installed' ? `from ${source ?? 'a file'}` : origin;
      const notes = [from, chosen === false && 'needed by another mod', autoUpdate && 'updates at launch'];
      return [enabled ? 'on' : 'off', id, version, name, notes.filter(Boolean).join(', ')];
    });
    const lines =
      rows.length > 0 ? table(rows) : [`There are no mods yet. Find some with: ${commandFor('search', options)}`];
    return { lines, document: { folder: folder.path, mods }, problems: folder.problems };
  });
}

/** `modloom enable` and `modloom disable`. */
export function setEnabled(ids: string[], enabled: boolean, options: LibraryOptions): Promise<void> {
  return withLibrary(options, async ({ mods }) => {
    if (options.mods !== undefined) {
      const message =
        'Every mod in a folder that is given with --mods starts switched on, so no switch is kept for it.';
      fail('no-switches', message, 'Leave --mods out, or remove the mod.');
    }
    const before = new Map(mods.mods.map((mod) => [mod.found.manifest.id, mod.enabled]));
    for (const id of ids.filter((given) => !before.has(given))) {
      fail(
        'unknown-mod',
        `There is no mod ${quote(id)}.${didYouMean(id, before.keys())}`,
        `See them with: ${commandFor('list', options)}`,
      );
    }
    const known = new Set(mods.problems.map(({ message }) => message));
    for (const id of ids) await mods.setEnabled(id, enabled);
    const switched = mods.mods.filter(
      ({ found: { manifest }, enabled: now }) => ids.includes(manifest.id) || before.get(manifest.id) !== now,
    );
    return {
      lines: switched.map((mod) => `${titleOf(mod.found.manifest)} is ${mod.enabled ? 'on' : 'off'}.`),
      document: { enabled: Object.fromEntries(switched.map((mod) => [mod.found.manifest.id, mod.enabled])) },
      problems: mods.problems
        .filter(({ message }) => !known.has(message))
        .map((problem) => ({ ...problem, severity: 'warning' })),
    };
  });
}
