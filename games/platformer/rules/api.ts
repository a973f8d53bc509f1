import type { Tone, Tune } from 'modloom';
import type { EntityKind, Tile } from './content.js';
import type { Damage } from './events.js';
import type { Box, Point } from './measures.js';
import type { Climber, Controller, Data, Entity, Placed } from './state.js';

/** Which entities are wanted. Each field narrows the search. */
export interface EntityQuery {
  kind?: string;
  team?: EntityKind['team'];
  /** Whether any of it is on the screen. */
  visible?: boolean;
  /** Those that overlap a box. */
  within?: Box;
  /** Those whose centres are in a circle. */
  near?: Point & { radius: number };
}

/** What mods get as `mod.game`. A mod may name its own content and assets without their prefix. */
export interface PlatformerApi {
  /** The climber. */
  player(): Climber;
  isPlayer(entity: Entity): boolean;
  /** The entities that fit, the climber first. Those of absent mods are left out. */
  entities(query?: EntityQuery): Entity[];
  /** An entity's entry, with its team and its full health. */
  kindOf(entity: Entity): EntityKind;
  /** An entity's name in the player's language. */
  nameOf(entity: Entity): string;
  /** Adds an entity whose feet are at a point. A level holds at most 500; past that, gives nothing. */
  spawn(kind: string, feet: Point, data?: Data): Entity | undefined;
  /** Takes an entity out of the level, without defeating it. */
  despawn(entity: Entity): void;
  /** Sends a blow through the `damage` event, and gives the health that it took. */
  hurt(target: Entity, damage: number | Partial<Damage>, attacker?: Entity): number;
  heal(target: Entity, amount: number): void;
  /** Sets an entity flying at this speed. */
  launch(entity: Entity, speed: Point): void;
  /** Puts an entity's feet at a point, at rest. */
  teleport(entity: Entity, feet: Point): void;

  /** The block at a point of the world. */
  tileAt(point: Point): Tile | undefined;
  /** The blocks that a box overlaps. */
  tilesIn(box: Box): Tile[];
  /** Whether something could stand on this point: a block, a placed block or the edge of the map. */
  isSolid(point: Point): boolean;
  /** The blocks that the player has put down, of one kind or of all. */
  placed(kind?: string): Placed[];

  /** The part of the world that is on the screen. */
  camera(): Box;
  toScreen(point: Point): Point;
  toWorld(point: Point): Point;
  /** How far up the climber is, and how high the goal is, in blocks. */
  altitude(): { now: number; best: number; top: number };

  /** Starts a controller. At most 200 run at once; past that, gives nothing. */
  startController(kind: string, data?: Data): Controller | undefined;
  stopController(controller: Controller): void;
  controllers(kind?: string): Controller[];

  /** Whether a key is down, by its `KeyboardEvent.code`. */
  isHeld(code: string): boolean;
  pause(paused: boolean): void;
  /** Plays an asset or a tune in place of the level's music, or silence for `null`. It follows the volume and the pause. */
  playMusic(music: string | Tune | null): void;
  /** Goes back to the level's own music. */
  resetMusic(): void;
  /** Plays a short synthesised sound. For a sound file there is `mod.assets.play`. */
  playTone(sound: Tone): void;
  /** Counts the level as climbed when this tick ends. */
  finishLevel(): void;
}
