import { type ContentKind, contentKind, didYouMean, hook, type Optional } from 'modloom';
import * as z from 'zod';
import type { Play } from './api-types.js';
import type { Attributed } from './attributes.js';
import { type Hook, playHooks, type Values } from './hooks.js';
import { RULE_NAMES, type RuleChanges } from './rule-book.js';
import type { Blind, Card, Consumable, Face, Item, Joker, Pack, Tag, Voucher } from './state.js';
import { STANDARD_WEIGHT } from './weights.js';

/** Played cards, laid out for a hand to recognise itself in. */
export interface Shape {
  cards: readonly Card[];
  /** Cards of one rank together: the largest group first, then the highest. Cards with no rank are left out. */
  groups: readonly (readonly Card[])[];
  flush: readonly Card[] | undefined;
  straight: readonly Card[] | undefined;
}

const amount = z.number().optional();
const count = z.int().min(0);
const ids = z.array(z.string()).default([]);
const scalars = z.record(z.string(), z.union([z.number(), z.string()]));
/** Its type is written out, or the declarations would list every rule for every kind. */
const rules: z.ZodOptional<z.ZodType<RuleChanges, RuleChanges>> = strict(
  Object.fromEntries(RULE_NAMES.map((name) => [name, amount])),
)
  .optional()
  .describe('Amounts added to the rules while it is in play.');
const gives = strict({ chips: amount, mult: amount, money: amount, xMult: amount })
  .optional()
  .describe('What it adds whenever it scores.');

const named = {
  name: z.string().min(1),
  text: z.string().default('').describe('It may name `values`, `memory`, `gives`, `rules` and `luck` in braces.'),
  order: amount.describe('Its place in pools and lists. Entries with none come last.'),
  art: strict({ asset: z.string().optional(), motif: z.string().optional(), hue: amount }).optional(),
  values: z
    .union([scalars, z.custom<() => Values>((value) => typeof value === 'function')])
    .optional()
    .describe('Its numbers, or a function that returns them.'),
  shows: hook<Hook<unknown, unknown, Values>>('Returns more variables for its text.'),
};
const weighed = {
  weight: z.number().min(0).default(STANDARD_WEIGHT).describe('How often it is picked, beside others of its pool.'),
  weigh: hook<Hook<undefined, { weight: number }, number>>('Returns its weight now, given its `weight`.'),
};
const pooled = {
  ...weighed,
  attributes: ids.describe('Words that `game.poll` can ask for.'),
  available: hook<Hook<undefined, unknown, boolean>>('Returns whether it may be offered now.'),
};
const remembering = {
  memory: scalars.optional().describe('What each one remembers at first.'),
  created: hook<Hook<unknown, unknown, void>>('One has been made.'),
};
const inPlay = {
  rules,
  wares: z.record(z.string(), z.number()).optional().describe('Amounts added to the weights of `wares`.'),
};
const starting = {
  ...named,
  ...inPlay,
  ...playHooks<undefined>(),
  vouchers: ids,
  consumables: ids,
  jokers: z.array(strict({ key: z.string(), edition: z.string().optional(), stickers: ids })).default([]),
  faces: hook<Hook<undefined, { faces: readonly Face[] }, Face[]>>('Returns its cards, given one of each.'),
  runStarted: hook<Hook<undefined>>('Its cards have been made.'),
};
const look = z.string().optional().describe('An id from `mod.assets.id`, or a colour such as `#1a2b3c`.');
const onCard = {
  ...named,
  ...pooled,
  gives,
  repeats: count.default(0).describe('How many more times the card takes effect.'),
  scored: hook<Hook<Card, { play: Play }>>('The card scores.'),
  held: hook<Hook<Card, { play: Play }>>('The card stayed in the hand while a play is scored.'),
  heldAtEnd: hook<Hook<Card, { play?: Play }>>('The card is in the hand as the round ends, after `play`.'),
  discarded: hook<Hook<Card>>('The card is discarded.'),
  breaks: hook<Hook<Card, unknown, boolean>>('Returns true to destroy the card after it has scored.'),
};

