import { useEffect, useState } from 'preact/hooks';
import type { PokerCue } from '../rules/view-types.js';
import { type Frame, follow } from './frames.js';
import type { Connection } from './table-context.js';

export const SPEEDS = { Slow: 0.6, Normal: 1, Fast: 2, 'Very fast': 4, Instant: Number.POSITIVE_INFINITY };
export type Speed = keyof typeof SPEEDS;

const SPEED_KEY = 'poker.speed.v1';
const isSpeed = (name: string | null): name is Speed => name !== null && Object.hasOwn(SPEEDS, name);

/** The speed of scoring, remembered by the browser. */
export function useSpeed(): [Speed, (name: string) => void] {
  const [name, setName] = useState(() => localStorage.getItem(SPEED_KEY));
  useEffect(() => {
    if (name !== null) localStorage.setItem(SPEED_KEY, name);
  }, [name]);
  return [isSpeed(name) ? name : 'Normal', setName];
}

/** The frame to draw now. `skip` jumps to the game as it stands. */
export function usePlayback(game: Connection, speed: Speed): { frame: Frame | undefined; skip: () => void } {
  const [frames, setFrames] = useState<Frame[]>([]);
  const instant = speed === 'Instant';

  useEffect(() => {
    if (game.screen) setFrames([{ view: game.screen.view }]);
    return game.subscribe(({ view }, cues) =>
      setFrames((queued) => follow(queued, view, instant ? [] : (cues as unknown as PokerCue[]))),
    );
  }, [game, instant]);

  const [frame] = frames;
  useEffect(() => {
    if (frame?.lasts === undefined) return;
    const timer = setTimeout(
      () => setFrames((queued) => queued.filter((other) => other !== frame)),
      frame.lasts / SPEEDS[speed],
    );
    return () => clearTimeout(timer);
  }, [frame, speed]);

  return { frame, skip: () => setFrames((queued) => queued.slice(-1)) };
}
