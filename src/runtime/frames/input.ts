import * as z from 'zod';
import type { Controls } from '../../kernel/world.js';

/**
 * What a player did over some ticks. A number lets that many ticks pass, a text names all the keys that are held from
 * then on, with spaces between them, and a pair moves the pointer: `['Space ArrowLeft', 20, '', 45]`.
 */
export type InputScript = (number | string | [x: number, y: number])[];

/** A key or a button has gone down or come up. */
export interface InputEvent {
  readonly type: 'down' | 'up';
  /**
   * A `KeyboardEvent.code`, or `MouseLeft`, `MouseMiddle`, `MouseRight`, `WheelUp`, `WheelDown`, or one of a gamepad:
   * `PadA`, `PadB`, `PadX`, `PadY`, `PadL`, `PadR`, `PadL2`, `PadR2`, `PadSelect`, `PadStart`, `PadUp`, `PadDown`,
   * `PadLeft`, `PadRight`. The left stick counts as the last four.
   */
  readonly code: string;
  /** Where the pointer was, in the playfield's units. */
  readonly x: number;
  readonly y: number;
}

/** The controls in one tick. It is frozen, so a game may hand it to mods. */
export interface TickInput {
  readonly held: readonly string[];
  /** What has happened since the last tick, in order. A quick tap is here, though it is never `held`. */
  readonly events: readonly InputEvent[];
  readonly pointer: { readonly x: number; readonly y: number };
}

/** The name of the action that every real-time game has. Its arguments are an `InputScript`. */
export const TICKS = 'ticks';
export const MOST_HELD = 32;
/** An hour at 60 ticks a second. */
const MOST_TICKS = 216_000;
const NONE: readonly never[] = Object.freeze([]);

const place = z.int().min(-100_000).max(100_000);
const keys = z
  .string()
  .regex(new RegExp(`^(\\w{1,40}( \\w{1,40}){0,${MOST_HELD - 1}})?$`), 'expected key codes with spaces between them');

export const inputScript: z.ZodType<InputScript, InputScript> = z
  .array(z.union([z.int().min(1), keys, z.tuple([place, place])]))
  .refine((script) => script.length === 0 || typeof script.at(-1) === 'number', 'it must end with a number of ticks')
  .refine((script) => ticksIn(script) <= MOST_TICKS, `it must not be longer than ${MOST_TICKS} ticks`);

/** The action that lets ticks pass with exactly these keys held. List some in `legal`, and bots can play. */
export function hold(held: readonly string[], ticks: number): { name: string; args: InputScript } {
  return { name: TICKS, args: [held.join(' '), ticks] };
}

export function ticksIn(script: InputScript): number {
  return script.reduce<number>((sum, part) => (typeof part === 'number' ? sum + part : sum), 0);
}

/** One script after another, with the ticks at the seam counted together. */
export function joined(first: InputScript, second: InputScript): InputScript {
  const [last, next] = [first.at(-1), second[0]];
  if (typeof last !== 'number' || typeof next !== 'number') return [...first, ...second];
  return [...first.slice(0, -1), last + next, ...second.slice(1)];
}

/** Calls `tick` for each tick of a script, and keeps `controls` up to date. */
export function playScript(script: InputScript, controls: Controls, tick: (input: TickInput) => void): void {
  let events: InputEvent[] = [];
  for (const part of script) {
    const { held, x, y } = controls;
    if (typeof part === 'string') {
      const next = part ? [...new Set(part.split(' '))] : [];
      for (const code of held) if (!next.includes(code)) events.push(Object.freeze({ type: 'up', code, x, y }));
      for (const code of next) if (!held.includes(code)) events.push(Object.freeze({ type: 'down', code, x, y }));
      controls.held = next;
    } else if (typeof part === 'number') {
      const steady = Object.freeze({ held: Object.freeze([...held]), events: NONE, pointer: Object.freeze({ x, y }) });
      tick(events.length > 0 ? Object.freeze({ ...steady, events: Object.freeze(events) }) : steady);
      for (let done = 1; done < part; done++) tick(steady);
      events = [];
    } else [controls.x, controls.y] = part;
  }
}
