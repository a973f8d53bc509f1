import { describe, expect, it } from 'vitest';
import type { CardView, HandView, PokerCue, PokerView } from '../rules/view-types.js';
import { type Frame, follow, framesBetween } from './frames.js';

const card = (id: number): CardView => ({ type: 'card', id });
const pair: HandView = { key: 'Pair', name: 'Pair', text: '', level: 1, chips: 10, mult: 2, played: 1 };
const before = { hand: [1, 2, 3].map(card), handsLeft: 4, money: 4, score: 0 } as PokerView;
const after = { hand: [3, 4, 5].map(card), handsLeft: 3, money: 7, score: 126 } as PokerView;
const play: PokerCue[] = [
  { type: 'played', cards: [card(1), card(2)], scoring: [1, 2], hand: pair },
  { type: 'effect', source: { type: 'card', id: 1 }, chips: 11, running: { chips: 21, mult: 2 } },
  { type: 'effect', source: { type: 'card', id: 2 }, money: 3 },
  { type: 'effect', source: { type: 'joker', id: 9 }, xMult: 3, running: { chips: 21, mult: 6 } },
  { type: 'scored', chips: 21, mult: 6, score: 126, total: 126 },
];

describe('the frames between two views', () => {
  it('count a hand up step by step, and show the new cards only at the end', () => {
    const steps = framesBetween(before, after, play).map(({ view, pulse, scoring }) => [
      pulse?.text,
      scoring && `${scoring.chips} × ${scoring.mult}`,
      view.money,
      view.score,
      view.hand.length,
    ]);
    expect(steps).toEqual([
      [undefined, '10 × 2', 4, 0, 1],
      ['+11', '21 × 2', 4, 0, 1],
      ['+$3', '21 × 2', 7, 0, 1],
      ['×3 Mult', '21 × 6', 7, 0, 1],
      [undefined, '21 × 6', 7, 126, 1],
      [undefined, undefined, 7, 126, 3],
    ]);
  });

  it('show an effect outside a play on the new view, without holding the player up', () => {
    const [frame] = framesBetween(before, after, [{ type: 'effect', source: { type: 'tag' }, money: -2 }]);
    expect(frame).toMatchObject({ view: after, behind: false, pulse: { text: '−$2' } });
  });

  it('pass over cues that are not the game’s', () => {
    expect(framesBetween(before, after, [{ type: 'sound' } as never])).toEqual([{ view: after }]);
  });
});

describe('following a game that does not wait', () => {
  const duration = (frames: Frame[]) => frames.reduce((sum, { lasts = 0 }) => sum + lasts, 0);
  const playing = framesBetween(before, after, play);

  it('hurries through a hand that has been overtaken', () => {
    const frames = follow(playing, { ...after, phase: 'shop' }, []);
    expect(frames).toHaveLength(playing.length);
    expect(duration(frames)).toBeCloseTo(500);
  });

  it('never falls further behind', () => {
    let frames = playing;
    for (let money = 10; money < 100; money++) {
      frames = follow(frames, { ...after, money }, play);
      expect(duration(frames)).toBeLessThan(duration(playing) + 501);
    }
    expect(frames.at(-1)?.view.money).toBe(99);
  });

  it('drops the old run for a new one, but plays on when only a mod has changed', () => {
    expect(follow(playing, { ...after, seed: 'NEW' }, [])).toHaveLength(1);
    expect(duration(follow(playing, { ...after, jokerSlots: 9 }, []))).toBe(duration(playing));
  });
});
