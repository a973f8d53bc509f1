import * as z from 'zod';

const wave = z.enum(['sine', 'square', 'sawtooth', 'triangle', 'noise']);
const volume = z.number().min(0).max(1);
const hertz = z.number().min(10).max(20_000);
const NOTE = /^([A-G])([#b]?)([0-8])$/;

/** The schema of a `Tone`, for a kind of content. */
export const toneSchema = z.object({
  wave: wave.optional(),
  /** The pitch in hertz, which slides to `to`. */
  from: hertz,
  to: hertz.optional(),
  seconds: z.number().positive().max(5),
  /** Seconds to wait first, so that a few tones make a jingle. */
  delay: z.number().min(0).max(5).optional(),
  volume: volume.optional(),
});

const voice = z.object({
  wave: wave.optional(),
  volume: volume.optional(),
  /** A word a step, such as `C4 - Eb4 . | G4`: `-` holds the note, `.` is a rest, and `|` is only for the eye. */
  notes: z
    .string()
    .max(20_000)
    .regex(
      /^[\s|]*(([A-G][#b]?[0-8]|[-.])([\s|]+|$))*$/,
      'expected notes such as "C4 F#4 Bb3", with "-" to hold one and "." to rest',
    ),
});

/** The schema of a `Tune`, for a kind of content. */
export const tuneSchema = z.union([
  z.object({ asset: z.string().max(500) }),
  z.object({ stepsPerMinute: z.number().min(10).max(2000), voices: z.array(voice).min(1).max(8) }),
]);

export const musicSchema = z.object({ tune: tuneSchema, volume: volume.optional(), paused: z.boolean().optional() });

/** A short synthesised sound. */
export type Tone = z.infer<typeof toneSchema>;
/** A sound file, or voices of notes, each of which loops by itself. */
export type Tune = z.infer<typeof tuneSchema>;
/** What should be playing. While the tune stays the same, it keeps its place. */
export type Music = z.infer<typeof musicSchema>;

export function stepsOf(notes: string): string[] {
  return notes.split(/[\s|]+/).filter(Boolean);
}

/** In hertz. Nothing for a hold or a rest. */
export function pitchOf(step: string): number | undefined {
  const [, letter, accidental, octave] = NOTE.exec(step) ?? [];
  if (!letter) return undefined;
  const semitone = 'C D EF G A B'.indexOf(letter) + Number(accidental === '#') - Number(accidental === 'b');
  return 440 * 2 ** (Number(octave) - 4 + (semitone - 9) / 12);
}
