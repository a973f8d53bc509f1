import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { prepareMods } from '../src/loader/node/index.js';
import { compileGame, findGame } from '../src/runtime/node/games.js';
import { SandboxRunner } from '../src/runtime/node/sandbox-runner.js';
import { Session } from '../src/runtime/session.js';

async function type(session: Session, line: string) {
  await session.play({ type: 'action', name: 'say', args: { line } });
  return session.screen.view.transcript.at(-1).text;
}

test('a mod joins an old save in the sandbox, and undo takes back what it has stored', async () => {
  const game = findGame('adventure');
  const { code, base } = await compileGame(game);
  const { bundles } = await prepareMods(['pedlar', 'tips', 'homeward'].map((id) => join(game.mods, id)));
  const runner = new SandboxRunner({ id: game.id, code });
  onTestFinished(() => runner.close());
  const plain = await Session.start({ runner, game, mods: [base], seed: 'OLD' });
  await type(plain, 'n. w');

  const file = JSON.parse(JSON.stringify(plain.file()));
  const session = await Session.open({ runner, game, mods: [base, ...bundles], file });
  expect(session.screen.view.transcript.at(-1).text).toBe('The pedlar was last seen at: Village Green.');
  await type(session, 'buy humbug');
  expect(session.screen.view.inventory).toMatchObject([{ id: 'pedlar:humbug' }]);

  for (const line of ['e', 'buy humbug', 'buy humbug', 'undo']) await type(session, line);
  expect(await type(session, 'ask pedlar about account')).toContain('Purchases to date: 1.');

  const home = (privileges) => session.play({ type: 'command', line: 'home', privileges });
  expect(await home([])).toMatchObject({ refused: 'no-privilege' });
  await home(['travel']);
  expect([session.screen.view.room.id, session.faults]).toEqual(['west_of_house', []]);
});
