import type { Accounts, Standing } from 'modloom/online';
import { leaderboard } from './bot-api/schemas.js';
import type { Career } from './career.js';
import type { LeaderboardEntry } from './page-api.js';
import { type Route, route } from './route.js';

const PLACES = 100;

export function leaderboardRoute(accounts: Accounts<Career>): Route {
  return route({
    method: 'GET',
    path: '/api/leaderboard',
    summary: `The best ${PLACES} people and bots, by wins.`,
    reply: leaderboard,
    async handle() {
      const entries = (await accounts.leaderboard(PLACES)).map(
        (account): LeaderboardEntry => ({
          userId: account.id,
          displayName: account.name,
          controllerType: account.kind,
          ...statsOf(account),
        }),
      );
      return { entries };
    },
  });
}

export function statsOf({ wins, losses, draws }: Standing): Standing & { gamesPlayed: number } {
  return { wins, losses, draws, gamesPlayed: wins + losses + draws };
}
