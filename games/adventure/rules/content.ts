// The kinds of content. An id inside an entry needs no prefix: its own mod is tried, then the game, then other mods.
import { contentKind, hook, type Optional } from 'modloom';
import * as z from 'zod';
import type { Command, Reply } from './command.js';
import { recipeSchema } from './crafting/recipe.js';
import { readRecipeFile } from './crafting/recipe-files.js';

const id = z.string().min(1);
const ids = z.array(id).default([]);
const off = z.boolean().default(false);
const amount = z.number().min(0);

const named = {
  name: z.string().min(1),
  description: z.string().default(''),
  aliases: z.array(z.string()).default([]).describe('Other things that the player may call it.'),
  describe: hook<() => Optional<string>>('Its description as things stand. It must change nothing.'),
  respond: hook<(command: Command) => Optional<Reply>>('Answers a command that concerns it, in place of the verb.'),
  extra: z.record(z.string(), z.unknown()).default({}).describe('Fields that only mods read.'),
};

const article = z.string().optional().describe('"a", "an", "some" or "the", or empty for a proper name.');

const item = z.strictObject({
  ...named,
  article,
  takeable: z.boolean().default(true),
  scenery: off.describe('The description of its room mentions it, so it is neither listed nor taken.'),
  hidden: off.describe('Unseen until its room is searched.'),
  location: id.optional().describe('A room in which one lies, besides the rooms that list it.'),
  soldBy: ids.describe('Merchants who never run out of it.'),
  value: amount.default(0).describe('Its price. Merchants pay half, and buy nothing that is worth 0.'),
  encumbrance: amount.default(1),
  consumable: off,
  heals: z.number().default(0),
  weapon: off,
  damage: amount.default(0),
  armor: off,
  defense: amount.default(0),
  durability: z.int().positive().optional().describe('How much wear it takes as a tool.'),
  magical: off,
  fragile: off.describe('It breaks when thrown.'),
  lightSource: off,
  lit: z.boolean().default(true).describe('Whether a source of light starts out shining.'),
  readable: z.strictObject({ lore: z.string() }).optional(),
  container: off,
  contents: ids,
  openable: off,
  open: off,
  locked: off,
  key: id.optional().describe('The item that unlocks it.'),
});

const resource = z.strictObject({
  materials: z.array(id).describe('One of these is found each time.'),
  maxUses: z.int().min(0).default(3).describe('How often in a day.'),
  tool: id.optional().describe('An item that it takes.'),
});

const room = z.strictObject({
  ...named,
  exits: z.record(z.string(), id).default({}).describe('Rooms by direction, or by any other word.'),
  entrances: z.record(id, z.string()).default({}).describe('Exits of other rooms that lead here: directions by room.'),
  secret: off.describe("Unless it is secret, a mod's room that no exit leads to is entered by its own exits."),
  items: ids,
  hiddenItems: ids.describe('Unseen until the room is searched.'),
  scenery: z
    .record(z.string(), z.string())
    .default({})
    .describe('What there is to examine, by names such as "oak, tree".'),
  entity: id.optional().describe('A character who is here unless it says otherwise.'),
  visited: off,
  dark: off,
  outdoors: off.describe('The sky is seen from here.'),
  locked: off,
  key: id.optional().describe('The item that unlocks it.'),
  gatheringResources: z.record(z.string(), resource).default({}).describe('By the word for it, such as "mine".'),
  blocked: hook<(direction: string) => Optional<string>>('Why an exit cannot be taken now. It must change nothing.'),
  entered: hook<(first: boolean) => Optional<string>>('Runs when the player has come in. Text is shown.'),
});

const speech = z.union([z.string(), hook<() => Optional<string>>('What is said. It may change things.').unwrap()]);

const topic = z.union([
  speech,
  z.strictObject({
    reply: speech,
    aliases: z.array(z.string()).default([]),
    when: hook<() => boolean>('Whether it can be asked about now. It must change nothing.'),
  }),
]);

const stop = z.strictObject({
  time: z.number().min(0).max(24).describe('The hour from which it holds.'),
  location: id,
  behaviors: z.array(z.string()).default([]).describe('What they are doing, such as "mending nets".'),
});

