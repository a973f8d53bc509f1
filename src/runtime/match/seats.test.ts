import { describe, expect, it } from 'vitest';
import { peek, spotted } from '../../../examples/duel/mods/spyglass/messages.js';
import { duel, SPYGLASS, TWO_PLAYERS } from '../../../test/duel.js';
import { Blame } from '../../kernel/blame.js';
import { refuse } from '../../kernel/declarations.js';
import { message } from '../../kernel/message-types.js';
import { gatherMods } from '../../testing/mods.js';
import { startRun } from '../../testing/test-run.js';
import { Engine } from '../engine.js';
import { readRun } from '../run-file.js';
import { Session } from '../session.js';

const withMod = (setup, game = duel) => startRun(game, { mods: [{ id: 'm', setup }], options: TWO_PLAYERS });
const ping = message('ping', { payload: 'integer', reply: { n: 'integer' } });

async function sessionWith(mods) {
  const { bundles, evaluate } = await gatherMods(undefined, mods, undefined);
  const idle = () => new Promise((resolve) => setImmediate(resolve));
  const runner = new Engine({ game: duel, blame: new Blame(), evaluate, idle });
  return Session.start({ runner, game: { id: 'duel', version: '1.0.0' }, mods: bundles, options: TWO_PLAYERS });
}

describe('seats', () => {
  it('act, look and ask as themselves', async () => {
    const run = await startRun(duel, { options: TWO_PLAYERS });
    run.as(1).act('bid', 7);
    expect([run.as(0).view().bid, run.as(1).view().bid]).toEqual([null, 7]);
    expect(run.screen().match.turn).toEqual({ number: 1, seconds: 30, waiting: [0] });
    run.timeUp();
    expect([run.as(0).query('coins'), run.as(1).query('coins')]).toEqual([10, 3]);
    expect(run.as(2).attempt('bid', 1)).toMatchObject({ refused: 'unknown-seat' });
    run.as(1).concede();
    expect(run.as(1).screen()).toMatchObject({ result: { winners: [0], conceded: true }, turn: undefined });
    expect(() => run.timeUp()).toThrow('match-over');
  });

  it('learn nothing of the future from a query, and nothing more than its reason from a refusal', async () => {
    const leak = { run: ({ state }) => ({ ...refuse('No.'), state }) };
    const game = { ...duel, actions: { leak }, queries: { roll: { run: ({ random }) => random.next() } } };
    const [one, other] = await Promise.all(['A', 'B'].map((seed) => startRun(game, { seed })));
    expect(one.query('roll')).toBe(other.query('roll'));
    expect(one.attempt('leak')).toEqual(refuse('No.'));
  });

  it('are kept in the log, so that a save opens and is played again as it was', async () => {
    const session = await sessionWith([{ id: 'm', setup: (mod) => mod.messages.on(ping, (n) => ({ n })) }]);
    await session.play({ type: 'action', name: 'bid', args: 2, seat: 1 });
    expect(await session.play({ type: 'message', mod: 'm', name: 'ping', payload: 4, seat: 1 })).toEqual({
      value: { n: 4 },
    });
    await session.play({ type: 'timeUp' });
    await session.play({ type: 'concede', seat: 0 });
    expect(readRun(JSON.parse(JSON.stringify(session.file())), 'save').ok).toBe(true);
    await session.undo();
    expect(session.screen.match).toMatchObject({ result: undefined, view: { players: [{ coins: 10 }, { coins: 8 }] } });
  });
});

describe('storage', () => {
  it('goes to everyone, to one seat or to nobody, even under one name', async () => {
    const run = await withMod((mod) => {
      mod.storage.run('x', { default: 'secret' });
      mod.storage.public('x', { default: 'open' });
      const own = mod.storage.player('x', { default: [] });
      mod.on('matchStarted', () => own.of(1).value.push('mine'));
    });
    await run.restore();
    expect(run.as(0).screen().storage).toEqual({ m: { public: { x: 'open' }, player: { x: [] } } });
    expect(run.as(1).screen().storage).toEqual({ m: { public: { x: 'open' }, player: { x: ['mine'] } } });
  });

  it('costs a mod its place when it grows too large in place, and the match goes on', async () => {
    const setup = (mod) => {
      const notes = mod.storage.player('notes', { default: [] });
      mod.on('order', () => notes.of(1).value.push('x'.repeat(40_000)));
    };
    const session = await sessionWith([{ id: 'hoarder', setup }]);
    await session.play({ type: 'timeUp' });
    expect(session.faults).toMatchObject([{ mod: 'hoarder', message: expect.stringContaining('past 64 KB') }]);
    expect(session.screen.match).toMatchObject({ view: { round: 2 } });
    expect(session.screen.match.storage).toEqual({});
  });
});

describe('messages', () => {
  it('go both ways with replies, which outlast a restore', async () => {
    const run = await startRun(duel, { mods: [SPYGLASS], options: TWO_PLAYERS });
    const [spy, rival] = [run.as(0), run.as(1)];
    rival.act('bid', 7);
    expect(spy.send('spyglass', peek, { above: 5 })).toEqual({ higher: true });
    const [question] = rival.cues;
    expect(question).toEqual({ type: 'message', mod: 'spyglass', name: spotted.name, payload: { round: 1 }, ask: 1 });
    expect(spy.cues).toEqual([]);
    expect(() => spy.send('spyglass', peek, { above: 6 })).toThrow('no peeks left');

    await run.restore();
    expect(() => spy.reply(question, 'wave')).toThrow('not-asked');
    expect(() => rival.reply(question, 'shrug')).toThrow('bad-message');
    rival.reply(question, 'wave');
    expect(spy.cues).toMatchObject([{ type: 'announcement', text: expect.stringContaining('wave') }]);
    expect(rival.cues).toEqual([]);
    expect(() => rival.reply(question, 'wave')).toThrow('not-asked');
  });

  it('are refused before a handler sees them when they do not fit', async () => {
    const run = await withMod((mod) => mod.messages.on(ping, () => expect.unreachable()));
    expect(() => run.as(0).send('m', ping, 'one')).toThrow('(bad-message): ping must be a whole number.');
    expect(() => run.as(0).send('other', ping, 1)).toThrow('unknown-message');
  });

  it('carry no more in a reply than its shape declares', async () => {
    const run = await withMod((mod) => mod.messages.on(ping, (n) => ({ n, state: mod.state })));
    expect(() => run.as(0).send('m', ping, 1)).toThrow('The reply to ping has a field "state"');
  });

  it('are limited in each move, and never sent to a seat that is not there', async () => {
    const run = await withMod((mod) =>
      mod.messages.on(ping, (n) => {
        for (let sent = 0; sent < Math.abs(n); sent++) mod.messages.announce('Hello', { to: Math.sign(n) });
        return { n };
      }),
    );
    for (const _ of [1, 2]) run.as(0).send('m', ping, 200);
    expect(run.as(1).cues).toHaveLength(200);
    expect(() => run.as(0).send('m', ping, 201)).toThrow('may send 200');
    expect(() => run.as(0).send('m', ping, -1)).toThrow('There is no seat -1');
  });
});
