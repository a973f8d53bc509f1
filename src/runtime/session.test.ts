import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { modsOf, playTally, tallyCode } from '../../test/tally.js';
import { Blame } from '../kernel/blame.js';
import { Engine } from './engine.js';
import { evaluateTrusted, modulesFor } from './evaluate.js';
import { evaluateGame } from './game-code.js';
import { replay } from './replay.js';
import { differences, readRun } from './run-file.js';

async function inProcess() {
  const { game, exports } = evaluateGame((await tallyCode()).code);
  return () =>
    new Engine({
      game,
      blame: new Blame(),
      evaluate: evaluateTrusted(modulesFor('tally', exports)),
      idle: setImmediate,
    });
}

const play = async (mods, options = {}) => playTally(mods, { runner: (await inProcess())(), ...options });

const KEEPER = `
  const count = mod.storage.run('count', { default: 0 });
  const best = mod.storage.profile('best', { default: 0 });
  mod.content.charms.add('clover', { bonus: 10 });
  mod.on('added', () => { count.value += 1; best.value = Math.max(best.value, mod.state.total); });
  mod.commands.add('count', { help: '', run: () => String(count.value) });`;

const command = (game, line) => game.session.play({ type: 'command', line, privileges: ['*'] });

test('mods come, change and go mid-run, and the replay outlives the edits', async () => {
  const game = await play({});
  await game.add();
  await game.setMods(await modsOf({ more: `mod.on('gain', (value) => value + 10)` }));
  await game.add();
  await game.setMods(await modsOf({ more: `mod.on('gain', (value) => value + 100)` }));
  await game.add();
  await game.setMods([]);
  await game.add();
  expect(game.total()).toBe(114);
  expect(await replay(game.save(), (await inProcess())())).toMatchObject({
    problems: [],
    screen: { view: { total: 114 } },
  });
});

test('a replay that ends elsewhere says where', async () => {
  const game = await play({});
  await game.add();
  const file = game.save();
  file.world.game.total = 7;
  expect((await replay(file, (await inProcess())())).problems[0].message).toContain('game.total differs');
});

test('a save opened without a mod says so, plays on, and gives everything back with the mod', async () => {
  const first = await play({ keeper: KEEPER });
  await first.act('take', { id: 'keeper:clover' });
  await first.add();
  const other = await modsOf({ other: '' });
  expect(differences(first.save(), other).map(({ code, mod }) => [code, mod])).toEqual([
    ['save-mod-missing', 'keeper'],
    ['save-mod-added', 'other'],
  ]);
  const second = await play(other, { file: first.save() });
  await second.add();
  expect(second.total()).toBe(12);
  const third = await play(first.bundles, { file: second.save() });
  await third.add();
  expect([third.total(), await command(third, 'count')]).toEqual([23, { text: '2' }]);
  expect((await replay(third.save(), (await inProcess())())).problems).toEqual([]);
});

test('storage is migrated when a save meets a newer mod, and kept when it meets an older one', async () => {
  const first = await play({ keeper: KEEPER });
  await first.add();
  const newer = `mod.storage.run('count', { default: [], version: 2, migrations: { 2: (count) => [count] } })`;
  const second = await play({ keeper: newer }, { file: first.save() });
  const third = await play(first.bundles, { file: second.save() });
  expect(third.problems).toMatchObject([{ mod: 'keeper', message: expect.stringContaining('The data is kept') }]);
  expect(third.save().world.saved['keeper:count']).toEqual({ version: 2, data: [1] });
});

test('the profile is written after an action that succeeds, and outlasts undo and new runs', async () => {
  const game = await play({ keeper: KEEPER });
  await game.add(5);
  await game.act('bug');
  await game.session.undo();
  expect([game.total(), await command(game, 'count')]).toEqual([0, { text: '0' }]);
  await game.session.restart();
  await game.add(2);
  expect(game.profiles.map((profile) => profile['keeper:best'].data)).toEqual([0, 5]);
});

