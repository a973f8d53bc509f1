import { byPlace, oldestFirst } from './ordering.js';
import { isOn } from './rules-in-force.js';
import { derived, type EntryOf, inOrder, type PokerRun } from './run.js';
import type { Card, Face, PokerState } from './state.js';

type Modifier = EntryOf<'enhancements'> | EntryOf<'seals'> | EntryOf<'editions'>;

/** No rank is this high. */
export const HEIGHTS = 32;

const PLAIN: readonly Modifier[] = [];

const sortedIds = derived((all: readonly { id: string }[]) => all.map(({ id }) => id).sort());
const placesOf = derived((all: readonly { id: string }[]) => new Map(all.map(({ id }, place) => [id, place])));

export function wholeDeck({ drawPile, hand, played, discardPile }: PokerState): Card[] {
  const deck = drawPile.slice();
  for (const pile of [hand, played, discardPile]) for (const card of pile) deck.push(card);
  return deck;
}

/** One card of each suit and rank, in the order of their keys, on which seeds depend. */
export function allFaces({ content }: PokerRun): Face[] {
  const ranks = sortedIds(content.ranks.all());
  const faces: Face[] = [];
  for (const suit of sortedIds(content.suits.all())) for (const rank of ranks) faces.push({ rank, suit });
  return faces;
}

/** The enhancement, seal and edition of a card, in the order in which they act. */
export function modifiersOf({ content }: PokerRun, { enhancement, seal, edition }: Card): readonly Modifier[] {
  if (!enhancement && !seal && !edition) return PLAIN;
  const modifiers: Modifier[] = [];
  if (enhancement) modifiers.push(content.enhancements.resolve(enhancement));
  if (seal) modifiers.push(content.seals.resolve(seal));
  if (edition) modifiers.push(content.editions.resolve(edition));
  return modifiers;
}

export function isBlank(run: PokerRun, { enhancement }: Card): boolean {
  return enhancement !== undefined && run.content.enhancements.resolve(enhancement).blank;
}

export function chipsOf(run: PokerRun, card: Card): number {
  return card.bonus + (isBlank(run, card) ? 0 : run.content.ranks.resolve(card.rank).chips);
}

export function isFace(run: PokerRun, card: Card): boolean {
  if (card.debuffed) return false;
  return (run.content.ranks.resolve(card.rank).face && !isBlank(run, card)) || isOn(run, 'allFaces');
}

/** A debuffed card keeps its own suit here, as it does in a flush, but stops being wild. */
export function showsSuit(run: PokerRun, card: Card, suit: string, byColour = isOn(run, 'suitsByColour')): boolean {
  if (card.enhancement) {
    const { blank, wild } = run.content.enhancements.resolve(card.enhancement);
    if (blank || (wild && !card.debuffed)) return !blank;
  }
  const { suits } = run.content;
  return card.suit === suit || (byColour && suits.resolve(card.suit).colour === suits.resolve(suit).colour);
}

/**
 * Highest first. Ties go by suit, then by first suit, then to the older card. Cards with no rank come last, with the
 * order of their hidden suits reversed.
 */
export function sortCards(run: PokerRun, cards: readonly Card[], by: 'rank' | 'suit'): Card[] {
  const suits = placesOf(inOrder(run.content.suits));
  const aged = oldestFirst(cards);
  const places = aged.map((card) => {
    const rank = HEIGHTS - 1 - run.content.ranks.resolve(card.rank).height;
    const suit = suits.get(card.suit) ?? -1;
    const firstSuit = card.firstSuit === card.suit ? suit : (suits.get(card.firstSuit) ?? -1);
    const blank = isBlank(run, card);
    const major = by === 'rank' && !blank ? rank * suits.size + suit : (blank ? -suit : suit) * HEIGHTS + rank;
    return (blank ? 1e9 : 0) + major * suits.size + firstSuit;
  });
  return byPlace(aged, places);
}
