import type { AdventureMod, ItemInput } from 'modloom/games/adventure';

const light = { encumbrance: 0.2 };
const food = { ...light, consumable: true };

/** What is gathered, made and sold. Ids that share a stem, such as `knife-`, are for recipes' wildcards. */
const GOODS: Record<string, ItemInput> = {
  stick: { ...light, name: 'stick', description: 'The ancestor of all technology.' },
  resin: { ...light, name: 'lump of resin', aliases: ['resin', 'sap'], description: 'It burns well, and loves you.' },
  wood: { name: 'billet of wood', aliases: ['wood'], description: 'A stick that has done well for itself.', value: 4 },
  flax: { ...light, name: 'length of flax', aliases: ['flax'], description: 'Three of these would plait into a wick.' },
  flint: { ...light, name: 'flint', aliases: ['stone'], description: 'Sharp on every side, like your aunt.' },
  quartz: {
    name: 'lump of quartz',
    aliases: ['quartz', 'crystal'],
    description: 'There is a lens in here somewhere. The smith could get it out.',
    value: 6,
  },
  shell: {
    ...light,
    name: 'shell',
    description: 'Hold it to your ear, and you can hear Mrs Oddment’s till.',
    value: 6,
  },
  feather: { ...light, name: 'goose feather', description: 'It still looks annoyed.', value: 8 },
  jar: { ...light, name: 'jar', description: 'It is a jar even when it is shut.', value: 2, soldBy: ['shopkeeper'] },

  apple: { ...food, name: 'apple', description: 'Red, round, and legal tender among geese.', heals: 4, value: 2 },
  'berry-black': { ...food, name: 'blackberry', aliases: ['berry'], description: 'Three make jam.', heals: 1 },
  'berry-rose': { ...food, name: 'rosehip', aliases: ['berry'], description: 'Itchy, until it is jam.', heals: 1 },
  herb: { ...food, name: 'herb', article: 'a', description: 'It smells as if it is good for you.', heals: 2, value: 2 },
  water: { ...food, name: 'cup of water', aliases: ['water'], description: 'Tea, with the tea left out.', heals: 1 },
  bun: {
    ...food,
    name: 'bun',
    description: 'It has one currant, for luck.',
    heals: 10,
    value: 2,
    soldBy: ['innkeeper'],
  },
  nettle_tea: {
    ...food,
    name: 'mug of nettle tea',
    aliases: ['nettle tea'],
    description: 'It tastes like being told off by a hedge.',
    heals: 3,
    value: 1,
    soldBy: ['innkeeper'],
  },
  'jam-black': { ...food, name: 'blackberry jam', article: 'some', description: 'Nearly ink.', heals: 15, value: 14 },
  'jam-rose': {
    ...food,
    name: 'rosehip jam',
    article: 'some',
    description: 'Sunset, spreadable.',
    heals: 15,
    value: 14,
  },
  healing_potion: {
    ...food,
    name: 'tonic',
    aliases: ['potion', 'healing potion'],
    description: 'You get better so as not to have to take any more.',
    heals: 25,
    value: 8,
  },

  'knife-kitchen': {
    name: 'kitchen knife',
    description: 'It is labelled KNIFE. It is for whittling and for fruit.',
    durability: 12,
    value: 4,
    soldBy: ['smith'],
  },
  'knife-flint': { name: 'flint knife', description: 'The latest thing, at one time.', durability: 4, value: 2 },
  axe: {
    name: 'axe',
    description: 'For chopping wood in the pinewood.',
    weapon: true,
    damage: 5,
    durability: 20,
    value: 4,
  },
  pickaxe: {
    name: 'pickaxe',
    aliases: ['pick axe'],
    description: 'A way of asking a rock a direct question.',
    weapon: true,
    damage: 5,
    value: 8,
    soldBy: ['smith'],
  },
  cudgel: { name: 'cudgel', aliases: ['club'], description: 'Blunt, but fair.', weapon: true, damage: 8, value: 8 },
  torch: { name: 'torch', description: 'It spits, smokes and smells of pine, and never goes out.', lightSource: true },
  lantern: { name: 'lantern', description: 'What a torch hopes to be when it grows up.', lightSource: true, value: 10 },

  wick: { ...light, name: 'wick', description: 'As thick as your wrist. It belongs in the great lamp.' },
  oil: {
    name: 'can of oil',
    aliases: ['oil', 'lamp oil'],
    description: 'Enough for the great lamp for one night.',
    value: 16,
    soldBy: ['shopkeeper'],
  },
  lens: { name: 'lens', description: 'It belongs in the great lamp. Through it, your thumb is a landscape.' },
};

export function addGoods(mod: AdventureMod): void {
  for (const [id, item] of Object.entries(GOODS)) mod.content.items.add(id, item);
}
