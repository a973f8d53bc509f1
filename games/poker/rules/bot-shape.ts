import * as z from 'zod';

const int = z.number().meta({ type: 'integer' });
const text = z.string();

const card = z.object({
  id: int.describe('The same for as long as the card exists.'),
  key: text.describe('Such as j_joker, c_fool or H_A.'),
  set: text.describe("DEFAULT, ENHANCED, JOKER, TAROT, PLANET, SPECTRAL, VOUCHER, BOOSTER, or a mod's own."),
  label: text,
  value: z.object({ suit: text.optional(), rank: text.optional(), effect: text }),
  modifier: z.object({
    seal: text.optional(),
    edition: text.optional(),
    enhancement: text.optional(),
    eternal: z.boolean().optional(),
    perishable: int.optional().describe('Rounds left.'),
    rental: z.boolean().optional(),
  }),
  state: z.object({ debuff: z.boolean(), hidden: z.boolean(), highlight: z.boolean() }).partial(),
  cost: z.object({ sell: int, buy: int }),
});

const area = z.object({ count: int, limit: int, highlighted_limit: int.optional(), cards: z.array(card) });

const blind = z.object({
  type: z.enum(['SMALL', 'BIG', 'BOSS']),
  status: z.enum(['SELECT', 'CURRENT', 'UPCOMING', 'DEFEATED', 'SKIPPED']),
  name: text,
  effect: text,
  score: int,
  tag_name: text,
  tag_effect: text,
});

const hand = z.object({
  order: int.describe('1 is the best hand.'),
  level: int,
  chips: int,
  mult: int,
  played: int,
  played_this_round: int,
  example: z.array(z.tuple([text, z.boolean()])).describe('Card keys, each with whether it scores.'),
});

/** A run as BalatroBot's clients read it. */
export const gamestateShape = z.object({
  state: z.enum(['MENU', 'BLIND_SELECT', 'SELECTING_HAND', 'ROUND_EVAL', 'SHOP', 'SMODS_BOOSTER_OPENED', 'GAME_OVER']),
  round_num: int,
  ante_num: int,
  money: int,
  won: z.boolean(),
  deck: text.optional(),
  stake: text.optional(),
  seed: text.optional(),
  used_vouchers: z.record(text, text),
  hands: z.record(text, hand),
  round: z.object({
    hands_left: int,
    hands_played: int,
    discards_left: int,
    discards_used: int,
    reroll_cost: int,
    chips: int,
  }),
  blinds: z.record(text, blind).describe('Under small, big and boss.'),
  jokers: area,
  consumables: area,
  hand: area,
  cards: area.describe('The draw pile, which is dealt from its end.'),
  shop: area.optional(),
  vouchers: area.optional(),
  packs: area.optional(),
  pack: area.optional(),
});

export type Gamestate = z.infer<typeof gamestateShape>;
export type BotArea = z.infer<typeof area>;
export type BotBlind = z.infer<typeof blind>;
export type BotCard = z.infer<typeof card>;
export type BotHand = z.infer<typeof hand>;

const STATES = {
  blinds: 'BLIND_SELECT',
  round: 'SELECTING_HAND',
  cashOut: 'ROUND_EVAL',
  shop: 'SHOP',
  pack: 'SMODS_BOOSTER_OPENED',
  over: 'GAME_OVER',
} as const;

/** To a client, a run that has just been won is waiting to cash out. */
export function stateOf({ phase, outcome }: { phase: keyof typeof STATES; outcome?: string }): Gamestate['state'] {
  return STATES[outcome === 'won' ? 'cashOut' : phase];
}
