import { range } from 'es-toolkit';
import type { BotSupport, Json } from 'modloom';
import { placing } from './actions.js';
import { campaignOf } from './campaign.js';
import type { PlatformerTypes } from './run.js';
import { footholdIn } from './setup.js';
import { terrainOf } from './terrain.js';

/** A random player never gets far, so it plays short practice runs that start all over the levels. */
const SECONDS = 15;
const WORTH_OF_A_LEVEL = 200;

/** What bots and playtests need to know of the game. */
export const playtesting: BotSupport<PlatformerTypes> = {
  kinds: ['placeables'],
  decision: () => 'move',
  options(game, piece): Json {
    if (piece) return {};
    const level = game.random.pick(campaignOf(game));
    if (!level) return { practice: { seconds: SECONDS } };
    const terrain = terrainOf(game, level);
    const room = game.random.pick(range(terrain.rooms).filter((index) => footholdIn(terrain, index)));
    return { practice: { level: level.id, ...(room !== undefined && { room }), seconds: SECONDS } };
  },
  introduce: (run, { kind, id }) => (kind === 'placeables' ? placing(run, id) : undefined),
  turns: { weigh: 20 },
  leanings: { jump: 4, walk: 2, wait: 0.3, remove: 0.1, set: 0.3 },
  partings: ['remove'],
  measure: ({ state: { climb, cleared } }) => climb.best + cleared.length * WORTH_OF_A_LEVEL,
};
