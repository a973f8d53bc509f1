import { didYouMean, type Modding, type Refusal, refuse } from 'modloom';
import { add } from './belongings.js';
import { drawBlinds, showBlinds } from './blinds.js';
import { allFaces } from './cards.js';
import { apply } from './effects.js';
import { contextOf } from './holders.js';
import { chooseVoucher, makeCard, makeConsumable, makeVoucher } from './making.js';
import { hash } from './random.js';
import { rule } from './rules-in-force.js';
import { inOrder, type PokerRun, type PokerTypes } from './run.js';
import type { PokerState } from './state.js';
import { shuffled } from './streams.js';
import type { PokerOptions } from './view-types.js';

/** The state before anything has been made or drawn. */
export function emptyState({ seed, content }: Modding<PokerTypes>, options: PokerOptions): PokerState | Refusal {
  const deck = chosen('deck', inOrder(content.decks), options.deck);
  if (typeof deck !== 'string') return deck;
  const stake = chosen('stake', inOrder(content.stakes), options.stake);
  if (typeof stake !== 'string') return stake;
  return {
    seed,
    seedHash: hash(seed),
    streams: {},
    lastId: 0,
    deck,
    stake,
    locked: [...(options.locked ?? [])],
    phase: 'blinds',
    endless: false,
    ante: 1,
    round: 0,
    money: 0,
    lasting: {},
    passing: {},
    blinds: [],
    at: 0,
    timesChosen: {},
    bossRerolls: 0,
    target: 0,
    score: 0,
    handsLeft: 0,
    discardsLeft: 0,
    handsUsed: 0,
    discardsUsed: 0,
    sortedBy: 'rank',
    drawPile: [],
    hand: [],
    played: [],
    discardPile: [],
    jokers: [],
    consumables: [],
    vouchers: [],
    tags: [],
    hands: {},
    used: {},
    stats: {
      handsPlayed: 0,
      cardsDiscarded: 0,
      unusedDiscards: 0,
      skips: 0,
      packsStocked: 0,
      startingCards: 0,
      bestHand: 0,
    },
  };
}

export function startRun(run: PokerRun): void {
  const { state, content } = run;
  const deck = content.decks.resolve(state.deck);
  const standard = allFaces(run);
  const faces = deck.faces?.({ ...contextOf(run, deck, undefined), faces: standard }) || standard;
  const cards = faces.map((face) => makeCard(state, face));
  state.drawPile = shuffled(state, 'shuffle', cards);
  state.stats.startingCards = cards.length;
  state.money = rule(run, 'startingMoney');
  for (const key of deck.vouchers) add(run, makeVoucher(state, key));
  for (const key of deck.consumables) if (content.consumables.get(key)) add(run, makeConsumable(run, { key }));
  apply(run, deck.runStarted?.(contextOf(run, deck, undefined)), undefined);
  run.fire.runStarted();
  state.anteVoucher = chooseVoucher(run, `Voucher${state.ante}`);
  drawBlinds(run);
  showBlinds(run);
}

function chosen(what: string, entries: readonly { id: string }[], wanted: string | undefined): string | Refusal {
  const ids = entries.map(({ id }) => id);
  const id = wanted ?? ids[0] ?? '';
  if (ids.includes(id)) return id;
  return refuse(
    `There is no ${what} "${id}".${didYouMean(id, ids) || ` Choose from: ${ids.join(', ')}.`}`,
    'bad-options',
  );
}
