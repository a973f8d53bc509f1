import type { Run } from 'modloom';
import type { PlatformerApi } from './api.js';
import type { kinds } from './content.js';
import type { events } from './events.js';
import type { PlatformerState } from './state.js';

/** The types from which this game's mod API follows. */
export interface PlatformerTypes {
  state: PlatformerState;
  events: typeof events;
  content: typeof kinds;
  api: PlatformerApi;
}

export type PlatformerRun = Run<PlatformerTypes>;
