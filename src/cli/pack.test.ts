import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { overhear } from '../../test/overhear.js';
import { scratch } from '../../test/scratch.js';
import { pack } from './pack.js';
import { WrongCall } from './wrong-call.js';

it('packs mods whose ids are in another script under names of their own', async () => {
  const folder = scratch({ 'ёж.js': 'export default () => {};', '狐.js': 'export default () => {};' });
  const out = join(folder, 'packs');
  for (const name of ['ёж.js', '狐.js'])
    await overhear(() => pack(join(folder, name), { out, json: true }).then(() => 0));
  expect(readdirSync(out).sort()).toEqual(['ёж-0.0.0.zip', '狐-0.0.0.zip']);
});

it('takes a path that leads nowhere for a wrong call', async () => {
  await expect(pack(join(scratch(), 'nowhere'), {})).rejects.toThrow(WrongCall);
});
