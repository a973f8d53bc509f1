import type { ModPiece, Pairs } from '../types.js';

/** What a piece does to the game's measure of a run, on seeds that were played both with and without it. */
export interface Balance extends ModPiece {
  pairs: number;
  /** The mean of the differences. */
  difference: number;
  /** The 95% confidence interval of the difference. One pair gives none. */
  interval: { low: number; high: number } | null;
  /** The share of runs that were won, from 0 to 1. */
  winRate: { with: number; without: number };
  /** A piece is overpowered when its whole interval lies above this. */
  limit: number;
  verdict: 'overpowered' | 'helps' | 'hurts' | 'unclear';
}

/** A few seeds can agree by chance, which leaves an interval with no width. */
const FEWEST_PAIRS = 5;
/** Student's t at 97.5%, for one to four degrees of freedom. */
const SMALL_T = [12.706, 4.303, 3.182, 2.776];

/** Judges each piece. Kinds are kept together, with the strongest piece first. */
export function balanceOf(weighed: readonly Pairs[]): Balance[] {
  const played = weighed.filter(({ pairs }) => pairs > 0);
  return played
    .map((sums): Balance => {
      const { kind, id, mod, pairs } = sums;
      const peers = played.filter((other) => isOwn(other) && other.kind === kind);
      const measured = { pairs, difference: differenceOf(sums), interval: intervalOf(sums) };
      const limit = limitOf(sums, peers);
      const winRate = { with: sums.winsWith / pairs, without: sums.winsWithout / pairs };
      return { kind, id, mod, ...measured, winRate, limit, verdict: verdictOf(measured, limit) };
    })
    .sort((a, b) => byText(a.kind, b.kind) || b.difference - a.difference || byText(a.id, b.id));
}

/** Whether a piece is the game's own, and was weighed only to be compared with. */
export function isOwn({ mod }: ModPiece): boolean {
  return mod === 'base';
}

function differenceOf(sums: Pairs): number {
  return (sums.with - sums.without) / sums.pairs;
}

function intervalOf(sums: Pairs): Balance['interval'] {
  const { pairs, squares } = sums;
  if (pairs < 2) return null;
  const mean = differenceOf(sums);
  const variance = Math.max(0, squares - pairs * mean ** 2) / (pairs - 1);
  const margin = studentT(pairs - 1) * Math.sqrt(variance / pairs);
  return { low: mean - margin, high: mean + margin };
}

/** Past the table, the Cornish-Fisher series, which is within 0.002 of the true value. */
function studentT(freedom: number): number {
  return SMALL_T[freedom - 1] ?? 1.96 + 2.3723 / freedom + 2.8225 / freedom ** 2 + 2.5558 / freedom ** 3;
}

/** Twice the gain of the game's own best, but never so little that a sample of weak peers condemns a fair piece. */
function limitOf(sums: Pairs, peers: Pairs[]): number {
  const countsWins = sums.with === sums.winsWith && sums.without === sums.winsWithout;
  const ordinaryRun = Math.abs(sums.without) / sums.pairs;
  const least = countsWins ? 0.25 : ordinaryRun * (peers.length > 0 ? 0.2 : 0.5);
  return Math.max(least, ...peers.map((peer) => 2 * differenceOf(peer)));
}

function verdictOf({ pairs, interval }: Pick<Balance, 'pairs' | 'interval'>, limit: number): Balance['verdict'] {
  if (!interval || pairs < FEWEST_PAIRS) return 'unclear';
  if (interval.low > limit) return 'overpowered';
  if (interval.low > 0) return 'helps';
  return interval.high < 0 ? 'hurts' : 'unclear';
}

function byText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
