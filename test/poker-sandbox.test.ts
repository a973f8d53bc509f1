import { expect, onTestFinished, test } from 'vitest';
import { compileMod, findMods } from '../src/loader/node/index.js';
import { compileGame, findGame } from '../src/runtime/node/games.js';
import { SandboxRunner } from '../src/runtime/node/sandbox-runner.js';
import { Session } from '../src/runtime/session.js';

const folder = findGame('poker');

test('poker plays in the sandbox with all its sample mods', async () => {
  const { code, base } = await compileGame(folder);
  const { mods } = await findMods([folder.mods]);
  const compiled = await Promise.all(mods.map((mod) => compileMod(mod)));
  const samples = ['tips', 'gentle-start', 'hand-coach', 'lucky-seven'].map(
    (id) => compiled.find(({ value }) => value.id === id).value,
  );
  const runner = new SandboxRunner({ id: folder.id, code });
  onTestFinished(() => runner.close());
  const session = await Session.start({ runner, game: folder, mods: [base, ...samples], seed: 'EXAMPLE' });
  for (const line of ['cheats on', 'joker lucky-seven:seven', 'joker j_joker'])
    await session.play({ type: 'command', line, privileges: ['*'] });
  await session.play({ type: 'action', name: 'select' });
  const seven = session.screen.view.hand.find(({ rank }) => rank === '7');
  await session.play({ type: 'action', name: 'play', args: { cards: [seven.id] } });

  expect(session.faults).toEqual([]);
  expect(session.screen).toMatchObject({
    warnings: [],
    windows: [{ mod: 'hand-coach' }],
    view: { score: (5 + 7) * (1 + 7 + 6) },
  });
});
