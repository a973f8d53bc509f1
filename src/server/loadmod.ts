// It runs in a browser too.
import type { Bundle } from '../kernel/bundle.js';
import type { Problem } from '../kernel/problem.js';
import { didYouMean } from '../kernel/spelling.js';
import { titleOf } from '../loader/manifest.js';
import { fileNameOf, stemOf } from '../loader/paths.js';
import type { ModFolder } from '../store/mod-folder.js';

interface Fixtures {
  /** Only a folder on disk can `take` a path. */
  mods: Pick<ModFolder, 'mods' | 'problems' | 'setEnabled'> & Partial<Pick<ModFolder, 'take'>>;
  /** Has the run load the mods that are now switched on, and says how that went. */
  load(): Promise<{ running: Bundle[]; faults: Problem[] }>;
}

/** Switches on the mod that a player has named by its path, its file or its id. */
export async function loadMod(typed: string, { mods, load }: Fixtures): Promise<{ done: boolean; text: string }> {
  const name = typed.trim().replace(/^(["'])(.*)\1$/, '$2');
  const off = mods.mods.flatMap(({ found, enabled }) => (enabled ? [] : [found.manifest.id]));
  const choices = off.length > 0 ? ` These are switched off: ${off.join(', ')}.` : '';
  if (!name) {
    const how = mods.take ? 'Name a file or a mod, or add' : 'Name a mod, or add';
    return { done: false, text: `${how} one in the mod menu.${choices}` };
  }
  const { ids, problems } = (await mods.take?.(name)) ?? { ids: known(name, mods), problems: [] };
  for (const id of ids) await mods.setEnabled(id, true);
  const { running, faults } = await load();
  const loaded = running.filter(({ id }) => ids.includes(id));
  const troubles = new Set([...problems, ...[...mods.problems, ...faults].filter(({ mod = '' }) => ids.includes(mod))]);
  const lines = [...loaded.map((mod) => `${titleOf(mod)} is loaded.`), ...[...troubles].map(({ message }) => message)];
  const text = lines.join('\n') || `There is no mod or file "${name}".${didYouMean(name, off)}`;
  return { done: loaded.length > 0, text };
}

function known(name: string, { mods }: Fixtures['mods']): string[] {
  const names = (id: string, path: string): string[] => [id, fileNameOf(path), stemOf(path)];
  return mods
    .filter(({ found }) => names(found.manifest.id, found.path).some((one) => one.toLowerCase() === name.toLowerCase()))
    .map(({ found }) => found.manifest.id);
}
