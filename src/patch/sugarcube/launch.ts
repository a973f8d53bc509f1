import type { Boot } from '../../loader/formats/sugarcube.js';
import type { Contribution } from './merge.js';
import type { Item } from './story.js';

/** The scripts that run before the engine starts. */
export type Stages = Record<'injectEarly' | 'earlyload' | 'preload', Item[]>;

export interface LaunchedMod {
  boot: Boot;
  stages: Stages;
  /** What scripts and add-ons may read from its zip, in base64 by path. */
  files: Record<string, string>;
}

/** What is left for the browser to do. It is written into the page together with the code that reads it. */
export interface Launch {
  mods: LaunchedMod[];
  /** When early scripts are to see the story unmodified, the merge waits for them. */
  unmerged: Contribution[];
  /** Data URLs by the path that the story uses, for a page that has to stand alone. */
  images: Record<string, string>;
}
