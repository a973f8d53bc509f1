// What mods get as `mod.game`.
import { maxBy, minBy } from 'es-toolkit';
import { type Content, didYouMean } from 'modloom';
import { destroy, freePlaces, move, summon, triggerReveal } from './board.js';
import { givePieces } from './bonuses.js';
import { cardView, LANE_NAMES } from './faces.js';
import { draw, handOf, receive } from './hand.js';
import { costOf, isWarded, marginsOf, scalesOf } from './power.js';
import type { LanesRun } from './run.js';
import { type Card, cardsAt, newCard, opponentOf, playerAt } from './state.js';
import { tell } from './telling.js';
import { SIDE_LIMIT } from './view.js';

const POTION_LIMIT = 3;

/** Seats are 0 and 1, and lanes 0, 1 and 2. A mod's own content is named by its whole id, which `add` returns. */
export interface LanesApi {
  /** The names of the lanes, in order. */
  readonly laneNames: readonly string[];
  opponent(seat: number): number;
  /** A player's revealed cards, in one lane or in all. */
  cards(seat: number, lane?: number): Card[];
  /** A player's hand. During the reveal it is without the cards that they have played. */
  hand(seat: number): Card[];
  /** With ongoing effects, except when one of those is asking. */
  power(card: Card): number;
  cost(card: Card): number;
  element(card: Card): string;
  /** How far a player is ahead in a lane: below zero when they are behind. */
  lead(seat: number, lane: number): number;
  /** How many more cards fit on a player's side of a lane. */
  room(seat: number, lane: number): number;
  /** Of equals, the one that came first. */
  strongest(cards: Card[]): Card | undefined;
  weakest(cards: Card[]): Card | undefined;
  /** Changes power for good. A warded card loses none. This and the next four take a card, a list or nothing. */
  boost(cards: Cards, power: number): void;
  /** Lowers the cost, or raises it when below zero. */
  discount(cards: Cards, energy: number): void;
  upgrade(cards: Cards, times?: number): void;
  /** Attaches a modifier, or adds to its stacks. Stacks below zero take it off. */
  attach(cards: Cards, modifier: string, stacks?: number): void;
  /** From now on the abilities and modifiers of these cards do nothing. */
  silence(cards: Cards): void;
  /** False when the card is warded or is not on the board. */
  destroy(card: Card | undefined): boolean;
  /** False when there is no room, or no such lane. */
  move(card: Card | undefined, lane: number): boolean;
  /** Sets off the reveal abilities of a card on the board again. */
  repeat(card: Card): void;
  /** Puts a new card into a lane if there is room. Its reveal ability does not go off. */
  summon(card: string, seat: number, lane: number): Card | undefined;
  /** Returns the cards that reached the hand. The rest have burned. */
  draw(seat: number, count?: number): Card[];
  /** Puts a new card into a hand, unless it burns. */
  give(card: string, seat: number): Card | undefined;
  /** Shows a player some of the opponent's cards in hand, chosen at random. */
  peek(seat: number, count: number): void;
  /** False when the player already holds three. */
  givePotion(potion: string, seat: number): boolean;
  /** Gives pieces of a bonus card, or takes them when below zero. */
  givePieces(bonus: string, seat: number, count: number): void;
}

type Cards = Card | Card[] | undefined;

export function createApi(run: LanesRun): LanesApi {
  return {
    laneNames: LANE_NAMES,
    opponent: opponentOf,
    cards: (seat, lane) =>
      lane === undefined ? run.state.board.filter((card) => card.seat === seat) : cardsAt(run.state, seat, lane),
    hand: (seat) => handOf(run, seat),
    power: (card) => scalesOf(run)(card),
    cost: (card) => costOf(run, card),
    element: (card) => run.content.cards.resolve(card.key).element,
    lead: (seat, lane) => marginsOf(run, seat)[lane] ?? 0,
    room: (seat, lane) =>
      run.state.revealing ? freePlaces(run, seat, lane) : SIDE_LIMIT - cardsAt(run.state, seat, lane).length,
    strongest: (cards) => maxBy(cards, scalesOf(run)),
    weakest: (cards) => minBy(cards, scalesOf(run)),
    boost(cards, power) {
      for (const card of listed(cards)) if (power > 0 || !isWarded(run, card)) card.boost += whole(power);
    },
    discount(cards, energy) {
      for (const card of listed(cards)) card.discount += whole(energy);
    },
    upgrade(cards, times = 1) {
      for (const card of listed(cards)) card.upgrades = Math.max(0, card.upgrades + whole(times));
    },
    attach(cards, modifier, stacks = 1) {
      const { maxStacks } = run.content.modifiers.resolve(known(run.content.modifiers, 'modifier', modifier));
      for (const card of listed(cards)) attach(card, modifier, whole(stacks), maxStacks);
    },
    silence(cards) {
      for (const card of listed(cards)) card.silenced = true;
    },
    destroy: (card) => card !== undefined && destroy(run, card),
    move: (card, lane) => card !== undefined && move(run, card, lane),
    repeat: (card) => triggerReveal(run, card),
    summon: (key, seat, lane) => summon(run, known(run.content.cards, 'card', key), seat, lane),
    draw: (seat, count = 1) => draw(run, seat, count),
    give(key, seat) {
      const card = newCard(run.state, known(run.content.cards, 'card', key), seat);
      return receive(run, card) ? card : undefined;
    },
    peek(seat, count) {
      const seen = run.random
        .stream('peek')
        .shuffle(handOf(run, opponentOf(seat)))
        .slice(0, Math.max(0, count));
      tell(run, () => ({ type: 'peeked', seat, cards: seen.map((card) => cardView(run, card, scalesOf(run))) }), seat);
    },
    givePotion(potion, seat) {
      const key = known(run.content.potions, 'potion', potion);
      const { potions } = playerAt(run.state, seat);
      if (potions.length >= POTION_LIMIT) return false;
      potions.push({ uid: ++run.state.lastUid, key });
      return true;
    },
    givePieces: (bonus, seat, count) =>
      givePieces(run, seat, known(run.content.bonuses, 'bonus card', bonus), whole(count)),
  };
}

function attach(card: Card, key: string, stacks: number, maxStacks: number): void {
  if (!card.modifiers.some((held) => held.key === key)) card.modifiers.push({ key, stacks: 0 });
  card.modifiers = card.modifiers
    .map((held) => (held.key === key ? { key, stacks: Math.min(maxStacks, held.stacks + stacks) } : held))
    .filter((held) => held.stacks > 0);
}

function listed(cards: Cards): Card[] {
  return [cards ?? []].flat();
}

function whole(amount: number): number {
  if (!Number.isFinite(amount)) throw new RangeError(`Expected a number, not ${amount}.`);
  return Math.round(amount);
}

function known(content: Content<unknown>, what: string, id: string): string {
  if (content.get(id)) return id;
  const ids = content.all().map((entry) => entry.id);
  throw new RangeError(`There is no ${what} "${id}".${didYouMean(id, ids)}`);
}
