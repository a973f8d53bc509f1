import { readMods } from '../src/loader/index.js';
import { packageOf } from '../src/loader/package.js';
import { packMod } from '../src/store/publish/pack.js';

/** The pack of a mod with these fields in its manifest. Its version is 1.0.0 unless they say. */
export async function packed(manifest: object, script?: string) {
  const files = {
    'mod.json': JSON.stringify({ version: '1.0.0', ...manifest }),
    ...(script && { 'index.js': script }),
  };
  return packMod((await readMods(packageOf(files), 'mod')).mods[0]);
}
