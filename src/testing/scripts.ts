import { channel } from 'node:diagnostics_channel';

/** Compiled code that may turn up in a stack trace, and the way back to its source. */
export interface Script {
  /** What stack traces call it. */
  url: string;
  /** Its source map, as JSON. */
  map: string;
  /** The folder that the map's sources are relative to. */
  root: string;
  /** The lines that evaluating it puts before its own. */
  offset: number;
}

/** Hears each `Script` that a test loads. */
export const scripts = channel('modloom.scripts');
