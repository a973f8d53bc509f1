import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { playerOn, SOURCE, sourceOf, zipOf } from '../../../test/library-world.js';
import { completeManifest } from '../../loader/formats/mod-fields.js';
import { wishOfFile } from '../../web/library/files.js';
import { callLibrary } from './calls.js';
import { readLedger } from './ledger.js';

const tips = { id: 'tips', version: '1.0.0' };
const tips2 = { id: 'tips', version: '2.0.0' };
const lucky = { id: 'lucky', version: '1.0.0', depends: { tips: '^1' } };
const install = (...mods) => ({ type: 'install', mods });
const drop = (name, bytes) => ({ type: 'file', name, data: Buffer.from(bytes).toString('base64') });
const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');

async function shopper(mods, options = {}) {
  const web = sourceOf(...mods);
  const player = await playerOn(web, options);
  await player.library.addSource(SOURCE);
  return { ...player, web, publish: (...more) => Object.assign(web, sourceOf(...mods, ...more)) };
}

describe('installing', () => {
  it('brings dependencies in range, and changes nothing before the yes', async () => {
    const { library, mods, switches } = await shopper([tips, tips2, { ...lucky, permissions: ['network'] }]);
    const { token, changes } = await library.propose(install('Lucky'));
    expect(changes).toMatchObject([
      { id: 'lucky', to: '1.0.0', newPermissions: ['network'] },
      { id: 'tips', to: '1.0.0', neededBy: 'lucky' },
    ]);
    expect(mods()).toEqual([]);
    await library.accept(token);
    expect(mods()).toEqual(['lucky@1.0.0', 'tips@1.0.0']);
    expect(switches).toEqual({ lucky: true, tips: true });
  });

  it('saves the switches at the next launch when it was cut short after the ledger', async () => {
    const { library, vault, web, switches } = await shopper([tips]);
    const { token } = await library.propose(install('tips'));
    Object.freeze(switches);
    await expect(library.accept(token)).rejects.toThrow(TypeError);
    const next = await playerOn(web, { vault });
    expect([next.mods(), next.switches]).toEqual([['tips@1.0.0'], { tips: true }]);
    expect((await playerOn(web, { vault })).switches).toEqual({});
  });

  it('keeps the source of a mod whose very file is installed again', async () => {
    const { library, grant, web } = await shopper([tips]);
    await grant(install('tips'));
    await grant(drop('tips.zip', web[`${SOURCE}tips-1.0.0.zip`]));
    expect(library.state.installed).toMatchObject([{ id: 'tips', source: 'Ours' }]);
  });

  it('goes back past versions that conflict, lack a need, or are for another game version', async () => {
    const { grant, mods } = await shopper([
      tips,
      { id: 'a', version: '5.0.0-beta' },
      { id: 'a', version: '4.0.0', gameVersion: '>=2' },
      { id: 'a', version: '3.0.0', conflicts: { tips: '*' } },
      { id: 'a', version: '2.0.0', depends: { gone: '*' } },
      { id: 'a', version: '1.0.0', depends: { sound: '^2' } },
      { id: 'bells', version: '0.1.0', provides: [{ id: 'sound', version: '2.1.0' }] },
    ]);
    await grant(install('a', 'tips'));
    expect(mods()).toEqual(['a@1.0.0', 'bells@0.1.0', 'tips@1.0.0']);
  });

  it('names both sides when there is no answer', async () => {
    const { grant } = await shopper([tips, tips2, lucky, { id: 'b', version: '1.0.0', depends: { tips: '>=2' } }]);
    await grant(install('lucky'));
    await expect(grant(install('b'))).rejects.toThrow('lucky 1.0.0 needs tips ^1, but b 1.0.0 needs tips 2 or later.');
    await expect(grant(install('tipz'))).rejects.toThrow(/No source offers "tipz".*tips/);
    await expect(grant(install('tips@9'))).rejects.toThrow('there is only');
  });

  it('gives up on a hard set, with no download', async () => {
    const ids = [...'abcdefghi'];
    const rivals = (id, seat) => Object.fromEntries(ids.filter((x) => x !== id).map((x) => [x, seat]));
    const seats = ids.slice(1).map((_, seat) => `${seat}.0.0`);
    const rows = ids.flatMap((id) => seats.map((version) => ({ id, version, conflicts: rivals(id, version) })));
    const { grant, asked } = await shopper(rows);
    await expect(grant(install(...ids))).rejects.toThrow('too many ways');
    expect(asked.filter((url) => url.endsWith('.zip'))).toEqual([]);
  });

  it('counts mods placed by hand, and is not stopped by one that is broken', async () => {
    const present = [
      completeManifest(tips),
      completeManifest({ id: 'x', version: '1.0.0', depends: [{ id: 'y', range: '*' }] }),
    ];
    const { grant, mods } = await shopper([tips, lucky], { present });
    await grant(install('lucky'));
    expect(mods()).toEqual(['lucky@1.0.0']);
    await expect(grant({ type: 'remove', mods: ['tips'] })).rejects.toThrow('by hand');
  });

  it.each([
    [{ ...tips, listed: { sha256: '0'.repeat(64) } }, 'does not match its hash'],
    [{ ...tips, listed: { version: '1.1.0' } }, 'its archive holds tips 1.0.0'],
    [{ ...tips, id: 'other', listed: { id: 'tips' } }, 'its archive holds other'],
    [{ ...tips, permissions: ['network'], listed: { permissions: [] } }, 'asks for network'],
  ])('refuses an archive that is not what was promised (%#)', async (mod, message) => {
    const { grant, mods } = await shopper([mod]);
    await expect(grant(install('tips'))).rejects.toThrow(message);
    expect(mods()).toEqual([]);
  });

  it('takes a dropped zip with its dependencies, and a dropped script', async () => {
    const { grant, mods } = await shopper([tips]);
    await grant(drop('../../x.zip', zipOf({ 'wrapper/mod.json': lucky })));
    await grant(drop('C:\\mods\\My Mod.js', 'export default () => {};'));
    expect(mods()).toEqual(['My-Mod@0.0.0', 'lucky@1.0.0', 'tips@1.0.0']);
    await expect(grant(drop('a.rar', 'x'))).rejects.toThrow('a mod is a zip');
    await expect(grant(drop('a.zip', 'x'))).rejects.toThrow('a.zip');
  });

  it('refuses a proposal that another process has overtaken', async () => {
    const { library, vault, web } = await shopper([tips, tips2, lucky]);
    const { token } = await library.propose(install('lucky'));
    await (await playerOn(web, { vault })).grant(install('tips'));
    expect(await callLibrary(library, 'accept', token)).toMatchObject({ refused: 'stale-proposal' });
    expect((await vault.read()).mods).toMatchObject([tips2]);
  });

  it.each(['index.json', 'tips-1.0.0.zip'])('is cancelled while it waits for %s, and works after', async (file) => {
    const web = sourceOf(tips, lucky);
    const { vault, library: first } = await playerOn(web);
    await first.addSource(SOURCE);
    const { library, grant, mods, asked } = await playerOn(web, { vault });
    const content = web[SOURCE + file];
    web[SOURCE + file] = () => {
      web[SOURCE + file] = content;
      void callLibrary(library, 'cancel', null);
      return new Response(content);
    };
    expect(await callLibrary(library, 'propose', install('lucky'))).toMatchObject({ refused: 'cancelled' });
    expect([mods(), asked.at(-1), library.state.sources[0].problem]).toEqual([[], SOURCE + file, undefined]);
    await grant(install('lucky'));
    expect(mods()).toEqual(['lucky@1.0.0', 'tips@1.0.0']);
  });

  it('switches on what a save needs and the player has, in the version that they have', async () => {
    const present = [completeManifest({ id: 'flash', version: '1.0.0', contentWarning: 'Flashing lights.' })];
    const { library, grant, switches } = await shopper([tips, tips2], { present });
    await grant(install('tips@1'));
    switches.tips = false;
    library.setMissing(['tips', 'flash'].map((id) => ({ id, name: id, version: '0.9.0' })));
    expect(await grant({ type: 'missing' })).toMatchObject({ changes: [], warnings: [{ code: 'content-warning' }] });
    expect(switches).toEqual({ tips: true, flash: true });
  });

  it("gets what a save needs, at the save's version where it can", async () => {
    const { library, grant, mods } = await shopper([tips, tips2, { id: 'b', version: '3.0.0' }]);
    library.setMissing(['tips', 'b', 'lost'].map((id) => ({ id, name: id, version: '1.0.0' })));
    const { warnings } = await grant({ type: 'missing' });
    expect(mods()).toEqual(['b@3.0.0', 'tips@1.0.0']);
    expect(warnings.map(({ code }) => code)).toEqual(['unknown-mod', 'other-version']);
    expect(library.state.missing).toMatchObject([{ id: 'lost' }]);
  });
});

