import { type Canvas, contentKind, type Entry, hook, type Optional, tuneSchema } from 'modloom';
import * as z from 'zod';
import { type Box, TILE } from './measures.js';
import type { Controller, Data, Entity, Placed } from './state.js';

/** Whether a block stops things: from every side, only from above, or not at all. */
export type Solidity = boolean | 'top';

/** A pixel of a map, as a block factory is shown it. */
export interface MapPixel {
  /** `#rrggbb` in lower case. */
  colour: string;
  red: number;
  green: number;
  blue: number;
  column: number;
  row: number;
}

/** One block of a level. It is frozen. */
export interface Tile extends Readonly<Box> {
  /** Its entry in `blocks`. */
  readonly block: string;
  readonly colour: string;
  readonly column: number;
  readonly row: number;
  readonly solid: Solidity;
  /** What its factory's `make` gave it. */
  readonly data: Readonly<Data>;
}

/** What a behaviour is asked about. */
export interface Contact {
  body: Entity;
  isPlayer: boolean;
  /** The blocks that the body is in or stands on: only those of the behaviour's `block`, if it names one. */
  tiles: readonly Tile[];
}

/** What the hooks of a placed block get. */
export interface PlacedContext {
  self: Placed;
  /** The ids of the assets that its kind declares. */
  resources: Record<string, string>;
}

const name = z.string().min(1).describe('What the player reads.');
const colour = z
  .string()
  .regex(/^#[\da-f]{6}$/i, 'expected a colour such as "#45a0ff"')
  .toLowerCase();
const solidity = z.union([z.boolean(), z.literal('top')]);
const size = z
  .number()
  .min(1)
  .max(16 * TILE);
const data = z.record(z.string(), z.json()).default({}).describe('What each one remembers at first.');
const asset = z.string().min(1);

export const music = z.union([asset, tuneSchema]).describe('A sound asset, or a tune written in notes.');

const block = z.strictObject({
  name,
  colours: z.array(colour).default([]).describe('The colours of a map that become this block.'),
  matches: hook<(pixel: Omit<MapPixel, 'column' | 'row'>) => boolean>('Claims further colours, such as a range.'),
  make: hook<(pixel: MapPixel) => Optional<{ solid?: Solidity; data?: Data }>>(
    'Gives one block its own solidity or data. It must follow from the pixel alone.',
  ),
  solid: solidity.default(false).describe('Whether it stops things. With "top", only from above.'),
  role: z.enum(['start', 'goal', 'checkpoint']).optional().describe('What it is to the climber.'),
  spawns: z.string().optional().describe('The entity that starts here.'),
  damage: z.number().min(0).default(0).describe('What touching it does to the climber.'),
  fill: z.string().optional().describe('The colour it is drawn in, when it has no `draw`.'),
  draw: hook<(canvas: Canvas, tile: Tile) => void>('Draws one block, in world coordinates.'),
});

type Change = (value: number, contact: Contact) => Optional<number>;

const behaviour = z.strictObject({
  block: z.string().optional().describe('It applies to bodies in or on this block. With none, everywhere.'),
  priority: z.number().default(0).describe('Higher runs first, then load order.'),
  update: hook<(contact: Contact) => Optional<boolean>>('Runs before a body moves. `false` holds it still.'),
  gravity: hook<Change>('What is added to its downward speed in this tick.'),
  velocityX: hook<Change>('How far it moves sideways in this tick. Its own speed stays as it is.'),
  velocityY: hook<Change>('How far it moves down in this tick.'),
  grip: hook<Change>('How quickly it reaches its pace on the ground: 1 is at once, and ice is near 0.'),
  walk: hook<Change>("The climber's walking speed."),
  jump: hook<Change>("The upward speed of the climber's jump."),
  bounce: hook<Change>('The share of its speed that it keeps off a wall.'),
  collides: hook<(tile: Tile, body: Entity, axis: 'x' | 'y') => Optional<boolean>>(
    'Whether a block stops a body that moves into it. With a `block`, it is asked of those alone. The first answer wins.',
  ),
});

const entity = z.strictObject({
  name,
  team: z.enum(['player', 'enemy', 'neutral']).default('enemy').describe('The last `player` added is the climber.'),
  width: size.default(14),
  height: size.default(14),
  health: z.number().positive().default(1),
  moves: z
    .enum(['falls', 'flies', 'freely'])
    .default('falls')
    .describe('What `flies` has no weight, and what moves `freely` passes through blocks too.'),
  damage: z.number().min(0).default(0).describe('What touching it does to the climber.'),
  stompable: z.boolean().default(false).describe('Whether landing on it hurts it, and not the climber.'),
  data,
  spawned: hook<(self: Entity) => void>('It has come into the level.'),
  update: hook<(self: Entity) => void>("Runs before it moves, in each tick that it is in the climber's room."),
  touched: hook<(self: Entity, player: Entity) => void>('Runs in each tick that it overlaps the climber.'),
  defeated: hook<(self: Entity) => void>('It has lost all its health.'),
  fill: z.string().default('#d95763').describe('The colour it is drawn in, when it has no `draw`.'),
  draw: hook<(canvas: Canvas, self: Entity) => void>('Draws it, in world coordinates.'),
});

const label = z.string().min(1);
/** A `KeyboardEvent.code`, or '' for no key. */
export const keyCode = z.string().regex(/^([A-Z][A-Za-z\d]{1,30})?$/, 'expected the code of a key, such as "KeyB"');
const control = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('key'), label, default: keyCode }),
  z.strictObject({ kind: z.literal('toggle'), label, default: z.boolean() }),
  z
    .strictObject({
      kind: z.literal('slider'),
      label,
      default: z.number(),
      min: z.number(),
      max: z.number(),
      step: z.number().positive().optional(),
    })
    .refine((slider) => slider.min <= slider.default && slider.default <= slider.max, 'the default is out of range'),
]);

