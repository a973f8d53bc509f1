import { targetOf } from './blinds.js';
import { botCard } from './bot-cards.js';
import { botName } from './bot-names.js';
import { type BotArea, type BotBlind, type BotHand, type Gamestate, stateOf } from './bot-shape.js';
import { baseOf, recordOf } from './hands.js';
import { describe } from './item-views.js';
import { rule } from './rules-in-force.js';
import type { PokerRun } from './run.js';
import { rerollCost } from './shop.js';
import type { Blind, Item, Offer, PokerState } from './state.js';
import type { Score } from './view-types.js';

/** Cards after the bar do not score. */
const EXAMPLES: Record<string, string> = {
  flush_five: 'H_8 H_8 H_8 H_8 H_8',
  flush_house: 'C_Q C_Q C_Q C_5 C_5',
  five_of_a_kind: 'S_6 H_6 H_6 C_6 D_6',
  straight_flush: 'D_9 D_8 D_7 D_6 D_5',
  four_of_a_kind: 'S_T H_T C_T D_T | H_2',
  full_house: 'S_4 H_4 D_4 C_J D_J',
  flush: 'C_K C_J C_8 C_6 C_3',
  straight: 'H_7 S_6 D_5 S_4 C_3',
  three_of_a_kind: 'S_5 H_5 C_5 | D_K S_9',
  two_pair: 'S_J D_J H_3 C_3 | D_8',
  pair: 'H_Q C_Q | S_9 D_6 C_2',
  high_card: 'D_K | S_T H_7 C_5 S_2',
};
const STATUSES = { upcoming: 'UPCOMING', beaten: 'DEFEATED', skipped: 'SKIPPED' } as const;
const TYPES = { small: 'SMALL', big: 'BIG', boss: 'BOSS' } as const;

/** The query `gamestate`: the run in BalatroBot's terms. */
export function gamestate(run: PokerRun): Gamestate {
  const { state } = run;
  const { shop, pack } = state;
  const area = (items: readonly Item[], limit: number, highlighted_limit = 1): BotArea => ({
    count: items.length,
    limit,
    highlighted_limit,
    cards: items.map((item) => botCard(run, item)),
  });
  const shelf = (offers: Offer[], limit: number): BotArea => ({
    count: offers.length,
    limit: Math.max(limit, offers.length),
    highlighted_limit: 1,
    cards: offers.map(({ item, free }) => botCard(run, item, free)),
  });
  const drawPile = area(state.drawPile, state.drawPile.length + state.hand.length + state.discardPile.length);
  for (const card of drawPile.cards) card.state.hidden = true;
  return {
    state: stateOf(state),
    round_num: state.round,
    ante_num: state.ante,
    money: whole(state.money),
    won: state.outcome === 'won' || state.endless,
    deck: botName('deck', state.deck),
    stake: botName('stake', state.stake),
    seed: state.seed,
    used_vouchers: Object.fromEntries(state.vouchers.map((it) => [it.key, describe(run, 'vouchers', it.key, it).text])),
    hands: handsOf(run),
    round: roundOf(run),
    blinds: Object.fromEntries(state.blinds.map((blind) => [blind.slot, blindOf(run, blind)])),
    jokers: area(state.jokers, rule(run, 'jokerSlots')),
    consumables: area(state.consumables, rule(run, 'consumableSlots')),
    hand: area(state.hand, rule(run, 'handSize'), rule(run, 'maxSelected')),
    cards: drawPile,
    shop: shop && shelf(shop.cards, rule(run, 'shopSlots')),
    vouchers: shop && shelf(shop.vouchers, 1),
    packs: shop && shelf(shop.packs, rule(run, 'shopPacks')),
    pack: pack && area(pack.items, run.content.packs.resolve(pack.key).size),
  };
}

function roundOf(run: PokerRun): Gamestate['round'] {
  const { state } = run;
  const preset = state.preset?.round === state.round ? state.preset : undefined;
  const playing = isPlaying(state);
  return {
    hands_left: playing ? state.handsLeft : (preset?.hands ?? Math.max(1, rule(run, 'hands'))),
    hands_played: state.handsUsed,
    discards_left: playing ? state.discardsLeft : (preset?.discards ?? Math.max(0, rule(run, 'discards'))),
    discards_used: state.discardsUsed,
    reroll_cost: state.shop ? rerollCost(run, state.shop) : Math.max(0, rule(run, 'rerollCost')),
    chips: whole(state.score),
  };
}

/** Clients look hands up by name, so the names are not translated. */
function handsOf(run: PokerRun): Record<string, BotHand> {
  const bestFirst = run.content.hands.all().toSorted((a, b) => b.strength - a.strength);
  return Object.fromEntries(
    bestFirst.map(({ id, name }, index) => {
      const { level, played, playedThisRound } = recordOf(run.state, id);
      const { chips, mult } = baseOf(run, id);
      const example = (EXAMPLES[id] ?? '')
        .split('|')
        .flatMap((keys, part) => (keys.match(/\S+/g) ?? []).map((key): [string, boolean] => [key, part === 0]));
      const numbers = { level, chips: whole(chips), mult: whole(mult), played, played_this_round: playedThisRound };
      return [name, { order: index + 1, ...numbers, example }];
    }),
  );
}

function blindOf(run: PokerRun, blind: Blind): BotBlind {
  const { state } = run;
  const { name, text } = describe(run, 'blinds', blind.key, blind);
  const tag = blind.tag && describe(run, 'tags', blind.tag.key, blind.tag);
  const waiting = state.shop ? 'UPCOMING' : 'SELECT';
  return {
    type: TYPES[blind.slot],
    status: blind.status !== 'current' ? STATUSES[blind.status] : isPlaying(state) ? 'CURRENT' : waiting,
    name,
    effect: text,
    score: whole(isPlaying(state) && blind === state.blinds[state.at] ? state.target : targetOf(run, blind)),
    tag_name: tag?.name ?? '',
    tag_effect: tag?.text ?? '',
  };
}

function isPlaying({ phase }: PokerState): boolean {
  return phase === 'round' || phase === 'cashOut' || phase === 'over';
}

/** Clients expect integers, so a score that no double holds is given as the largest that does. */
function whole(score: Score): number {
  return Math.min(Math.floor(Number(score)), Number.MAX_VALUE);
}
