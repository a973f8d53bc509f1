import { expect, test } from 'vitest';
import { openSession, prepareKit } from '../src/bots/headless.js';
import { findGame } from '../src/runtime/node/games.js';

test('undo, save, load and restart are typed like any line', { timeout: 60_000 }, async () => {
  const session = await openSession(await prepareKit(findGame('adventure')));
  const type = async (...lines) => {
    for (const line of lines) await session.play({ type: 'action', name: 'say', args: { line } });
    const { stats, transcript } = session.screen.view;
    return {
      turn: stats.turn,
      told: transcript
        .slice(-6)
        .map(({ text }) => text)
        .join('\n'),
    };
  };
  try {
    expect((await type('undo')).told).toContain('There is nothing to undo.');
    expect(await type('open mailbox', 'save first', 'wait', 'wait', 'xyzzy', 'help', 'undo')).toMatchObject({
      turn: 2,
    });
    expect(await type('undo', 'undo')).toMatchObject({ turn: 0 });
    expect((await type('load second')).told).toContain('Nothing has been saved as "second".');
    expect(await type('load first')).toMatchObject({ turn: 1 });
    expect(session.file().log).toContainEqual({ type: 'news', news: { type: 'opened' } });
    expect(await type('restart')).toMatchObject({ turn: 0 });
  } finally {
    await session.close();
  }
});
