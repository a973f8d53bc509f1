import { usePreference } from 'modloom/web';
import * as z from 'zod/mini';

/** The ids of the cards, whose mods may have gone since. */
export const storedDeck = z.object({ version: z.literal(1), cards: z.optional(z.array(z.string())) });

/** The practice deck that this browser last played with. */
export function useKeptDeck(): [string[] | undefined, (cards: string[] | undefined) => void] {
  const [{ cards }, keep] = usePreference('lanes.deck', storedDeck, { version: 1 });
  return [cards, (cards) => keep({ version: 1, cards })];
}
