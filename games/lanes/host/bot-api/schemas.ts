// What bots are sent. The answers take their types from these schemas, and the OpenAPI document its components.
import * as z from 'zod';
import { RARITIES } from '../../rules/view.js';
import { packOrder } from '../packs.js';

/** Gives a schema a name of its own in the OpenAPI document. */
function named<T extends z.ZodType>(id: string, schema: T): T {
  return schema.meta({ id });
}

const count = z.int().min(0);
const lane = z.int().describe('The index of a location.');
const ownerId = z.string().describe("A player's sessionId.");

export const problem = z.object({ message: z.string() });
export const failure = named('Error', z.object({ error: problem }));

export const card = named(
  'Card',
  z.object({
    id: z.int().describe("The same for good. A mod's cards start at 10000."),
    name: z.string(),
    element: z.string(),
    cost: z.number(),
    power: z.number(),
    rarity: z.enum(RARITIES),
    description: z.string(),
    flavor: z.string(),
    effect: z.string(),
    effectValue: z.number(),
  }),
);

export const ownedCard = named(
  'OwnedCard',
  card.extend({ artSymbol: z.string(), artMimeType: z.string(), ownedCount: count, artUrl: z.url() }),
);

export const registration = z.object({
  botAccountId: z.string(),
  botAuthToken: z.string(),
  playerIdPrefix: z.string(),
});

export const deck = z.array(z.int('must be the integer id of a card'), 'must be an array of card ids');

export const collection = z.object({
  gold: count,
  deck,
  totalCards: count.describe('How many cards the account owns, copies included.'),
  cards: z.array(ownedCard),
});

export const stats = z.object({ wins: count, losses: count, draws: count, gamesPlayed: count });

export const openedPack = z.object({
  gold: count,
  ...packOrder.shape,
  rewards: z.array(
    ownedCard.extend({
      isDuplicate: z.boolean().describe('The account had two copies already, so this one was paid back in gold.'),
      duplicateGoldAwarded: count,
    }),
  ),
});

export const leaderboard = z.object({
  entries: z.array(
    z.object({ userId: z.string(), displayName: z.string(), controllerType: z.enum(['human', 'bot']), ...stats.shape }),
  ),
});

export const session = z.object({
  sessionId: z.string(),
  sessionToken: z.string(),
  stateUrl: z.url(),
  eventsUrl: z.url(),
  commandsUrl: z.url(),
  leaveUrl: z.url(),
});

const player = named(
  'Player',
  z.object({
    sessionId: z.string(),
    name: z.string(),
    controllerType: z.enum(['human', 'bot', 'built-in']),
    energy: z.number(),
    maxEnergy: z.number(),
    handSize: count,
    deckSize: count,
    submitted: z.boolean(),
  }),
);

export const placedCard = z.object({ ownerId, cardId: z.int(), power: z.number(), card });

export const location = named(
  'Location',
  z.object({
    index: lane,
    selfPower: z.number(),
    opponentPower: z.number(),
    cards: z.array(placedCard).describe('Revealed cards only.'),
  }),
);

export const reward = named(
  'Reward',
  z.object({
    outcome: z.enum(['win', 'loss', 'draw']),
    gold: count,
    withheld: z.string().optional().describe('Why a win over another account paid nothing.'),
  }),
);

const described = { id: z.string(), name: z.string(), description: z.string() };

export const potion = named(
  'Potion',
  z.object({ uid: z.int(), ...described, potency: z.number(), needsLocation: z.boolean() }),
);

const bonus = z.object({
  ...described,
  whole: count.describe('How many can be played now.'),
  pieces: count,
  piecesNeeded: count,
  duration: count,
  choices: z.array(z.object({ label: z.string(), value: z.unknown() })),
});

export const activeBonus = named(
  'ActiveBonus',
  z.object({ ownerId, ...described, choice: z.string(), roundsLeft: z.int() }),
);

export const pendingPlay = z.object({
  uid: z.int(),
  kind: z.enum(['card', 'potion', 'bonus']),
  name: z.string(),
  cardId: z.int().optional(),
  locationIndex: lane.optional(),
});

const stores = z.record(z.string(), z.unknown());
const timer = count.describe('The seconds left in the round.');
const winner = z.string().nullable().describe('A sessionId or "draw" once the match has ended.');

export const snapshot = named(
  'State',
  z.object({
    roomId: z.string(),
    sessionId: z.string(),
    round: count,
    maxRounds: count,
    timer,
    phase: z.enum(['playing', 'ended']),
    gameStatus: z.enum(['playing', 'ended']),
    revealFirst: ownerId,
    winner,
    self: player,
    opponent: player,
    hand: z.array(card),
    locations: z.array(location),
    rewards: reward.nullable(),
    pending: z.array(pendingPlay).describe('Your own plays of this round.'),
    potions: z.array(potion),
    bonuses: z.array(bonus),
    activeBonuses: z.array(activeBonus),
    storage: z.record(z.string(), z.object({ public: stores, player: stores })).describe('What each mod lets you see.'),
  }),
);

export const commandReply = z.object({
  accepted: z.boolean(),
  type: z.string(),
  payload: z.record(z.string(), z.unknown()).optional(),
  result: z
    .object({
      status: z.enum(['applied', 'rejected', 'pending']),
      playedCardId: z.int().optional(),
      consumedHandIndex: count.optional(),
      handCardIds: z.array(z.int()).optional(),
      hand: z.array(card).optional(),
      reply: z.unknown().optional().describe("A mod's reply to a message."),
      error: problem.optional(),
    })
    .optional(),
});

const oneCard = z.object({ cardId: z.int(), card });
const cards = z.object({ cardIds: z.array(z.int()), cards: z.array(card) });
const placed = placedCard.extend({ locationIndex: lane });

/** The data of each event of the stream. Those after `leave` are this game's own. */
export const events = {
  state: snapshot,
  game_start: z.object({ roomId: z.string(), maxRounds: count }),
  round_start: z.object({ round: count, revealFirst: ownerId, timer }),
  card_revealed: placed,
  location_updated: location.extend({ locationIndex: lane }),
  ability_triggered: placed.extend({ effect: z.string(), message: z.string() }),
  game_over: z.object({
    winner,
    rewardsByPlayerId: z
      .record(z.string(), reward)
      .describe("A bot's is under its playerId, a person's under their sessionId."),
  }),
  draw_card: oneCard,
  hand_update: cards,
  peek_hand: cards,
  timer_update: z.object({ round: count, timer }),
  card_burned: oneCard,
  error: problem,
  leave: z.object({ reason: z.string() }),
  card_destroyed: placed,
  play_skipped: z.object({ name: z.string(), reason: z.string() }),
  potion_used: z.object({ ownerId, potion, locationIndex: lane.optional() }),
  bonus_played: activeBonus,
  mod_message: z.object({
    mod: z.string(),
    name: z.string(),
    payload: z.unknown(),
    ask: z.int().optional().describe('The replyTo of your answer.'),
  }),
  mod_announcement: z.object({ mod: z.string(), text: z.string() }),
  mod_fault: z.object({ mod: z.string(), message: z.string() }),
};

export type BotEvent = { [Type in keyof typeof events]: [Type, z.infer<(typeof events)[Type]>] }[keyof typeof events];
