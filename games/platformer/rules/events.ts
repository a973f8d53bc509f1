import { type Canvas, cancellable, modify, notify } from 'modloom';
import type { Point } from './measures.js';
import type { Entity, Placed } from './state.js';

/** One blow, as it passes through the `damage` event. */
export interface Damage {
  /** With 0, nothing happens at all. */
  amount: number;
  /** The rules deal `touch`, `stomp` and `block`. A mod may name others. */
  kind: string;
  /** The speed that the target is thrown at, if any. */
  push: Point | null;
}

/** Who hurts whom. */
export interface Blow {
  target: Entity;
  attacker: Entity | undefined;
}

/** A click or a tap. `x` and `y` are on the screen. */
export interface Click extends Point {
  button: number;
  world: Point;
}

type InRoom = { level: string; room: number };

export const events = {
  levelLoading: notify<{ level: string }>('A level is about to be set up. The state is still that of the last.'),
  levelStarted: notify<{ level: string; resumed: boolean }>('A level has begun, or goes on after a change of mods.'),
  levelEnded: notify<{ level: string; reason: 'cleared' | 'left' }>('A level is over.'),
  roomStarted: notify<InRoom>('The climber has come into a room.'),
  roomEnded: notify<InRoom>('The climber is leaving a room.'),

  beforeUpdate: cancellable<void>('A tick is about to be played. `true` cancels it.'),
  update: notify('The middle of a tick: the climber has been steered, and nothing has moved yet.'),
  afterUpdate: notify('A tick has been played.'),
  pauseChanged: notify<{ paused: boolean }>('The game has been paused, or goes on.'),

  beforeDraw: cancellable<Canvas>('Draws behind the blocks, in world coordinates. `true` cancels the world.'),
  draw: notify<Canvas>('Draws over the blocks and under the entities, in world coordinates.'),
  afterDraw: notify<Canvas>('Draws over the entities, in world coordinates.'),
  beforeDrawGui: cancellable<Canvas>('Draws under the GUI, in screen coordinates. `true` cancels the GUI.'),
  drawGui: notify<Canvas>('Draws the GUI, in screen coordinates.'),
  afterDrawGui: notify<Canvas>('Draws over everything, in screen coordinates.'),

  keyPressed: cancellable<{ code: string }>('A key has gone down. `true` keeps it from the game.'),
  keyReleased: notify<{ code: string }>('A key that the game had has come up.'),
  mousePressed: cancellable<Click>('The playfield has been clicked. `true` keeps it from the game.'),

  jumped: notify<{ charge: number; direction: -1 | 0 | 1 }>('The climber has jumped. A full `charge` is 1.'),
  landed: notify<{ entity: Entity; speed: number; long: boolean }>('Something has come down on the ground.'),
  bumped: notify<{ entity: Entity; side: 'left' | 'right' | 'top' }>('Something in the air has hit a block.'),
  checkpointReached: notify<Point>('The climber will come back here.'),

  spawned: notify<{ entity: Entity }>('An entity has come into the level.'),
  damage: modify<Damage, Blow>('A blow, before it lands.'),
  damaged: notify<Blow & { damage: Damage }>('A blow has landed.'),
  defeated: notify<Blow>('An entity has lost all its health. The climber then goes back to the checkpoint.'),

  blockPlaced: notify<{ block: Placed }>('The player has put a block down.'),
  blockRemoved: notify<{ block: Placed }>('A placed block has been taken up.'),
};
