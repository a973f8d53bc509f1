import { type GameAction, type Optional, type Refusal, refuse } from 'modloom';
import * as z from 'zod';
import { add } from './belongings.js';
import { currentBlind, moveTo, rerollBoss, showBlinds } from './blinds.js';
import { sortCards } from './cards.js';
import { useConsumable, whyUnusable } from './consumables.js';
import { whyBossStays } from './legal.js';
import { pickFromPack, skipPack } from './packs.js';
import { cardsNamed, discard, playCards, resumeRound, selection, startRound } from './round.js';
import { cashOut } from './round-end.js';
import { rule } from './rules-in-force.js';
import type { PokerRun, PokerTypes } from './run.js';
import { buy, canSell, leaveShop, reroll, sell } from './shop.js';
import type { Card } from './state.js';
import type { Phase, PokerActions } from './view-types.js';

type Handler<Args> = (run: PokerRun, args: Args) => Optional<Refusal>;

const WHEN: Record<Phase, string> = {
  blinds: 'while choosing a blind',
  round: 'during a round',
  cashOut: 'before cashing out',
  shop: 'in the shop',
  pack: 'while a pack is open',
  over: 'once the run is over',
};
const ANY_TIME: Phase[] = ['blinds', 'round', 'cashOut', 'shop', 'pack'];

const id = z.int();
export const cardIds = z.array(id).max(1000);
const chosenCards = z.compile(z.strictObject({ cards: cardIds }));

export const actions: { [Name in keyof PokerActions]: GameAction<PokerTypes, PokerActions[Name]> } = {
  select: { run: during(['blinds'], startRound) },
  skip: { run: during(['blinds'], skipBlind) },
  rerollBoss: { run: during(['blinds'], buyAnotherBoss) },
  play: {
    args: chosenCards,
    run: during(['round'], (run, { cards }) => withCards(selection(run, cards), (chosen) => playCards(run, chosen))),
  },
  discard: {
    args: chosenCards,
    run: during(['round'], (run, { cards }) => withCards(selection(run, cards), (chosen) => discard(run, chosen))),
  },
  sort: {
    args: z.strictObject({ by: z.enum(['rank', 'suit']) }),
    run: during(ANY_TIME, (run, { by }) => {
      run.state.sortedBy = by;
      run.state.hand = sortCards(run, run.state.hand, by);
    }),
  },
  rearrange: {
    args: z.strictObject({ area: z.enum(['hand', 'jokers', 'consumables']), order: cardIds }),
    run: during(ANY_TIME, rearrange),
  },
  cashOut: { run: during(['cashOut'], cashOut) },
  buy: {
    args: z.strictObject({ id, use: z.boolean().optional() }),
    run: during(['shop'], (run, args) => run.state.shop && buy(run, run.state.shop, args.id, args.use)),
  },
  reroll: { run: during(['shop'], (run) => run.state.shop && reroll(run, run.state.shop)) },
  nextRound: { run: during(['shop'], leaveShop) },
  sell: { args: z.strictObject({ id }), run: during(ANY_TIME, sellItem) },
  use: { args: z.strictObject({ id, cards: cardIds.optional() }), run: during(ANY_TIME, useItem) },
  pick: {
    args: z.strictObject({ id, cards: cardIds.optional() }),
    run: during(['pack'], (run, args) =>
      withCards(cardsNamed(run, args.cards ?? []), (cards) => pickFromPack(run, args.id, cards)),
    ),
  },
  skipPack: { run: during(['pack'], skipPack) },
  endless: { run: during(['over'], playOn) },
};

function during<Args>(phases: Phase[], handler: Handler<Args>): Handler<Args> {
  return (run, args) => {
    const { phase } = run.state;
    return phases.includes(phase) ? handler(run, args) : refuse(`That cannot be done ${WHEN[phase]}.`, 'wrong-phase');
  };
}

function withCards(cards: Card[] | Refusal, then: (cards: Card[]) => Optional<Refusal>): Optional<Refusal> {
  return Array.isArray(cards) ? then(cards) : cards;
}

function skipBlind(run: PokerRun): Optional<Refusal> {
  const { state } = run;
  const blind = currentBlind(state);
  if (blind.slot === 'boss') return refuse('A boss cannot be skipped.');
  const { tag } = blind;
  blind.status = 'skipped';
  blind.tag = undefined;
  state.stats.skips++;
  moveTo(state, state.at + 1);
  if (tag) add(run, tag);
  run.fire.blindSkipped({ blind });
  showBlinds(run);
}

function buyAnotherBoss(run: PokerRun): Optional<Refusal> {
  const reason = whyBossStays(run);
  if (reason) return refuse(reason);
  run.state.money -= rule(run, 'bossRerollCost');
  run.state.bossRerolls++;
  rerollBoss(run);
}

function rearrange({ state }: PokerRun, { area, order }: PokerActions['rearrange']): Optional<Refusal> {
  const items: { id: number }[] = state[area];
  if (order.length !== items.length || !items.every((item) => order.includes(item.id))) {
    return refuse(`The order must name everything in "${area}" once.`, 'bad-order');
  }
  items.sort((a, b) => order.indexOf(a.id) - order.indexOf(b.id));
}

function sellItem(run: PokerRun, args: PokerActions['sell']): Optional<Refusal> {
  const item = [...run.state.jokers, ...run.state.consumables].find((owned) => owned.id === args.id);
  if (!item) return refuse('You have no such joker or consumable.', 'unknown-item');
  if (!canSell(run, item)) return refuse('This joker can never be sold.');
  sell(run, item);
  resumeRound(run);
}

function useItem(run: PokerRun, args: PokerActions['use']): Optional<Refusal> {
  const item = run.state.consumables.find((owned) => owned.id === args.id);
  if (!item) return refuse('You have no such consumable.', 'unknown-item');
  return withCards(cardsNamed(run, args.cards ?? []), (cards) => {
    const reason = whyUnusable(run, item, cards);
    if (reason) return refuse(reason);
    useConsumable(run, item, cards);
    resumeRound(run);
  });
}

function playOn({ state }: PokerRun): Optional<Refusal> {
  if (state.outcome !== 'won') return refuse('Only a run that was won can go on.');
  state.outcome = undefined;
  state.endless = true;
  state.phase = 'cashOut';
}
