import type { OnlineGame } from 'modloom/online';
import { type CatalogueCard, DECK_SIZE } from '../rules/view.js';
import { type Die, drawCard, type Odds } from './odds.js';
import type { Reward } from './page-api.js';

const WINNINGS = 100;
/** Wins by concession that pay one account in a day. Two accounts could otherwise trade them without playing. */
const PAID_CONCESSIONS = 20;
const STARTER_ODDS: Odds = { common: 60, uncommon: 25, rare: 15 };

/** What is stored for an account. Cards go by their ids, and stay here while their mod is away. */
export type Career = {
  gold: number;
  /** Copies by card. */
  collection: Record<string, number>;
  deck: string[];
  /** The wins by concession of the last day, in UTC, that had one. */
  concessions?: { day: string; count: number };
};

/** No gold, and eight different cards, not all common. They are the game's own, so that they suit any match. */
export function newCareer(cards: readonly CatalogueCard[], die: Die): Career {
  const starter: CatalogueCard[] = [];
  while (starter.length < DECK_SIZE) {
    const lastChance = starter.length === DECK_SIZE - 1 && starter.every(({ rarity }) => rarity === 'common');
    const unpicked = cards.filter((card) => !starter.includes(card));
    const own = unpicked.filter(({ mod }) => mod === null);
    const odds = lastChance ? { ...STARTER_ODDS, common: 0 } : STARTER_ODDS;
    starter.push(drawCard(own.length > 0 ? own : unpicked, odds, die));
  }
  const deck = starter.map(({ id }) => id);
  return { gold: 0, collection: Object.fromEntries(deck.map((id) => [id, 1])), deck };
}

export function copiesOf(career: Career, card: CatalogueCard): number {
  return career.collection[card.id] ?? 0;
}

type Finished = Parameters<OnlineGame<Career>['reward']>[1];

/** Only a win over another account pays. */
export function reward(career: Career, { seat, players, result: { winners, conceded } }: Finished): Reward {
  const decided = winners.includes(seat) ? 'win' : 'loss';
  const outcome = winners.length === 0 ? 'draw' : decided;
  const due = outcome === 'win' && players.every(({ controller }) => controller !== 'built-in');
  const overLimit = due && conceded && countConcession(career) > PAID_CONCESSIONS;
  const gold = due && !overLimit ? WINNINGS : 0;
  career.gold += gold;

  // A bot's id has been checked against its account. A person could have put anything into their loadout.
  const player = players[seat];
  const { playerId } = (player?.controller === 'bot' ? (player.loadout ?? {}) : {}) as { playerId?: string };
  const withheld = `Only ${PAID_CONCESSIONS} wins by concession pay gold in a day.`;
  return { outcome, gold, ...(overLimit && { withheld }), ...(playerId && { playerId }) };
}

function countConcession(career: Career): number {
  const day = new Date().toISOString().slice(0, 10);
  const count = (career.concessions?.day === day ? career.concessions.count : 0) + 1;
  career.concessions = { day, count };
  return count;
}
