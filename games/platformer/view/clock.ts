import { TICKS_A_SECOND } from '../rules/measures.js';

/** The timer as a stopwatch shows it: `4:07`, or `1:04:07`. */
export function clockOf(ticks: number): string {
  const seconds = Math.floor(ticks / TICKS_A_SECOND);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const padded = (part: number): string => String(part).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${padded(minutes)}` : minutes}:${padded(seconds % 60)}`;
}
