import { usePreference } from 'modloom/web';
import { useEffect, useState } from 'preact/hooks';
import * as z from 'zod/mini';
import type { PokerCue } from '../rules/view-types.js';
import { type Frame, follow } from './frames.js';
import type { Connection } from './table-context.js';

export const SPEEDS = { Slow: 0.6, Normal: 1, Fast: 2, 'Very fast': 4, Instant: Number.POSITIVE_INFINITY };
export type Speed = keyof typeof SPEEDS;

const isSpeed = (name: unknown): name is Speed => typeof name === 'string' && Object.hasOwn(SPEEDS, name);
export const storedSpeed = z.object({ version: z.literal(1), speed: z.custom<Speed>(isSpeed) });

/** The speed of scoring, remembered by the browser. */
export function useSpeed(): [Speed, (name: string) => void] {
  const [{ speed }, keep] = usePreference('poker.speed', storedSpeed, { version: 1, speed: 'Normal' });
  return [speed, (name) => isSpeed(name) && keep({ version: 1, speed: name })];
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
