import { describe, expect, test } from 'vitest';
import bot from '../games/poker/bot/index.js';
import base from '../games/poker/content/index.js';
import poker from '../games/poker/index.js';
import { seat } from '../src/bots/seat.js';
import { Blame } from '../src/kernel/blame.js';
import { Table } from '../src/runtime/table.js';
import { gatherMods } from '../src/testing/mods.js';

const SLOW = 300_000;

async function tableAt(seed, mods = []) {
  const table = new Table({ game: poker, blame: new Blame(), ...(await gatherMods(base, mods)) });
  await table.restart(seed, { deck: 'b_red', stake: 'stake_white' });
  return table;
}

/** A run at a boss that hides things, with three jokers. */
async function atBoss(key) {
  const table = await tableAt('HIDDEN');
  const { state, api, content } = table.run;
  for (const joker of ['j_joker', 'j_cavendish', 'j_misprint']) api.add(api.makeJoker({ key: joker }));
  Object.assign(state.blinds[2], { key, memory: { ...content.blinds.resolve(key).memory } });
  Object.assign(state, { at: 2, ante: 4 });
  table.act('select');
  return table;
}

/** Calls `look` on a run that differs in all that a player cannot see. */
function withOtherSecrets(table, look) {
  return table.run.preview(() => {
    const { state } = table;
    Object.assign(table.live.kernel.stage.world, { seed: 'OTHER', draws: { other: 3 } });
    Object.assign(state, { seed: 'OTHER', seedHash: 0.25, streams: { misprint: 0.5 } });
    state.drawPile.reverse();
    state.hand = state.hand.map((card) => {
      if (!card.faceDown) return card;
      const other = state.drawPile.pop();
      state.drawPile.unshift({ ...card, id: other.id, faceDown: false });
      return { ...other, id: card.id, faceDown: true };
    });
    const hidden = state.jokers.filter(({ faceDown }) => faceDown);
    state.jokers = state.jokers.map((joker) => (joker.faceDown ? { ...hidden.pop(), id: joker.id } : joker));
    if (state.round === 0) state.anteVoucher = 'v_antimatter';
    return look();
  });
}

function playOut(table, next, until = () => false) {
  const names = new Set();
  for (let moves = 0; !table.outcome() && !until(); moves++) {
    const { name, args } = next();
    expect(table.act(name, args), `${name} ${JSON.stringify(args)}`).toBeUndefined();
    expect(moves).toBeLessThan(1500);
    names.add(name);
  }
  return names;
}

/** A seat whose every decision is checked against a twin's, who sits at a run with other secrets. */
function seatWithTwin(table) {
  const [next, twin] = [0, 1].map(() => seat(bot, poker, table, { seed: 'twin' }));
  return () => {
    const action = next();
    expect(withOtherSecrets(table, twin)).toEqual(action);
    return action;
  };
}

describe('what is hidden', { timeout: SLOW }, () => {
  test('changes no decision of a whole run', async () => {
    const table = await tableAt('TWINS');
    expect(playOut(table, seatWithTwin(table))).toContain('buy');
  });

  test.each(['bl_house', 'bl_mark', 'bl_final_acorn'])('by %s changes no decision', async (boss) => {
    const table = await atBoss(boss);
    expect(playOut(table, seatWithTwin(table), () => table.state.phase !== 'round')).toContain('play');
  });

  test.each([undefined, 'bl_house', 'bl_final_acorn'])('leaves no trace in a copy (boss: %s)', async (boss) => {
    const table = await (boss ? atBoss(boss) : tableAt('HIDDEN'));
    const spy = { otherwise: ({ imagine }) => imagine(({ state }) => ({ name: 'peek', args: state })) };
    const peek = () => seat(spy, poker, table, { seed: 'spy' })().args;
    expect(withOtherSecrets(table, peek)).toEqual(peek());
    expect(peek().drawPile).not.toEqual(table.state.drawPile);
  });
});

describe('the poker bot', { timeout: SLOW }, () => {
  test('plays legal runs, shops, and gets far', async () => {
    const names = [];
    const antes = [];
    for (const seed of ['ONE', 'TWO', 'THREE', 'FOUR']) {
      const table = await tableAt(seed);
      names.push(...playOut(table, seat(bot, poker, table, { seed: 'bot' })));
      antes.push(table.state.ante);
    }
    expect(names).toEqual(expect.arrayContaining(['discard', 'buy', 'sell', 'use', 'pick', 'reroll', 'rearrange']));
    expect(Math.max(...antes)).toBeGreaterThanOrEqual(8);
  });

  test("tells a mod's good joker from its bad one", async () => {
    const setup = ({ content: { jokers } }) => {
      jokers.add('dud', { name: 'Dud', rarity: 'common', cost: 1, handScored: () => ({ xMult: 0.5 }) });
      jokers.add('gem', { name: 'Gem', rarity: 'common', cost: 4, handScored: () => ({ xMult: 3 }) });
    };
    const table = await tableAt('MODDED', [{ id: 'pair', setup }]);
    const next = seat(bot, poker, table, { seed: 'bot' });
    playOut(table, next, () => table.state.phase === 'shop');
    const cards = ['pair:dud', 'pair:gem'].map((key) => ({ item: table.run.api.makeJoker({ key }), free: false }));
    Object.assign(table.state.shop, { cards, packs: [], vouchers: [] });
    playOut(table, next, () => table.state.phase !== 'shop');
    expect(table.state.jokers.map(({ key }) => key)).toEqual(['pair:gem']);
  });
});
