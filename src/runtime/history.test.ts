import { expect, test } from 'vitest';
import { modsOf, playTally } from '../../test/tally.js';

/** Versions of one mod, each of which adds its number to a gain. */
async function versionsOf(body: string) {
  const [mod] = await modsOf({ plus: `${body}; mod.on('gain', (gain) => gain + 4242);` });
  return (number: number) => ({ ...mod, hash: String(number), code: mod.code.replace('4242', String(number)) });
}

test('reloads with no move between them leave one step and one version, and the run still replays', async () => {
  const version = await versionsOf('');
  const game = await playTally([version(1)]);
  for (let number = 2; number <= 30; number++) await game.setMods([version(number)]);
  await game.add();
  for (const number of [40, 50]) await game.setMods([version(number)]);
  await game.add();
  const { log, bundles } = game.save();
  expect(log.map(({ type }) => type)).toEqual(['start', 'mods', 'action', 'mods', 'action']);
  expect(Object.values(bundles).flatMap(({ base, hash }) => (base ? [] : hash))).toEqual(['1', '30', '50']);
  await game.session.undo();
  expect(game.total()).toBe(31);

  // Going back to a version loads it afresh, which a replay must do too.
  await game.add();
  for (const number of [60, 50]) await game.setMods([version(number)]);
  expect(game.save().log.slice(-2)).toMatchObject([{ type: 'mods' }, { type: 'mods' }]);
});

test('a version that changed the world as it loaded stays in the log', async () => {
  const version = await versionsOf(`mod.storage.profile('loads', { default: 0 }).value++`);
  const game = await playTally([version(1)]);
  for (const number of [2, 3, 4]) await game.setMods([version(number)]);
  expect(game.save().log.map(({ type }) => type)).toEqual(['start', 'mods', 'mods', 'mods']);
});
