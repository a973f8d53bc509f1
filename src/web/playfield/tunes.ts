import { pitchOf, stepsOf, type Tone, type Tune } from '../../runtime/frames/sound.js';
import { sound } from './synth.js';

type Score = Extract<Tune, { voices: unknown }>;

/** A tune that loops, and keeps its place while it is paused. */
export interface Playback {
  /** Call it every frame. */
  follow(playing: boolean, volume: number): void;
  stop(): void;
}

const LOOKAHEAD_SECONDS = 0.2;
/** A note that is cut off at once clicks. */
const FADE_SECONDS = 0.02;

export function playFile(url: string): Playback {
  const audio = Object.assign(new Audio(url), { loop: true });
  let asked = false;
  return {
    follow(playing, volume) {
      audio.volume = volume;
      if (playing === asked) return;
      asked = playing;
      // A file that cannot be played leaves silence, and the game goes on.
      if (playing) audio.play().catch(() => undefined);
      else audio.pause();
    },
    stop: () => audio.pause(),
  };
}

export function playScore(speakers: AudioNode, score: Score): Playback {
  const { context } = speakers;
  const output = new GainNode(context, { gain: 0 });
  const voices = tonesOf(score);
  let step = 0;
  let due = 0;
  let level = 0;
  output.connect(speakers);
  return {
    follow(playing, volume) {
      const now = context.currentTime;
      const wanted = playing ? volume : 0;
      if (wanted !== level) output.gain.setTargetAtTime(wanted, now, FADE_SECONDS);
      level = wanted;
      if (!playing) return;
      for (due = Math.max(due, now); due < now + LOOKAHEAD_SECONDS; due += 60 / score.stepsPerMinute, step++) {
        for (const voice of voices) {
          const tone = voice[step % voice.length];
          if (tone && level > 0) sound(output, tone, due);
        }
      }
    },
    stop() {
      output.gain.setTargetAtTime(0, context.currentTime, FADE_SECONDS);
      setTimeout(() => output.disconnect(), 1000);
    },
  };
}

/** For each voice, the tone that begins on each step. */
export function tonesOf({ stepsPerMinute, voices }: Score): (Tone | undefined)[][] {
  return voices.map(({ notes, wave = 'triangle', volume = 0.5 }) =>
    stepsOf(notes).map((step, at, steps) => {
      const from = pitchOf(step);
      if (from === undefined) return undefined;
      let length = 1;
      while (steps[at + length] === '-') length++;
      return { wave, volume, from, seconds: (length * 60) / stepsPerMinute };
    }),
  );
}
