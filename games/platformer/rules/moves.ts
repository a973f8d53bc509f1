import type { InputEvent } from 'modloom';
import { TICKS_A_SECOND } from './measures.js';
import type { PlatformerRun } from './run.js';
import { outcome, tick } from './tick.js';
import type { Direction } from './view.js';

/** Keys to hold, and for how many ticks. */
export type Stroke = readonly [keys: readonly string[], ticks: number];

/** A bot stops waiting for the ground after this long, since a mod may keep it afloat for ever. */
const LONGEST_FLIGHT = 10 * TICKS_A_SECOND;
const NO_KEYS: readonly string[] = [];
const pointer = Object.freeze({ x: 0, y: 0 });

export function arrowFor(direction: Direction): string[] {
  return direction === 0 ? [] : [direction < 0 ? 'ArrowLeft' : 'ArrowRight'];
}

/** Plays a bot's move as the key presses that a person would make, so that mods cannot tell the two apart. */
export function perform(run: PlatformerRun, strokes: Stroke[], until: 'done' | 'standing'): void {
  let down = NO_KEYS;
  const play = (held: readonly string[]): void => {
    const changes = (type: InputEvent['type'], from: readonly string[], to: readonly string[]): InputEvent[] =>
      to.filter((code) => !from.includes(code)).map((code) => ({ type, code, ...pointer }));
    const events = held === down ? [] : [...changes('up', held, down), ...changes('down', down, held)];
    down = held;
    tick(run, { held, events, pointer });
  };
  for (const [keys, ticks] of strokes) for (let done = 0; done < ticks; done++) play(keys);
  for (let done = 0; until === 'standing' && done < LONGEST_FLIGHT && !isAtRest(run); done++) play(NO_KEYS);
}

function isAtRest(run: PlatformerRun): boolean {
  const { paused, held, climb } = run.state;
  const { grounded, dazed, vx, charge } = climb.player;
  return paused || outcome(run) !== undefined || (held.length === 0 && grounded && !dazed && !vx && !charge);
}