const entity = z.strictObject({
  ...named,
  article,
  gender: z.string().optional().describe('"male" is "him" to the parser, "female" is "her", and any other is both.'),
  currentLocation: id.optional(),
  aiRoutine: z.strictObject({ schedule: z.array(stop).default([]) }).optional(),
  dialogue: z
    .strictObject({ greeting: speech.optional(), topics: z.record(z.string(), topic).default({}) })
    .default({ topics: {} }),
  relationship: z.number().default(0).describe('From -100 to 100. Friends give a discount.'),
  friendshipLevel: z.number().default(0).describe('Gifts raise it too. It counts for `relationship` where higher.'),
  romanceLevel: z.number().default(0).describe('Only mods raise it. It counts for `relationship` where higher.'),
  favoriteGifts: ids,
  merchant: off,
  inventory: ids.describe('Its wares, one for each time that they are listed.'),
  prices: z.record(id, amount).default({}).describe('In place of the value of an item.'),
  peaceful: z.boolean().default(true).describe('If not, it attacks a player who lingers.'),
  health: amount.default(20),
  maxHealth: amount.optional(),
  damage: amount.default(3),
  defense: amount.default(0),
  drops: ids.describe('Left behind when it loses. A peaceful character fights back only if it has some.'),
  fleeChance: z.number().min(0).max(1).default(0).describe('Of giving up at each blow, once badly hurt.'),
  tamable: off.describe('A favourite gift makes it follow the player.'),
  defeated: hook<() => Optional<string>>('Runs when it has lost a fight. Text is shown in place of the usual.'),
});

const noun = z.strictObject({
  among: z
    .enum(['held', 'here', 'characters', 'wares', 'resources', 'any'])
    .default('any')
    .describe('Where to look first.'),
  optional: off,
  many: off.describe('It may be a list, a number of things, or "all".'),
  orText: off.describe('Words that name nothing are left to the verb.'),
  suits: hook<(thing: NonNullable<Command['object']>) => boolean>('Whether a thing is a likely one.'),
});

const verb = z.strictObject({
  words: z.array(z.string().min(1)).min(1).describe('What the player types, such as "pick up". The first is its name.'),
  help: z.string().optional().describe('A verb without it is left out of the list.'),
  grammar: z.string().optional().describe('A rule of any grammar whose words also mean this verb.'),
  object: noun.optional().describe('Without it, the verb reads the words itself.'),
  prepositions: z.array(z.string()).default([]),
  indirect: noun.optional(),
  prose: off.describe("What follows is the player's own text, so a full stop ends it only before another verb."),
  free: off.describe('It takes no time and changes nothing, so `undo` passes over it.'),
  run: hook<(command: Command) => Optional<Reply>>('Does it.').unwrap(),
});

const goal = z.strictObject({
  name: z.string().min(1),
  points: z.int().min(0).default(0),
  hints: z.array(z.string()).default([]).describe('From the gentlest to the plainest.'),
  after: ids.describe('Goals that must be reached before this one is listed or hinted at.'),
  reached: hook<() => boolean>('Asked after every turn. Without it, call `mod.game.achieve`.'),
  ending: z.string().optional().describe('Reaching this goal wins the game, with these words.'),
});

const grammar = z.strictObject({
  rules: z
    .record(z.string(), z.array(z.string()))
    .describe(
      'Words by what they mean: a verb, "greetings", "farewells", "affirmations", "negations", "articles" or "fillers".',
    ),
});

export const kinds = {
  rooms: contentKind('Places to be.', room, { placeholder: () => ({ name: 'Mist', description: 'All is mist.' }) }),
  items: contentKind('Things. All of one id are alike.', item, { placeholder: () => ({ name: 'faded thing' }) }),
  entities: contentKind('People and creatures.', entity, { placeholder: () => ({ name: 'stranger' }) }),
  recipes: contentKind('What can be crafted. Grid recipes of Vintage Story load as they are.', recipeSchema, {
    readFile: readRecipeFile,
  }),
  verbs: contentKind('What the player can type. Of two with one word, the later has it.', verb),
  goals: contentKind('The steps of a quest, with their points and hints.', goal),
  grammars: contentKind('More words for the parser.', grammar),
};

export type Item = z.output<typeof item>;
export type Room = z.output<typeof room>;
export type Entity = z.output<typeof entity>;
export type Verb = z.output<typeof verb>;
export type Noun = z.output<typeof noun>;
export type ItemInput = z.input<typeof item>;
export type RoomInput = z.input<typeof room>;
export type EntityInput = z.input<typeof entity>;
export type RecipeInput = z.input<typeof recipeSchema>;
