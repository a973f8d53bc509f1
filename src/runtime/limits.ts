/** The limits of a sandbox that is given no others. */
export const LIMITS = {
  /** Milliseconds for one step of play, or one phase of one mod's loading. */
  step: 2000,
  /** The same while looking for the mod behind a fault, when a hang is expected. */
  probe: 500,
  /** Megabytes of heap and buffers that may stay in use after a step. */
  kept: 384,
  /** Megabytes of heap at any moment. */
  heap: 768,
  /** Megabytes for the whole process at any moment, which covers buffers. */
  process: 1536,
};

export type Limits = typeof LIMITS;
