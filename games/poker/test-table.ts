import type { Cue } from 'modloom';
import { type StartOptions, startRun, type TestRun } from 'modloom/testing';
import base from './content/index.js';
import poker from './index.js';
import type { PokerTypes } from './rules/run.js';
import type { Card } from './rules/state.js';
import type { PokerView, Score } from './rules/view-types.js';

export type Table = TestRun<PokerTypes, PokerView>;

interface Setting extends StartOptions<PokerTypes> {
  jokers?: string[];
  /** Stands in for the first boss, which is then the blind that is played. */
  boss?: string;
}

/** A new run, for a test. */
export function newRun(options: StartOptions<PokerTypes> = {}): Promise<Table> {
  return startRun(poker, { base, seed: 'EXAMPLE', ...options });
}

/** A run in its first round, with a target that no test reaches by accident. */
export async function inRound({ jokers = [], boss, ...options }: Setting = {}, start = newRun): Promise<Table> {
  const run = await start(options);
  for (const key of jokers) run.api.add(run.api.makeJoker({ key }));
  const last = run.state.blinds[2];
  if (boss && last) {
    Object.assign(last, { key: boss, memory: { ...run.content.blinds.resolve(boss).memory } });
    run.state.at = 2;
  }
  run.act('select');
  run.state.target = 1e12;
  return run;
}

/** Replaces the hand with cards written as `KS 7H+m_glass+e_foil+Red`, and returns their ids. */
export function hold(run: Table, written: string): number[] {
  run.state.hand = written
    .split(' ')
    .filter(Boolean)
    .map((word): Card => {
      const [[rank = '', suit = ''] = '', ...marks] = word.split('+');
      const mark = (pattern: RegExp): string | undefined => marks.find((name) => pattern.test(name));
      return run.api.makeCard({ rank, suit, enhancement: mark(/^m_/), edition: mark(/^e_/), seal: mark(/^[A-Z]/) });
    });
  return run.state.hand.map(({ id }) => id);
}

/** Plays some cards while keeping others back, and returns the score. */
export function play(run: Table, played: string, kept = ''): Score {
  const cards = hold(run, `${played} ${kept}`).slice(0, played.split(' ').length);
  return scoreIn(run.act('play', { cards }));
}

export function scoreIn(cues: Cue[]): Score {
  return cues.find(({ type }) => type === 'scored')?.score as Score;
}

export function discard(run: Table, written: string): void {
  run.act('discard', { cards: hold(run, written) });
}

/** Ends the round with one more hand, and stops before the cash-out. */
export function win(run: Table, kept = ''): void {
  run.state.target = 0;
  play(run, '2C', kept);
}

/** Gives the player a consumable, and uses it on cards of the hand. */
export function use(run: Table, key: string, cards: number[] = []): void {
  const item = run.api.makeConsumable({ key });
  run.api.add(item);
  run.act('use', { id: item.id, cards });
}