test('a mod that used a setting or the language while loading is loaded again when they change', async () => {
  const game = await play({
    eager: `
      mod.text.add('de', { title: 'Hallo' });
      mod.ui.panel({ title: mod.text('title'), render: () => 'x' });
      if (mod.settings.toggle('on', { default: false }).value) mod.on('gain', () => 50);`,
    lazy: `const on = mod.settings.toggle('on', { default: false }); mod.on('gain', (n) => n + on.value); mod.log.info('loaded');`,
  });
  await game.session.play({ type: 'settings', values: { 'eager:on': true, 'lazy:on': true } });
  await game.add();
  expect([game.total(), game.logs]).toEqual([51, ['lazy: loaded']]);
  await game.setMods(
    [...game.bundles, ...(await modsOf({ french: `mod.text.add('fr', { 'eager:title': 'Salut' })` }))].reverse(),
  );
  await game.session.play({ type: 'language', language: 'fr_ca' });
  expect(game.session.screen.windows[0].title).toBe('Salut');
});

test('a refusal is a value, and leaves nothing in the log', async () => {
  const game = await play({ strict: `mod.on('veto', ({ amount }) => amount > 3 ? 'Too much.' : undefined)` });
  expect(await game.add(4)).toEqual({ refused: 'not-allowed', message: 'Too much.' });
  expect(await game.act('add', { amount: 'x' })).toMatchObject({ refused: 'bad-arguments' });
  expect(await game.act('addd')).toMatchObject({ message: expect.stringContaining('Did you mean "add"?') });
  expect(await game.session.undo()).toMatchObject({ refused: 'nothing-to-undo' });
  expect(game.save().log).toHaveLength(1);
});

test('a new run that the game refuses leaves the old one going', async () => {
  const game = await play({});
  await game.add(3);
  expect(await game.session.restart({ options: { total: 'x' } })).toMatchObject({ refused: 'bad-arguments' });
  await game.add(3);
  expect(game.total()).toBe(6);
});

test("a mod's own variables start over at a restore, in the replay too", async () => {
  const first = await play({ hidden: `let calls = 0; mod.on('gain', () => ++calls)` });
  await first.add();
  await first.add();
  const second = await play(first.bundles, { file: first.save() });
  await second.add();
  expect(second.total()).toBe(1 + 2 + 1);
  expect((await replay(second.save(), (await inProcess())())).problems).toEqual([]);
});

test('saving and restoring at any step changes nothing', async () => {
  const engine = await inProcess();
  const mods = await modsOf({
    keeper: KEEPER,
    dice: `const lucky = mod.random.int(1, 9); mod.on('gain', (value) => value + lucky + Math.floor(Math.random() * 50));`,
    clock: `
      mod.timers.every(3, () => { mod.state.total += 1000 });
      mod.timers.after(2, () => mod.off('gain', 'early'));
      mod.on('gain', (value) => value + 7, { label: 'early' });
      mod.once('added', () => { mod.state.total *= 2 });
      mod.on('added', ({ amount }) => amount === 3 && mod.timers.after(2, () => { mod.state.total += amount }));`,
    asker: `
      const bonus = mod.settings.slider('bonus', { default: 1, min: 0, max: 9 });
      const atLoad = bonus.value;
      mod.on('added', ({ amount }) => amount === 2 && mod.ui.alert('Bonus!', { onClose: () => { mod.state.total += atLoad } }));`,
  });
  const input = fc.oneof(
    {
      weight: 4,
      arbitrary: fc.integer({ min: 1, max: 3 }).map((amount) => ({ type: 'action', name: 'add', args: { amount } })),
    },
    fc.constant({ type: 'action', name: 'roll' }),
    fc.constant({ type: 'action', name: 'take', args: { id: 'keeper:clover' } }),
    fc.constant({ type: 'answer', window: 'asker:dialog0' }),
    fc.nat(9).map((bonus) => ({ type: 'settings', values: { 'asker:bonus': bonus } })),
  );
  const property = fc.asyncProperty(
    fc.array(fc.tuple(input, fc.boolean()), { minLength: 5, maxLength: 20 }),
    async (steps) => {
      const straight = await playTally(mods, { runner: engine() });
      let restored = await playTally(mods, { runner: engine() });
      for (const [step, restore] of steps) {
        const read = readRun(restored.save(), 'save');
        if (restore) restored = await playTally(mods, { runner: engine(), file: read.value });
        expect(await restored.session.play(step)).toEqual(await straight.session.play(step));
        expect(restored.save().world).toEqual(straight.save().world);
        expect(restored.session.screen.windows).toEqual(straight.session.screen.windows);
        expect(restored.problems).toEqual([]);
      }
      expect((await replay(restored.save(), engine())).problems).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.MODLOOM_RUNS ?? 15) });
});
