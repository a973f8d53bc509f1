import type { Bundle } from '../kernel/bundle.js';
import type { LibraryState } from '../runtime/library.js';
import type { RunFile } from '../runtime/run-file.js';

/**
 * The mods that a save needs: those that were running, and those that it has lacked since an earlier launch. Opening
 * a save writes it anew without the mods that are absent, so only its log still knows of these.
 */
export function needsOfSave({ mods, log, bundles }: RunFile): LibraryState['missing'] {
  const lacked = new Map<string, Bundle>();
  let running: Bundle[] = [];
  for (const step of log) {
    if (!('mods' in step)) continue;
    if (step.type === 'reopen' && step.inputs) for (const mod of running) lacked.set(mod.id, mod);
    running = step.mods.flatMap((number) => bundles[number] ?? []);
    for (const { id } of running) lacked.delete(id);
  }
  return [
    ...mods.map(({ id, name, version }) => ({ id, name, version })),
    ...[...lacked.values()].map(({ id, name, version }) => ({ id, name, version, told: true })),
  ].filter(({ id }) => id !== 'base');
}
