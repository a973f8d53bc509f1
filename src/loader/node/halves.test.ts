import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { clientHalfOf, serverHalfOf } from '../../kernel/bundle.js';
import { openPack, packMod } from '../../store/publish/pack.js';
import { compileMod, findMods } from './index.js';

const script = (word) => `export default (mod) => mod.log.info('${word}');`;

async function found(manifest, files) {
  const { mods } = await findMods([scratch({ 'mod.json': { id: 'm', version: '1.0.0', ...manifest }, ...files })]);
  return mods[0];
}

it("keeps the server's code and content out of a client half: compiled, cached or packed", async () => {
  const files = { 'index.ts': script('SECRET'), 'page.ts': script('SHOWN'), 'content/cards/a.json': { a: 'SECRET' } };
  const mod = await found({ client: 'page.ts', depends: ['lib'] }, files);
  const cacheDir = join(scratch({}), 'cache');
  for (const source of [mod, mod, await openPack(await packMod(mod), 'm.zip')]) {
    const { value } = await compileMod(source, { cacheDir });
    expect(value.code).toContain('SECRET');
    expect(value.code).not.toContain('SHOWN');
    expect(clientHalfOf(value)).toMatchObject({
      code: expect.stringContaining('SHOWN'),
      depends: [],
      optional: ['lib'],
    });
    expect(JSON.stringify(clientHalfOf(value))).not.toContain('SECRET');
  }
});

it.each([{ side: 'client' }, { client: 'index.ts' }])('gives a match nothing to run of %j', async (manifest) => {
  const { value } = await compileMod(await found(manifest, { 'index.ts': script('SHOWN') }));
  expect(clientHalfOf(value).code).toContain('SHOWN');
  expect(serverHalfOf(value).code).toBeUndefined();
});

it('names a client script that is missing', async () => {
  const { problems } = await compileMod(await found({ client: 'clinet.ts' }, { 'client.ts': script('') }));
  expect(problems[0].message).toContain('its client script, "clinet.ts", is not among its files. Did you mean');
});
