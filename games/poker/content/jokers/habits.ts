import type { Effect, PokerApi } from 'modloom/games/poker';

/** The hook of a joker that gives whatever chips or mult it has in its memory. */
export function remembered({ memory }: { memory: Effect }): Effect {
  return memory;
}

/** Keeps a joker out of the pools until the deck has a card with this enhancement. */
export function owns(enhancement: string): (context: { game: PokerApi }) => boolean {
  return ({ game }) => game.deck().some((card) => card.enhancement === enhancement);
}

export function switchBossOff({ game }: { game: PokerApi }): Effect | undefined {
  return game.disableBoss() ? { message: 'Boss off' } : undefined;
}
