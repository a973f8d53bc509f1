import { randomInt } from 'node:crypto';
import { defineHost } from 'modloom/bot';
import type { OnlineGame, Platform } from 'modloom/online';
import { artRoute } from './art.js';
import { accountRoutes } from './bot-api/accounts.js';
import { openApiRoute } from './bot-api/openapi.js';
import { sessionRoutes } from './bot-api/sessions.js';
import { CardIndex } from './card-index.js';
import { type Career, newCareer, reward } from './career.js';
import { loadoutOf } from './decks.js';
import { leaderboardRoute } from './leaderboard.js';
import { pageRoutes } from './page-routes.js';
import { router } from './route.js';

export default defineHost({ online: { open } });

async function open(platform: Platform<Career>): Promise<OnlineGame<Career>> {
  const index = await CardIndex.open(platform);
  const forBots = [
    ...accountRoutes(platform, index),
    ...sessionRoutes(platform, index),
    leaderboardRoute(platform.accounts),
    artRoute(index),
  ];
  return {
    newCareer: () => newCareer(index.cards, randomInt),
    loadout: (career, asked, mods) => loadoutOf(career, asked, index.cards, mods),
    reward,
    fetch: router([...forBots, openApiRoute(forBots), ...pageRoutes(platform.accounts, index)], '/bot/'),
  };
}
