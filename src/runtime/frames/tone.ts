import type { Cue } from '../../kernel/stage.js';
import type { Tone } from './sound.js';

// It lies apart from the schemas of sound, so that what only makes the cue ships none of their library.
/** The cue that plays a tone: `run.cue(tone({ from: 220, to: 440, seconds: 0.1 }))`. */
export function tone(sound: Tone): Cue {
  return { ...sound, type: 'tone' };
}
