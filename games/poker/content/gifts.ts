import type { Effect, PokerApi } from 'modloom/games/poker';

/** Gives the player a random consumable, if there is a slot for it. */
export function giveConsumable(game: PokerApi, kind: string, source: string): Effect | undefined {
  if (game.room('consumables') === 0) return undefined;
  game.add(game.makeConsumable({ kind, source }));
  return { message: `+1 ${kind}` };
}

/** Gives the player random jokers, as far as there are slots for them. */
export function giveJokers(game: PokerApi, count: number, source: string, rarity?: string): Effect | undefined {
  const given = Math.min(count, game.room('jokers'));
  for (let made = 0; made < given; made++) game.add(game.makeJoker({ source, rarity }));
  return given > 0 ? { message: `+${given} Joker` } : undefined;
}

/** Why a joker cannot be given, if so. */
export function needsJokerSlot({ game }: { game: PokerApi }): string | undefined {
  return game.room('jokers') > 0 ? undefined : 'It needs a free joker slot.';
}

/** The hand played most often, the better one if there is a tie. */
export function favouriteHand(game: PokerApi): string | undefined {
  const played = game.visibleHands().filter((hand) => game.record(hand).played > 0);
  return played.sort((a, b) => game.record(b).played - game.record(a).played)[0];
}
