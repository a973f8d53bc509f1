// The routes that the page calls, with a player's bearer token. Cards go by their ids in the rules, not by number.
import type { Catalogue } from '../rules/view.js';

export type PackType = 'forge' | 'elemental' | 'legendary';

export type PackOffer = {
  type: PackType;
  name: string;
  description: string;
  price: number;
  /** How many cards it holds. */
  size: number;
  /** In percent, by rarity. */
  odds: Record<string, number>;
};

export type CareerSheet = {
  gold: number;
  deck: string[];
  /** Copies by card. It may name a card that is not in the catalogue, whose mod has gone. */
  collection: Record<string, number>;
  standing: { wins: number; losses: number; draws: number };
  packs: PackOffer[];
  deckRules: { size: number; copies: number };
};

/** One card from a pack. A copy past those that a deck may hold is paid back in gold. */
export type Pull = { card: string; ownedCount: number; isDuplicate: boolean; duplicateGoldAwarded: number };

export type LeaderboardEntry = {
  userId: string;
  displayName: string;
  controllerType: 'human' | 'bot';
  wins: number;
  losses: number;
  draws: number;
  gamesPlayed: number;
};

/** An entry of `SeatState.rewards`. Both players see it. A bot's has the `playerId` that it joined with. */
export type Reward = {
  outcome: 'win' | 'loss' | 'draw';
  gold: number;
  /** Why a win over another account paid nothing. */
  withheld?: string;
  playerId?: string;
};

/** The body of every answer whose status is 400 or over. */
export type ApiError = { error: { message: string } };

/** Bodies are JSON. */
export interface PageApi {
  /** Needs no token. */
  'GET /api/catalogue': { reply: Catalogue };
  /** Needs no token. */
  'GET /api/leaderboard': { reply: { entries: LeaderboardEntry[] } };
  'GET /api/career': { reply: CareerSheet };
  'POST /api/career/deck': { body: { deck: string[] }; reply: CareerSheet };
  'POST /api/career/packs': { body: { packType: PackType }; reply: { pulls: Pull[]; career: CareerSheet } };
}
