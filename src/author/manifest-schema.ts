import { type Manifest, MOD_KINDS } from '../loader/manifest.js';

const text = { type: 'string' };
const id = { ...text, pattern: '^[^\\s_.:/@-][^\\s:/@]{0,99}$' };
const texts = { anyOf: [text, { type: 'array', items: text }] };
const versioned = { anyOf: [{ type: 'object', additionalProperties: text }, { type: 'array' }, text] };
const field = (description: string, shape: object): object => ({ description, ...shape });

const FIELDS = {
  id: field('Names the mod for good: its content, settings and storage go by it.', id),
  name: field('What players see. The id, if left out.', text),
  version: field('Such as "1.2.0" or "1.2.0-beta".', text),
  authors: field('Who made it.', { type: ['string', 'array'] }),
  description: field('Shown in the mod menu. A list is read as lines.', texts),
  icon: field('The path of an image in the mod.', text),
  game: field('The id of the game that it is for.', id),
  gameVersion: field('The versions of the game that it works with, such as "^1.2".', texts),
  main: field('The path of its script. index.ts, index.js, main.ts or main.js, if left out.', text),
  client: field('For an online game: the path of the script that runs in the page of each player.', text),
  kind: field('Libraries load first, then conversions, then addons.', { enum: MOD_KINDS, default: 'addon' }),
  depends: field('The mods that it needs, as in { "tips": "^1.2" }.', versioned),
  optional: field('The mods that it uses when they are there, and loads after.', versioned),
  conflicts: field('The mods that it cannot run beside.', versioned),
  provides: field('Other ids that it answers to.', versioned),
  before: field('The ids of mods that it loads before.', texts),
  after: field('The ids of mods that it loads after.', texts),
  permissions: field('What it asks the player to allow, such as "page".', texts),
  assets: field('Its images and sounds, as in { "coin": "images/coin.png" }.', versioned),
  side: field('Where it runs in an online game. With "client", its main script is a client half.', {
    enum: ['client', 'server', 'both'],
    default: 'both',
  }),
  multiplayer: field('Whether it works in an online game.', { type: ['boolean', 'string'] }),
  contentWarning: field('What a player may want to know first.', { type: ['string', 'array', 'boolean'] }),
  overlay: field("For a finished game: folders whose files replace or add to the game's.", texts),
  styles: field('For a finished game: style sheets to add to the page.', texts),
  scripts: field("For a finished game: plain scripts to add after the game's own.", texts),
  patches: field('For a finished game: code patches, or the path of a JSON file of them.', {
    type: ['array', 'object', 'string'],
  }),
} satisfies Partial<Record<keyof Manifest, object>>;

/** The JSON Schema of `mod.json`, for editors. A test holds it to the fields that the loader reads. */
export const MANIFEST_SCHEMA = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'A modloom mod',
  type: 'object',
  required: ['id', 'version'],
  properties: FIELDS,
  patternProperties: { '^([$_]|//|x-|(homepage|license|repository|keywords|tags)$)': {} },
  additionalProperties: false,
  allowComments: true,
  allowTrailingCommas: true,
};
