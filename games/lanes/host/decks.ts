import { isRefusal, type Json, type Refusal, refuse } from 'modloom';
import type { Accounts } from 'modloom/online';
import * as z from 'zod';
import { type CatalogueCard, DECK_SIZE, MAX_COPIES } from '../rules/view.js';
import { type Career, copiesOf } from './career.js';

export const MAX_PLAYER_ID = 128;

const wish = z.object({ deck: z.array(z.string()).optional(), playerId: z.string().max(MAX_PLAYER_ID).optional() });

type Cards = readonly CatalogueCard[];

/** The cards with these ids, if they make a legal deck of cards that the player owns. */
function checkDeck(career: Career, ids: readonly string[], cards: Cards): CatalogueCard[] | Refusal {
  if (ids.length !== DECK_SIZE)
    return badDeck(`A deck has exactly ${DECK_SIZE} cards, and this one has ${ids.length}.`);
  const deck: CatalogueCard[] = [];
  for (const id of ids) {
    const card = cards.find((card) => card.id === id);
    if (!card) return badDeck(`No deck can hold the card "${id}" on this server.`);
    const [wanted, owned] = [ids.filter((other) => other === id).length, copiesOf(career, card)];
    if (wanted > MAX_COPIES) {
      return badDeck(
        `A deck has no more than ${MAX_COPIES} copies of a card, and this one has ${wanted} of ${card.name}.`,
      );
    }
    if (wanted > owned) {
      return badDeck(
        `Every card in a deck must be owned: this one has ${wanted} of ${card.name}, and you own ${owned}.`,
      );
    }
    deck.push(card);
  }
  return deck;
}

export function saveDeck(
  accounts: Accounts<Career>,
  id: string,
  deck: string[],
  cards: Cards,
): Promise<Career | Refusal> {
  return accounts.update(id, (career) => {
    const checked = checkDeck(career, deck, cards);
    return isRefusal(checked) ? checked : Object.assign(career, { deck });
  });
}

/**
 * The saved deck, as it can be played with these cards. The place of one that is missing goes to another from the
 * collection, or failing that to a common on loan. Nothing is stored, so the missing card returns with its mod.
 */
export function playableDeck(career: Career, cards: Cards): CatalogueCard[] {
  const deck = career.deck.flatMap((id) => cards.find((card) => card.id === id) ?? []);
  const fill = (allowance: (card: CatalogueCard) => number): void => {
    for (const card of cards) {
      const spare = allowance(card) - deck.filter((held) => held === card).length;
      for (let copy = 0; copy < spare && deck.length < DECK_SIZE; copy++) deck.push(card);
    }
  };
  fill((card) => copiesOf(career, card));
  fill(({ rarity }) => (rarity === 'common' ? MAX_COPIES : 0));
  return deck;
}

/** What a player brings to a match with these mods. A bot's `playerId` rides along, to come back in its reward. */
export function loadoutOf(
  career: Career,
  asked: Json | undefined,
  cards: Cards,
  mods: readonly string[],
): { loadout: Json } | Refusal {
  const { data } = wish.safeParse(asked ?? {});
  if (!data) return badDeck('A loadout is an object whose "deck" lists the ids of cards.');
  const inMatch = ({ mod }: CatalogueCard): boolean => mod === null || mods.includes(mod);
  const deck = data.deck ? checkDeck(career, data.deck, cards) : playableDeck(career, cards.filter(inMatch));
  if (isRefusal(deck)) return deck;
  const absent = deck.find((card) => !inMatch(card));
  if (absent) return badDeck(`${absent.name} comes from the mod "${absent.mod}", which this match does not have.`);
  return { loadout: { ...data, deck: deck.map(({ id }) => id) } };
}

function badDeck(message: string): Refusal {
  return refuse(message, 'bad-deck');
}
