import type { Json } from '../../kernel/data.js';
import type { Cue } from '../../kernel/stage.js';
import type { Screen } from '../screen.js';
import type { InputScript } from './input.js';
import type { Changes, DisplayList } from './picture.js';
import type { Music } from './sound.js';

/** The part of a screen that only a real-time game has. */
export interface Still {
  rate: number;
  size: { width: number; height: number };
  picture: DisplayList;
  /** The keys that the run takes to be held. */
  held: string[];
  music?: Music | undefined;
}

/** Asks for some ticks and the picture after them. With no ticks, it asks for a checkpoint and no picture. */
export interface FrameRequest {
  type: 'frame';
  script: InputScript;
  /** The asker does not have the last frame. */
  whole?: boolean | undefined;
}

/** The parts of a screen that ticks change, besides the picture. */
export type Glance<View = Json> = Pick<Screen<View>, 'view' | 'outcome' | 'windows'> & Pick<Still, 'music'>;

export interface Frame {
  changes: Changes;
  cues: Cue[];
  /** Comes a few times a second, and at once after a key or when a mod has opened a dialog. */
  glance?: Glance | undefined;
}
