import { lanesRoutes } from '../lanes-routes.js';
import { type Parser, written } from './parser.js';

const { cards, post } = await lanesRoutes();
const deck = cards.map(({ number }) => number);

const COMMANDS = [
  { type: 'play-card', payload: { cardId: deck[0], handIndex: 5, locationIndex: 1, round: 1 } },
  { type: 'take-back', payload: { uid: 3 } },
  { type: 'use-potion', payload: { uid: 3, locationIndex: 0 } },
  { type: 'play-bonus', payload: { id: 'a:b', choice: { lane: [1] } } },
  { type: 'mod-message', payload: { mod: 'a', name: 'b', payload: { c: 1 }, replyTo: 2 } },
  { type: 'end-turn', payload: { round: 2 } },
];

/** The bodies that the card game's routes take. What a route throws would be answered with a 500. */
export const LANES: Record<string, Parser> = {
  "lanes: a bot's command": posted('/bot/sessions/mine/commands', COMMANDS),
  "lanes: a bot's join": posted('/bot/join', [{ playerId: 'me-1', botAccountId: 'me', botAuthToken: 'bot', deck }]),
  "lanes: a bot's deck": posted('/bot/me/deck', [{ deck }]),
  "lanes: a person's deck": posted('/api/career/deck', [{ deck: cards.map(({ id }) => id) }], 'human'),
  'lanes: an order of a pack': posted('/bot/me/packs/open', [{ packType: 'elemental' }]),
};

function posted(path: string, samples: object[], kind?: string): Parser {
  return { samples: samples.map(written), read: (bytes) => post(path, bytes, kind) };
}