/** Every kind of content in the game. */
export const kinds = {
  jokers: kind(
    'Jokers, which act from left to right.',
    {
      ...named,
      ...pooled,
      ...remembering,
      ...inPlay,
      ...playHooks<Joker>(),
      gives,
      rarity: z.string().default('common'),
      cost: count.default(4),
      copyable: z.boolean().default(true).describe('Whether other jokers can copy its hooks.'),
      never: ids.describe('Stickers that it cannot have.'),
      copies: hook<Hook<Joker, unknown, Joker>>('Returns the joker whose hooks it takes on.'),
      gained: hook<Hook<Joker>>('The player has gained it.'),
      sold: hook<Hook<Joker>>('It has been sold.'),
    },
    { cost: 0, copyable: false },
  ),
  consumables: kind(
    'Tarots, planets and other cards that are used once.',
    {
      ...named,
      ...pooled,
      kind: z.string().describe('An id of `consumableKinds`.'),
      cost: count.default(3),
      levels: z.string().optional().describe('The hand that it raises by one level.'),
      targets: strict({ min: count.default(1), max: count })
        .optional()
        .describe('How many cards it is used on.'),
      secret: strict({ among: z.array(z.string()), chance: z.number() })
        .optional()
        .describe('Keeps it out of its pool. It takes the place of a card of these kinds in a pack, by chance.'),
      blocked: hook<Hook<Consumable, { cards: readonly Card[] }, string>>('Returns why it cannot be used now.'),
      use: hook<Hook<Consumable, { cards: readonly Card[] }>>('It is used on `cards`, in the order of the hand.'),
    },
    { kind: 'missing', cost: 0, blocked: () => 'Its mod is switched off.' },
  ),
  consumableKinds: kind(
    'Families of consumables, each with a pool.',
    { ...named, fallback: z.string().optional().describe('The card made when the pool is used up.') },
    {},
  ),
  vouchers: kind(
    'Upgrades that last for the run.',
    {
      ...named,
      ...pooled,
      ...inPlay,
      ...playHooks<Voucher>(),
      cost: count.default(10),
      requires: ids,
      fallback: z.boolean().default(false).describe('It is offered when no other voucher is left.'),
      redeemed: hook<Hook<Voucher>>('The player has gained it.'),
    },
    {},
  ),
  packs: kind(
    'Booster packs.',
    {
      ...named,
      ...pooled,
      family: z.string(),
      cost: count,
      size: count,
      picks: count.min(1).default(1),
      first: z.boolean().default(false).describe('It is the first pack that a run offers.'),
      dealsHand: z.boolean().default(false),
      make: hook<Hook<Pack, { index: number }, Item>>('Returns one of its cards.'),
    },
    { family: 'missing', cost: 0, size: 0 },
  ),
  wares: kind(
    'What fills the slots of the shop.',
    { ...named, ...weighed, make: hook<Hook<undefined, unknown, Item>>('Returns an item to sell.') },
    { weight: 0 },
  ),
  tags: kind(
    'Rewards for skipping a blind.',
    { ...named, ...pooled, ...remembering, ...inPlay, ...playHooks<Tag>(), minAnte: amount },
    {},
  ),
  blinds: kind(
    'Small, big and boss blinds.',
    {
      ...named,
      ...pooled,
      ...remembering,
      ...inPlay,
      ...playHooks<Blind>(),
      slot: z.enum(['small', 'big', 'boss']).default('boss'),
      scale: z.number().positive().default(2).describe('Multiplies the target of the ante.'),
      disabledScale: amount.describe('Its scale once it is switched off.'),
      reward: count.default(5),
      minAnte: z.int().default(1),
      showdown: z.boolean().default(false).describe('It is a boss of the final ante, and of no other.'),
      caps: rules.describe('The most that these rules can be while it is played.'),
    },
    {},
  ),
  decks: kind('What a run starts with.', starting, {}),
  challenges: kind(
    'Runs with a start and rules of their own, on top of those of the deck.',
    {
      ...starting,
      deck: z.string().optional().describe('The deck that it is played with, whichever the player chose.'),
      stake: z.string().optional().describe('The stake that it is played at, whichever the player chose.'),
      bans: ids.describe('Ids to keep out of the pools.'),
    },
    {},
  ),
  skins: kind(
    'Looks of the table. Each is laid over those before it.',
    {
      ...named,
      back: look,
      border: look,
      background: look,
      faces: z.record(z.string(), z.string()).optional().describe('Images of whole cards, by keys such as `H_A`.'),
      when: hook<Hook<undefined, unknown, boolean>>('Returns whether it applies now. It must change nothing.'),
    },
    {},
  ),
  stakes: kind(
    'Difficulties. Each includes those before it.',
    { ...named, rules, stickers: ids, targets: z.array(z.number().positive()).min(1).optional() },
    {},
  ),
  hands: kind(
    'Poker hands. The matching one with the highest `strength` is played.',
    {
      ...named,
      strength: z.number(),
      chips: z.number(),
      mult: z.number(),
      perLevel: strict({ chips: z.number(), mult: z.number() }),
      secret: z.boolean().default(false).describe('Hidden until it has been played.'),
      match: hook<(shape: Shape) => Optional<readonly Card[]>>('Returns the cards that score, if it is there.'),
    },
    { strength: 0, chips: 0, mult: 1, perLevel: { chips: 0, mult: 0 } },
  ),
  ranks: kind(
    'Ranks of playing cards.',
    {
      ...named,
      height: z.int().min(0).max(30).describe('Its place in a straight.'),
      alsoLow: z.boolean().default(false).describe('It can also start a straight, at height 1.'),
      chips: z.number(),
      face: z.boolean().default(false),
    },
    { height: 0, chips: 0 },
  ),
  suits: kind(
    'Suits of playing cards.',
    { ...named, symbol: z.string(), colour: z.string().describe('Such as `red` or `black`.') },
    { symbol: '?', colour: 'none' },
  ),
  enhancements: kind(
    'What a playing card is made of.',
    {
      ...onCard,
      blank: z.boolean().default(false).describe('The card has no rank or suit, and always scores.'),
      wild: z.boolean().default(false).describe('The card is of every suit.'),
    },
    {},
  ),
  editions: kind(
    'Finishes of cards and jokers.',
    {
      ...onCard,
      cost: count.default(0).describe('Added to the price.'),
      chance: z.number().min(0).default(0),
      fixedChance: z.boolean().default(false).describe('The rule `editionRate` does not apply.'),
      slots: count.default(0).describe('Slots that it adds to its area. Playing cards never roll such an edition.'),
    },
    {},
  ),
  seals: kind('Stamps on playing cards.', onCard, {}),
  stickers: kind(
    'Marks that higher stakes put on jokers.',
    {
      ...named,
      ...pooled,
      memory: remembering.memory,
      roll: strict({ shop: z.string(), pack: z.string(), above: z.number(), upTo: z.number().default(1) })
        .optional()
        .describe('Its streams, and the draws that give it. Stickers on one stream share a draw.'),
      permanent: z.boolean().default(false).describe('The joker cannot be sold or destroyed.'),
      price: amount.describe('Replaces the price of the joker.'),
      roundEnded: hook<Hook<Joker>>('The round is over.'),
    },
    {},
  ),
  rarities: kind(
    'Rarities of jokers, each with a pool.',
    {
      ...named,
      ...weighed,
      stream: z.string().optional().describe('The one stream that its jokers are picked on, whatever the source.'),
    },
    { weight: 0 },
  ),
  pollTypes: kind(
    'How `game.poll` treats the type that has the same id.',
    {
      ...named,
      chance: z.number().min(0).max(1).default(1).describe('How often a poll gives anything.'),
      oneDraw: z.boolean().default(false).describe('The draw for the chance also picks the entry.'),
      stream: z.string().optional().describe('The stream that polls draw on.'),
      perAnte: z.boolean().default(true).describe('Each ante has a stream of its own.'),
      ignoresAppend: z.boolean().default(false).describe('`append` does not change the stream.'),
      entries: hook<Hook<undefined, unknown, readonly Attributed[]>>('Returns its pool, if that is not content.'),
    },
    {},
  ),
};

export type KindName = keyof typeof kinds;

/** An object that refuses unknown fields, and suggests the right spelling. */
export function strict<S extends z.ZodRawShape>(shape: S): z.ZodObject<z.core.util.Writeable<S>, z.core.$strict> {
  const unknown = (key: string): string => `there is no field "${key}".${didYouMean(key, Object.keys(shape))}`;
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? issue.keys.map(unknown).join(' ').replace(/\.$/, '') : undefined,
  });
}

type Fields<S extends z.ZodRawShape> = ReturnType<typeof strict<S>>;

/** `inert` has what the placeholder needs beyond a name. */
function kind<S extends z.ZodRawShape>(
  doc: string,
  shape: S,
  inert: Partial<z.input<Fields<S>>>,
): ContentKind<z.input<Fields<S>>, z.output<Fields<S>>> {
  const text = 'Its mod is switched off. It does nothing until the mod is back.';
  const placeholder = (id: string): z.input<Fields<S>> =>
    ({ name: id, text, ...inert }) as unknown as z.input<Fields<S>>;
  return contentKind(doc, strict(shape), { placeholder });
}
