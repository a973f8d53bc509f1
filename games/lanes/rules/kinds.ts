// The kinds of content, and what their hooks are handed.
import { contentKind, hook, type Json, type Optional } from 'modloom';
import * as z from 'zod';
import type { Card } from './state.js';
import { DECK_SIZE, RARITIES } from './view.js';

/** Where a card stands, or would stand. */
export interface Place {
  card: Card;
  seat: number;
  /** Null for a card in hand that is aimed at no lane. */
  lane: number | null;
  /** Its owner's other cards in that lane. */
  allies: Card[];
  /** The opponent's cards in that lane. */
  enemies: Card[];
}

/** What the hooks of a card or a modifier are handed. */
export interface Context<Name extends string = string> extends Place {
  lane: number;
  /** Its named values, as they stand in this lane. */
  values: Record<Name, number>;
  /** One of them, as it stands against one card. */
  valueFor(name: Name, target: Card): number;
}

/** Power that some cards have for as long as its source lasts. */
export type Aura = { cards: Card[]; power: number };

/** `value` is the base with its upgrades. `target` is there when a hook asks through `valueFor`. */
export type Calculation = (context: Place & { value: number; target?: Card | undefined }) => Optional<number>;

type BonusContext = { seat: number; choice: Json };

const value = z.union([
  z.int(),
  z.strictObject({
    base: z.int(),
    upgrade: z.int().default(0).describe('Added for each upgrade of the card.'),
    calculate: hook<Calculation>('The value in one lane, or against one card. It must change nothing.'),
  }),
]);

const name = z.string().min(1).max(60);
const text = z.string().max(400);
const artSymbol = z.string().max(16).default('✨').describe('One emoji.');
const color = z.string().regex(/^#[\da-f]{6}$/i, 'expected a colour such as #e8743b');

const ability = {
  text: text.default('').describe('`{name}` shows a named value, live and coloured.'),
  effect: z.string().max(60).optional().describe('A short name for what it does, for bots.'),
  values: z.record(z.string(), value).default({}).describe('Named numbers: `2`, or `{ base, upgrade, calculate }`.'),
  warded: z.boolean().default(false).describe('The card cannot be weakened or destroyed.'),
  reveal: hook<(context: Context) => unknown>('The card has been played and turned over.'),
  ongoing: hook<(context: Context) => Optional<Aura | Aura[]>>('The power that it gives now. It must change nothing.'),
  joined: hook<(context: Context, ally: Card) => unknown>('Its owner has revealed another card in its lane.'),
  roundEnd: hook<(context: Context) => unknown>("All of a round's plays have been revealed."),
  destroyed: hook<(context: Context) => unknown>('The card has been destroyed.'),
};

const card = z.strictObject({
  name,
  number: z.int().min(1).optional().describe("For the game's own cards. A server numbers those of mods."),
  element: z.string(),
  rarity: z.enum(RARITIES).default('common'),
  cost: z.int().min(0),
  power: z.int(),
  upgradePower: z.int().default(1).describe('Power gained for each upgrade.'),
  flavor: text.default(''),
  artSymbol,
  collectible: z.boolean().default(true).describe('False keeps it out of decks and packs.'),
  ...ability,
});

const modifier = z.strictObject({
  name,
  maxStacks: z.int().min(1).default(99).describe('The base of each value is multiplied by the stacks.'),
  ...ability,
});

const potion = z.strictObject({
  name,
  text: text.describe('`{potency}` shows its potency, live and coloured.'),
  potency: z.int().default(0),
  rarity: z.enum(RARITIES).default('common').describe('For the mods that hand potions out.'),
  target: z.enum(['lane', 'none']).default('none'),
  color: color.default('#b07be0'),
  artSymbol,
  use: hook<(context: { seat: number; lane: number | null; potency: number }) => unknown>('It has been drunk.'),
});

const bonus = z.strictObject({
  name,
  text,
  artSymbol,
  pieces: z.int().min(1).default(1).describe('How many pieces make a card.'),
  initialPieces: z.int().min(0).default(0).describe('Given to each player at the start.'),
  minimumPieces: z.int().min(0).default(0).describe('Given after each round to a player who leads in a lane.'),
  weight: z.number().min(0).default(1).describe('How likely a piece won at random is to be of this card.'),
  duration: z.int().min(0).default(0).describe('The rounds that it stays in force, counting that of its play.'),
  expires: z
    .enum(['roundEnd', 'nextReveal'])
    .default('roundEnd')
    .describe('With `nextReveal` it also lasts while the round after its last is planned.'),
  choices: hook<(context: { seat: number }) => { label: string; value: Json }[]>('What it may be played with.'),
  play: hook<(context: BonusContext) => unknown>('It has been revealed.'),
  ongoing: hook<(context: BonusContext) => Optional<Aura | Aura[]>>('The power that it gives while in force.'),
  roundEnd: hook<(context: BonusContext) => unknown>('A round has ended with it in force.'),
  expired: hook<(context: BonusContext) => unknown>('It has run out.'),
});

const ABSENT = 'Its mod is switched off.';

export const kinds = {
  elements: contentKind('The families of cards.', z.strictObject({ name, color, artSymbol })),
  cards: contentKind('What decks are made of.', card, {
    placeholder: () => ({ name: 'Faded Card', element: '', cost: 1, power: 0, text: ABSENT, collectible: false }),
  }),
  modifiers: contentKind('Extra abilities that attach to one card, stack and write their own line.', modifier, {
    placeholder: () => ({ name: 'Faded Mark' }),
  }),
  potions: contentKind('Used once, for no energy.', potion, {
    placeholder: () => ({ name: 'Empty Bottle', text: ABSENT }),
  }),
  bonuses: contentKind('Cards outside the deck, gathered in pieces and played for no energy.', bonus, {
    placeholder: () => ({ name: 'Faded Bonus', text: ABSENT }),
  }),
  decks: contentKind(
    'Ready-made decks. A player who brings none is dealt one of these.',
    z.strictObject({ name, cards: z.array(z.string()).length(DECK_SIZE) }),
  ),
};

export type ValueInput = z.input<typeof value>;
export type Ability = Pick<z.output<typeof card>, keyof typeof ability>;