const placeable = z.strictObject({
  name,
  text: z.string().default('').describe('What it does.'),
  columns: z.int().min(1).max(8).default(1),
  rows: z.int().min(1).max(8).default(1),
  solid: z.boolean().default(true),
  limit: z.int().min(1).max(100).default(3).describe('How many a level may hold.'),
  resources: z.record(z.string(), asset).default({}).describe('The assets it needs. One named `icon` pictures it.'),
  triggers: z
    .record(z.string(), z.strictObject({ x: z.number(), y: z.number(), width: size, height: size }))
    .default({})
    .describe('Areas that notice entities, measured from its top left corner.'),
  controls: z.record(z.string(), control).default({}).describe('The keys, sliders and toggles that each one has.'),
  data,
  placed: hook<(block: PlacedContext) => void>('It has been put down.'),
  removed: hook<(block: PlacedContext) => void>('It has been taken up.'),
  update: hook<(block: PlacedContext) => void>('Runs in each tick.'),
  pressed: hook<(block: PlacedContext, control: string) => void>('One of its keys has gone down.'),
  entered: hook<(block: PlacedContext, trigger: string, entity: Entity) => void>('Something came into a trigger.'),
  left: hook<(block: PlacedContext, trigger: string, entity: Entity) => void>('Something went out of a trigger.'),
  fill: z.string().default('#c9a15b').describe('The colour it is drawn in, when it has no `draw` and no icon.'),
  draw: hook<(canvas: Canvas, block: PlacedContext) => void>('Draws it, in world coordinates.'),
});

const controller = z.strictObject({
  automatic: z.boolean().default(false).describe('Whether one is always running, with no call to start it.'),
  persistent: z.boolean().default(false).describe('Whether it outlasts the room and the level.'),
  runsPaused: z.boolean().default(false).describe('Whether it is updated while the game is paused.'),
  data,
  started: hook<(self: Controller) => void>('It has been started.'),
  update: hook<(self: Controller) => void>('Runs in each tick.'),
  stopped: hook<(self: Controller) => void>('It has been stopped, or its room has ended.'),
  draw: hook<(canvas: Canvas, self: Controller) => void>('Draws over the world, in world coordinates.'),
  drawGui: hook<(canvas: Canvas, self: Controller) => void>('Draws on the GUI layer, in screen coordinates.'),
});

const level = z.strictObject({
  name,
  map: asset.describe("A PNG asset in its mod's `maps` folder: a pixel a block, 32 by 24 a room."),
  sky: z.string().default('#1b2240').describe('The colour behind it.'),
  music: music.optional(),
  rooms: z
    .array(z.strictObject({ name: name.optional(), sky: z.string().optional(), music: music.optional() }))
    .default([])
    .describe('What each room has of its own, from the bottom up.'),
  backdrop: hook<(canvas: Canvas, room: number) => void>('Draws behind the blocks, in screen coordinates.'),
});

export const kinds = {
  levels: contentKind("The climbs, played in order. A conversion's levels replace the game's own.", level, {
    placeholder: (): z.input<typeof level> => ({ name: 'Nowhere', map: ':' }),
  }),
  blocks: contentKind('Block factories: what each colour of a map becomes.', block),
  behaviours: contentKind('Changes to gravity, velocity and collisions.', behaviour),
  entities: contentKind('The climber, enemies and pickups.', entity, {
    placeholder: (): z.input<typeof entity> => ({ name: 'Climber', team: 'neutral', height: 20, health: 3 }),
  }),
  placeables: contentKind('Blocks that the player puts down and adjusts.', placeable),
  controllers: contentKind('Scripts with no body, which may outlast a room or run in a pause.', controller),
};

export type Block = Entry<z.output<typeof block>>;
export type Behaviour = Entry<z.output<typeof behaviour>>;
export type EntityKind = Entry<z.output<typeof entity>>;
export type Placeable = Entry<z.output<typeof placeable>>;
export type Level = Entry<z.output<typeof level>>;
export type ControllerKind = Entry<z.output<typeof controller>>;
export type Control = z.output<typeof control>;