describe('removing and updating', () => {
  it.each(['lucky', 'tips'])('removing %s takes dependants and orphans along, offline', async (id) => {
    const { grant, mods, asked } = await shopper([tips, lucky]);
    await grant(install('lucky'));
    asked.length = 0;
    await grant({ type: 'remove', mods: [id] });
    expect([mods(), asked]).toEqual([[], []]);
  });

  it('keeps what a mod with a lost archive may need, until that mod goes', async () => {
    const { grant, mods, vault } = await shopper([tips, lucky, { id: 'b', version: '1.0.0' }]);
    await grant(install('lucky'));
    vault.archive = async () => undefined;
    await grant(install('b'));
    expect(mods()).toEqual(['b@1.0.0', 'lucky@1.0.0', 'tips@1.0.0']);
    await grant({ type: 'remove', mods: ['lucky', 'b'] });
    expect(mods()).toEqual([]);
  });

  it('updates as far as the other mods allow, and leaves a switch off', async () => {
    const { grant, mods, publish, switches } = await shopper([tips, lucky]);
    await grant(install('lucky', 'tips'));
    Object.assign(switches, { lucky: false, tips: false });
    publish(tips2, { ...tips, version: '1.5.0' });
    const { warnings } = await grant({ type: 'update' });
    expect(mods()).toEqual(['lucky@1.0.0', 'tips@1.5.0']);
    expect(warnings).toMatchObject([{ code: 'update-held-back', mod: 'tips' }]);
    expect(switches.tips).toBe(false);
  });

  it('updates marked mods at launch, but not to a new permission, and outlives a silent source', async () => {
    const ids = ['a', 'b', 'c'];
    const { library, grant, publish, web, vault } = await shopper(ids.map((id) => ({ id, version: '1.0.0' })));
    await grant(install(...ids));
    for (const mod of ['a', 'b']) await library.setAutoUpdate({ mod, on: true });
    publish(...ids.map((id) => ({ id, version: '2.0.0', permissions: id === 'b' ? ['network'] : [] })));
    const next = await playerOn(web, { vault });
    expect((await next.library.updateAtLaunch()).map(({ message }) => message)).toEqual([
      'a was updated from 1.0.0 to 2.0.0.',
      'b was not updated to 2.0.0: it asks for a new permission (network).',
    ]);
    expect(next.mods()).toEqual(['a@2.0.0', 'b@1.0.0', 'c@1.0.0']);
    const offline = await playerOn({ [SOURCE]: () => new Promise(() => {}) }, { vault });
    expect(await offline.library.updateAtLaunch()).toMatchObject([{ code: 'unreachable', severity: 'warning' }]);
  });
});

