import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hash } from '../games/poker/rules/random.js';
import { pick } from '../games/poker/rules/streams.js';
import { inRound } from '../games/poker/test-table.js';
import { describeWithData } from './needs.js';

/** Wrong in the calculator: a debuffed Wild Card is of no suit for Flower Pot, so nothing stands for Clubs. */
const CORRECTED = { '023': { score: '518' } };

/**
 * Wrong in the calculator wherever Bloodstone hits: it gives ×2 there, and ×1.5 in the game's tables. They are played
 * with Bloodstone changed to ×2, which shows that nothing else differs.
 */
const DOUBLING_BLOODSTONE = ['028', '029', '033', '035'];

/** Jokers whose number is counted from the run, and how to make the run give that number. */
const COUNTED = {
  j_fortune_teller: ({ state }, _joker, { mult }) => {
    state.used.c_hermit = mult;
  },
  j_swashbuckler: ({ state, api }, joker, { mult }) => {
    const others = state.jokers.filter((other) => other !== joker);
    others[0].bonusValue += mult - others.reduce((sum, other) => sum + api.sellValue(other), 0);
  },
  j_loyalty_card: (_run, { memory }, { active }) => {
    memory.hands = active ? 5 : 0;
  },
};

const idOf = (hand) => hand.toLowerCase().replaceAll(' ', '_');
const editionOf = ({ edition }) => edition && `e_${edition.toLowerCase()}`;

function remember({ memory }, kept) {
  for (const field of Object.keys(memory)) memory[field] = kept[field] ?? memory[field];
}

function cardsOf({ api }, written) {
  return written.flatMap((card) => {
    const [suit, rank] = card.key.split('_');
    const enhancement = card.enhancement && `m_${card.enhancement.toLowerCase()}`;
    const seal = card.seal && card.seal[0] + card.seal.slice(1).toLowerCase();
    return Array.from({ length: card.count ?? 1 }, () => ({
      ...api.makeCard({ suit, rank, enhancement, seal, edition: editionOf(card) }),
      playedThisAnte: Boolean(card.debuffed),
    }));
  });
}

/** A mod that makes the game assume what a case does. */
function assuming({ id, jokers: given }, everyChanceHits) {
  const luck = 2 ** given.filter(({ key }) => key === 'j_oops').length;
  const settled = (odds) => (everyChanceHits || luck >= odds ? 1 : Number.MAX_VALUE);
  const idol = given.find(({ key }) => key === 'j_idol')?.state;
  const setup = ({ content: { jokers, enhancements, decks } }) => {
    // The state that a case gives has this hand's growth in it already.
    for (const { key, state } of given) if (state) jokers.modify(key, { beforeScoring: () => {} });
    jokers.modify('j_bloodstone', ({ values }) => ({
      values: { xMult: DOUBLING_BLOODSTONE.includes(id) ? 2 : values.xMult, odds: settled(values.odds) },
    }));
    enhancements.modify('m_lucky', ({ values }) => ({ values: { ...values, multOdds: settled(values.multOdds) } }));
    // The Idol wants a card of the deck.
    if (idol) decks.modifyAll(() => ({ faces: ({ faces }) => faces.map(() => idol) }));
  };
  return { id: 'case', setup };
}

/** A seed on which Ancient Joker wants the suit of the case. */
function seedFor({ jokers }) {
  const suit = jokers.find(({ key }) => key === 'j_ancient')?.state.suit ?? 'S';
  return [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].find(
    (seed) => pick({ seed, seedHash: hash(seed), streams: {} }, 'anc1', [...'SHCD']) === suit,
  );
}

async function setUp(given, everyChanceHits) {
  const run = await inRound({
    seed: seedFor(given),
    boss: ['bl_small', 'bl_big'].includes(given.blind) ? undefined : given.blind,
    options: { deck: `b_${given.deck.toLowerCase()}` },
    mods: [assuming(given, everyChanceHits)],
  });
  const { state, api, content } = run;
  if (given.blind_disabled) api.disableBoss();
  for (const joker of given.jokers) api.add({ ...api.makeJoker({ key: joker.key }), edition: editionOf(joker) });
  for (const [at, { key, state: kept }] of given.jokers.entries()) {
    if (kept && key in COUNTED) COUNTED[key](run, state.jokers[at], kept);
    else if (kept) remember(state.jokers[at], { ...kept, xMult: kept.x_mult });
  }
  for (const [hand, { level, plays }] of Object.entries(given.hand_levels)) {
    state.hands[idOf(hand)] = { level, played: plays, playedThisRound: 0 };
  }
  for (const [hand, count] of Object.entries(given.observatory_planets)) {
    const { id: key } = content.consumables.all().find(({ levels }) => levels === idOf(hand));
    for (let made = 0; made < count; made++) api.add(api.makeConsumable({ key }));
  }
  api.add(api.makeVoucher('v_observatory'));
  api.adjust('jokerSlots', given.joker_slots - 5);
  Object.assign(state, { discardsLeft: given.discards_left, handsLeft: given.hands_left_before_play || 4 });
  return run;
}

function play(run, given) {
  const played = cardsOf(run, given.played);
  run.state.hand = [...played, ...cardsOf(run, given.held)];
  // Any sale makes the boss look at the hand again.
  const spare = run.api.makeConsumable({ key: 'c_fool' });
  run.api.add(spare);
  run.act('sell', { id: spare.id });
  run.state.money = given.money;
  const cues = run.act('play', { cards: played.map(({ id }) => id) });
  const { hand, scoring } = cues.find(({ type }) => type === 'played');
  const cards = played.filter(({ id }) => scoring.includes(id)).map(({ suit, rank }) => `${suit}_${rank}`);
  return { hand: hand.name, cards, ...cues.find(({ type }) => type === 'scored') };
}

function log10(score) {
  const [mantissa, exponent = 0] = String(score).split('e');
  return Math.log10(Number(mantissa)) + Number(exponent);
}

describeWithData('poker scores against a calculator', (data) => {
  const cases = JSON.parse(readFileSync(data('poker', 'scoring.json'), 'utf8')).flatMap((given) => {
    const lucky = given.expected.if_every_chance_hits;
    const plain = { given, luck: 'no luck', score: (CORRECTED[given.id] ?? given.expected).score };
    return lucky ? [plain, { given, luck: 'every chance', score: lucky.score }] : [plain];
  });

  test.each(cases)('case $given.id scores $score with $luck', async ({ given, luck, score }) => {
    const seen = play(await setUp(given, luck === 'every chance'), given);
    expect(seen).toMatchObject({ hand: given.expected.hand, cards: given.expected.scoring_cards });
    if (Number(score) < 1e11) expect(seen.score).toBe(Math.floor(Number(score)));
    else expect(log10(seen.score)).toBeCloseTo(log10(score), 10);
  });
});
