import * as z from 'zod';

const position = z.int().min(0);
const positions = z.array(position).max(1000);
const amount = z.int().min(0).optional();

/** One of BalatroBot's names, or the id of something that a mod has added. */
function named(names: string) {
  const known = names.split(' ');
  const expected = `expected one of ${known.join(', ')}, or a mod's id`;
  return z.union([z.enum(known), z.string().regex(/^[^:]+:.+$/, expected)], expected);
}

function exactlyOne(...names: string[]): [(params: Record<string, unknown>) => boolean, string] {
  const given = (value: unknown): boolean => value !== undefined && value !== false;
  return [
    (params) => names.filter((name) => given(params[name])).length === 1,
    `give exactly one of ${names.join(', ')}`,
  ];
}

export const none = z.object({});

export const file = z.object({
  path: z.string().max(4096).describe('Absolute, or from the folder that the game was started in.'),
});

export const start = z.object({
  deck: named(
    'RED BLUE YELLOW GREEN BLACK MAGIC NEBULA GHOST ABANDONED CHECKERED ZODIAC PAINTED ANAGLYPH PLASMA ERRATIC',
  ),
  stake: named('WHITE RED GREEN BLACK BLUE PURPLE ORANGE GOLD'),
  seed: z.string().max(256).optional().describe('Used exactly as given. Made up when absent or empty.'),
  locked: z.array(z.string()).max(10_000).optional().describe('Keys to keep out of the pools.'),
  challenge: z.string().optional().describe('The id of a challenge to play.'),
});

export const selection = z.object({ cards: positions.min(1).describe('Positions in the hand, from 0.') });

export const buy = z
  .object({
    card: position.optional().describe('A position in "shop".'),
    voucher: position.optional().describe('A position in "vouchers".'),
    pack: position.optional().describe('A position in "packs".'),
  })
  .refine(...exactlyOne('card', 'voucher', 'pack'));

export const sell = z
  .object({ joker: position.optional(), consumable: position.optional() })
  .refine(...exactlyOne('joker', 'consumable'));

export const use = z.object({
  consumable: position,
  cards: positions.optional().describe('Positions in the hand, for a consumable that acts on cards.'),
});

export const pack = z
  .object({
    card: position.optional().describe('A position in "pack".'),
    targets: positions.optional().describe('Positions in the hand, for a consumable that acts on cards.'),
    skip: z.boolean().optional().describe('Closes the pack.'),
  })
  .refine(...exactlyOne('card', 'skip'));

const order = positions.optional().describe('Every present position once, in the new order.');
export const rearrange = z
  .object({ hand: order, jokers: order, consumables: order })
  .refine(...exactlyOne('hand', 'jokers', 'consumables'));

export const add = z.object({
  key: z.string().max(256).describe('Such as j_joker, c_fool, v_blank, p_arcana_normal_1 or H_A.'),
  seal: named('RED BLUE GOLD PURPLE').optional().describe('For a playing card.'),
  edition: named('FOIL HOLO POLYCHROME NEGATIVE').optional().describe('A consumable can only be NEGATIVE.'),
  enhancement: named('BONUS MULT WILD GLASS STEEL STONE GOLD LUCKY').optional().describe('For a playing card.'),
  eternal: z.boolean().optional().describe('For a joker.'),
  perishable: z.int().min(1).optional().describe('For a joker: the rounds that it lasts.'),
  rental: z.boolean().optional().describe('For a joker.'),
});

export const set = z
  .object({
    money: amount,
    chips: z.number().min(0).refine(Number.isInteger, 'expected a whole number').meta({ type: 'integer' }).optional(),
    ante: amount,
    round: amount,
    hands: amount,
    discards: amount,
    shop: z.boolean().optional().describe('Stocks the shop afresh.'),
  })
  .refine(
    (params) => Object.keys(params).length > 0,
    'give at least one of money, chips, ante, round, hands, discards, shop',
  );
