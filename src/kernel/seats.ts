import type { Cue } from './stage.js';

/** One seat, or several. */
export type Seats = number | readonly number[];

export function isSeat(seat: unknown, seats: number): seat is number {
  return typeof seat === 'number' && Number.isInteger(seat) && seat >= 0 && seat < seats;
}

export function assertSeat(seat: unknown, seats: number): asserts seat is number {
  if (!isSeat(seat, seats)) throw new RangeError(`There is no seat ${String(seat)}: they go from 0 to ${seats - 1}.`);
}

/** The seats that are meant, each once. */
export function listSeats(to: Seats, seats: number): number[] {
  const listed = [...new Set([to].flat())];
  for (const seat of listed) assertSeat(seat, seats);
  return listed;
}

/** The cues that a seat may see, with no trace of who else saw them. */
export function cuesFor(seat: number, cues: readonly Cue[]): Cue[] {
  return cues.flatMap((whole) => {
    if (whole.visibleTo === undefined) return [whole];
    const { visibleTo, ...cue } = whole;
    return Array.isArray(visibleTo) && visibleTo.includes(seat) ? [cue] : [];
  });
}
