import type { Run } from 'modloom';
import type { LanesApi } from './api.js';
import type { events } from './events.js';
import type { kinds } from './kinds.js';
import type { LanesState } from './state.js';

/** The types from which this game's mod API follows. */
export interface LanesTypes {
  state: LanesState;
  events: typeof events;
  content: typeof kinds;
  api: LanesApi;
}

export type LanesRun = Run<LanesTypes>;