describe('profiles', () => {
  it('come back without the network', async () => {
    const { library, grant, mods, asked } = await shopper([tips, tips2, lucky]);
    await grant(install('lucky'));
    await library.saveProfile('__proto__');
    await grant({ type: 'remove', mods: ['lucky'] });
    await grant(install('tips'));
    asked.length = 0;
    await grant({ type: 'profile', name: '__proto__' });
    expect([mods(), asked]).toEqual([['lucky@1.0.0', 'tips@1.0.0'], []]);
  });

  it('export as a lockfile that gives the same bytes and switches elsewhere, or nothing', async () => {
    const { library, grant, switches, web, publish, vault } = await shopper([tips, lucky]);
    await grant(install('lucky'));
    switches.lucky = false;
    const { text } = await library.exportProfile(null);
    publish({ ...tips, version: '1.9.0' });
    const friend = await playerOn(web);
    await friend.grant({ type: 'lockfile', text: `\ufeff${text}` });
    expect((await friend.vault.read()).mods).toEqual((await vault.read()).mods);
    expect(friend.switches).toEqual({ lucky: false, tips: true });

    web[`${SOURCE}tips-1.0.0.zip`] = zipOf({ 'mod.json': tips, extra: '' });
    const late = await playerOn(web);
    await expect(late.grant({ type: 'lockfile', text })).rejects.toThrow('does not match its hash');
    expect(late.mods()).toEqual([]);
  });

  it('read version 1 of the lockfile and of the ledger', async () => {
    const { grant, vault } = await playerOn({ [`${SOURCE}tips.js`]: 'export default () => {};' });
    await grant({ type: 'lockfile', text: sample('lock-1.json') });
    const ledger = JSON.parse(sample('ledger-1.json'));
    expect((await vault.read()).mods).toEqual(readLedger(ledger).mods);
    expect(() => readLedger({ ...ledger, version: 2 })).toThrow('newer modloom');
    const text = sample('lock-1.json').replace('"dig"', '"chess"');
    await expect(grant({ type: 'lockfile', text })).rejects.toThrow('for the game "chess"');
  });

  it.each([
    [sample('../../../runtime/samples/run-1.json'), /is a save.*--save FILE/],
    [JSON.stringify(tips), /not a modloom lockfile.*zip its whole folder/],
  ])('are not taken from other JSON that is dropped on the page, which is told apart (%#)', async (text, advice) => {
    const { library } = await playerOn({});
    const { value: wish } = await wishOfFile(new File([text], 'dropped.json'));
    expect((await callLibrary(library, 'propose', wish)).message).toMatch(advice);
  });
});

it('turns down requests that it does not understand', async () => {
  const { library } = await playerOn({});
  expect(await callLibrary(library, 'constructor', null)).toMatchObject({ refused: 'bad-request' });
  expect(await callLibrary(library, 'propose', { type: 'install' })).toMatchObject({ refused: 'bad-request' });
  expect(await callLibrary(library, 'addSource', 'ftp://mods.test')).toMatchObject({ refused: 'invalid-source' });
});
