import { usePreference } from 'modloom/web';
import * as z from 'zod/mini';

const channel = z.object({ volume: z.number().check(z.gte(0), z.lte(1)), muted: z.boolean() });
export const storedMixer = z.object({ version: z.literal(1), effects: channel, music: channel });

export type Channel = z.infer<typeof channel>;
export type Mixer = z.infer<typeof storedMixer>;

const AT_FIRST: Mixer = { version: 1, effects: { volume: 0.8, muted: false }, music: { volume: 0.5, muted: false } };

/** The player's volumes, which this browser remembers. */
export function useMixer(): [Mixer, (mixer: Mixer) => void] {
  return usePreference('platformer.sound', storedMixer, AT_FIRST);
}

export function loudness({ volume, muted }: Channel): number {
  return muted ? 0 : volume;
}
