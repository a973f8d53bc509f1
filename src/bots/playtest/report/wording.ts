import type { Report, ReportedFault } from '../types.js';
import type { Balance } from './balance.js';

export const FAULT_NAMES: Record<ReportedFault['kind'], string> = {
  load: 'Does not load',
  error: 'Crash',
  hang: 'Hang',
  memory: 'Out of memory',
  promise: 'Stray promise',
  'broken-state': 'Broken state',
  stuck: 'Stuck',
  'hidden-state': 'Hidden state',
};

export const VERDICTS: Record<Balance['verdict'], string> = {
  overpowered: 'overpowered',
  helps: 'helps',
  hurts: 'hurts',
  unclear: 'no clear effect',
};

const WHOLE = new Intl.NumberFormat('en');
const SIGNED = new Intl.NumberFormat('en', { signDisplay: 'exceptZero', maximumFractionDigits: 2 });
const HUGE = new Intl.NumberFormat('en', { signDisplay: 'exceptZero', notation: 'scientific' });

export const whole = (value: number): string => WHOLE.format(value);
export const signed = (value: number): string => (Math.abs(value) < 1e9 ? SIGNED : HUGE).format(value);
export const percent = (share: number): string => `${Math.round(share * 100)}%`;

/** "1 run", "2,000 runs". */
export function tally(count: number, noun: string): string {
  return `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The outcome of a playtest in a few words. */
export function headlineOf({ faults, balance }: Report<Balance>): string {
  const strong = balance.filter(({ verdict }) => verdict === 'overpowered').length;
  const found = faults.length > 0 ? tally(faults.length, 'fault') : 'No faults';
  return strong > 0 ? `${found}, ${tally(strong, 'overpowered piece')}` : found;
}

export function culpritOf({ mod, mods }: ReportedFault): string {
  const others = mods.filter((id) => id !== mod && id !== 'base');
  return `${mod ?? 'the game itself'}${others.length > 0 ? `, with ${others.join(', ')}` : ''}`;
}

export function intervalText({ interval }: Balance): string {
  return interval ? `${signed(interval.low)} to ${signed(interval.high)}` : 'unknown';
}

export function winsText({ winRate }: Balance): string {
  return `${percent(winRate.without)} → ${percent(winRate.with)}`;
}
