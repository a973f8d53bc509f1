// Which decks may be played.
import type { Modding } from 'modloom';
import type { LanesTypes } from './run.js';
import { DECK_SIZE, MAX_COPIES } from './view.js';

type Game = Modding<LanesTypes>;

export function faultOfDeck({ content }: Game, deck: readonly string[]): string | undefined {
  if (deck.length !== DECK_SIZE) return `A deck has exactly ${DECK_SIZE} cards, and this one has ${deck.length}.`;
  for (const id of deck) {
    const card = content.cards.get(id);
    if (!card) return `There is no card "${id}" in this match. Take it out of the deck, or switch its mod on.`;
    if (!card.collectible) return `${card.name} cannot be put in a deck.`;
    if (deck.filter((other) => other === id).length > MAX_COPIES) {
      return `A deck may hold no more than ${MAX_COPIES} copies of ${card.name}.`;
    }
  }
  return undefined;
}

/** The ready-made decks that mods have left legal. */
export function readyDecks(game: Game): { id: string; cards: readonly string[] }[] {
  return game.content.decks.all().filter(({ cards }) => !faultOfDeck(game, cards));
}

/** Cards of any kind, with no two alike unless there are too few. */
export function randomDeck({ content, random }: Game): string[] {
  const ids = random.shuffle(content.cards.all().flatMap(({ id, collectible }) => (collectible ? [id] : [])));
  return [...ids, ...ids].slice(0, DECK_SIZE);
}
