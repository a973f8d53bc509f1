import { didYouMean, type Modding, type Refusal, refuse } from 'modloom';
import { add } from './belongings.js';
import { drawBlinds, showBlinds } from './blinds.js';
import { allFaces } from './cards.js';
import { apply } from './effects.js';
import { contextOf } from './holders.js';
import { chooseVoucher, makeCard, makeConsumable, makeJoker, makeVoucher } from './making.js';
import { hash } from './random.js';
import { rule } from './rules-in-force.js';
import { derived, type EntryOf, inOrder, type PokerRun, type PokerTypes } from './run.js';
import type { Face, PokerState } from './state.js';
import { named } from './stream-names.js';
import { freshStreams, shuffled } from './streams.js';
import type { PokerOptions } from './view-types.js';

type Start = EntryOf<'decks'>;

const idsOf = derived((entries: readonly { id: string }[]) => entries.map(({ id }) => id));

/** The state before anything has been made or drawn. */
export function emptyState({ seed, content }: Modding<PokerTypes>, options: PokerOptions): PokerState | Refusal {
  const challenge = options.challenge && chosen('challenge', inOrder(content.challenges), options.challenge);
  if (typeof challenge === 'object') return challenge;
  const fixed = challenge ? content.challenges.resolve(challenge) : undefined;
  const deck = chosen('deck', inOrder(content.decks), fixed?.deck ?? options.deck);
  if (typeof deck !== 'string') return deck;
  const stake = chosen('stake', inOrder(content.stakes), fixed?.stake ?? options.stake);
  if (typeof stake !== 'string') return stake;
  return {
    seed,
    seedHash: hash(seed),
    streams: freshStreams(),
    lastId: 0,
    deck,
    stake,
    challenge: fixed?.id,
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
    // Adding these as they are needed would give states many layouts, which slows every read of one.
    outcome: undefined,
    anteVoucher: undefined,
    tally: undefined,
    preset: undefined,
    forced: undefined,
    lineUp: undefined,
    using: undefined,
    payout: undefined,
    shop: undefined,
    pack: undefined,
  };
}

export function startRun(run: PokerRun): void {
  const { state, content } = run;
  const deck = content.decks.resolve(state.deck);
  const starts: Start[] = state.challenge ? [deck, content.challenges.resolve(state.challenge)] : [deck];
  let faces: readonly Face[] = allFaces(run);
  for (const start of starts) faces = start.faces?.({ ...contextOf(run, start, undefined), faces }) || faces;
  const cards = faces.map((face) => makeCard(state, face));
  state.drawPile = shuffled(state, 'shuffle', cards);
  state.stats.startingCards = cards.length;
  state.money = rule(run, 'startingMoney');
  for (const start of starts) equip(run, start);
  run.fire.runStarted();
  state.anteVoucher = chooseVoucher(run, named`Voucher${state.ante}`);
  drawBlinds(run);
  showBlinds(run);
}

/** Hands over what a deck or challenge starts with, except what belongs to a mod that is off. */
function equip(run: PokerRun, start: Start): void {
  const { state, content } = run;
  for (const key of start.vouchers) add(run, makeVoucher(state, key));
  for (const key of start.consumables) if (content.consumables.get(key)) add(run, makeConsumable(run, { key }));
  for (const { key, edition, stickers } of start.jokers) {
    if (!content.jokers.get(key)) continue;
    const joker = makeJoker(run, { key });
    joker.edition = edition;
    joker.stickers = stickers.map((id) => ({ key: id, memory: { ...content.stickers.resolve(id).memory } }));
    add(run, joker);
  }
  apply(run, start.runStarted?.(contextOf(run, start, undefined)), undefined);
}

function chosen(what: string, entries: readonly { id: string }[], wanted: string | undefined): string | Refusal {
  const id = wanted ?? entries[0]?.id ?? '';
  const ids = idsOf(entries);
  if (ids.includes(id)) return id;
  return refuse(
    `There is no ${what} "${id}".${didYouMean(id, ids) || ` Choose from: ${ids.join(', ')}.`}`,
    'bad-options',
  );
}
