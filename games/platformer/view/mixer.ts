import { useState } from 'preact/hooks';
import * as z from 'zod/mini';

const KEY = 'platformer.sound';

const channel = z.object({ volume: z.number().check(z.gte(0), z.lte(1)), muted: z.boolean() });
const stored = z.object({ version: z.literal(1), effects: channel, music: channel });

export type Channel = z.infer<typeof channel>;
export type Mixer = z.infer<typeof stored>;

const AT_FIRST: Mixer = { version: 1, effects: { volume: 0.8, muted: false }, music: { volume: 0.5, muted: false } };

/** The player's volumes, which this browser remembers. */
export function useMixer(): [Mixer, (mixer: Mixer) => void] {
  const [mixer, setMixer] = useState(() => readMixer(localStorage.getItem(KEY)));
  const keep = (next: Mixer): void => {
    setMixer(next);
    localStorage.setItem(KEY, JSON.stringify(next));
  };
  return [mixer, keep];
}

/** What cannot be read gives the volumes of a first visit. */
export function readMixer(text: string | null): Mixer {
  try {
    return stored.parse(JSON.parse(text ?? ''));
  } catch {
    return AT_FIRST;
  }
}

export function loudness({ volume, muted }: Channel): number {
  return muted ? 0 : volume;
}
