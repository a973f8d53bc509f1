import type { Ref, VNode } from 'preact';
import type { GameConnection } from '../connect.js';

/** Works a playfield's keys from the page, as buttons on a touch screen do. */
export interface PlayfieldKeys {
  press(code: string): void;
  release(code: string): void;
}

export interface PlayfieldProps {
  connection: GameConnection<unknown>;
  /** Stops the ticks and the music, as for a menu of the page's own. */
  paused?: boolean;
  /** Each from 0 to 1. The default is 1. */
  volume?: { music?: number; effects?: number };
  /** Is given the keys to work. */
  keys?: Ref<PlayfieldKeys>;
  /** What a screen reader calls it. */
  label?: string;
}

/** Runs a real-time game, and shows it as large as fits the element around it, which must have a height. */
export function Playfield({ label }: PlayfieldProps): VNode {
  return <canvas aria-label={label} />;
}
