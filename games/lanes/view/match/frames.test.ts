import { describe, expect, it } from 'vitest';
import type { CardView, LaneView, View } from '../../rules/view.js';
import { follow } from './frames.js';

const pup = { uid: 1, name: 'Pup', power: 2 } as CardView;
const lane = (power = 0, cards: CardView[] = []): LaneView => ({
  index: 0,
  name: 'Rope Bridge',
  sides: [
    { power, cards },
    { power: 0, cards: [] },
  ],
});
const viewOf = (parts: Partial<View>) =>
  ({ seat: 0, opponent: { name: 'Rival' }, lanes: [lane()], pending: [], ...parts }) as View;

const before = viewOf({ round: 1, pending: [{ kind: 'card', uid: 1, lane: 0, card: pup }] });
const next = viewOf({ round: 2, lanes: [lane(5, [pup])] });
const revealed = { type: 'revealed', seat: 0, lane: 0, card: pup } as const;

describe('the frames of a reveal', () => {
  it('show each move in the old round, and end on the new one', () => {
    const frames = follow([{ view: before }], next, [
      revealed,
      { type: 'ability', seat: 0, lane: 0, card: pup, effect: 'grow', text: 'Gain 3 power.' },
      { type: 'laneChanged', lane: lane(5, [pup]) },
    ]);
    expect(frames.map(({ view, caption }) => [view.round, view.lanes[0]?.sides[0]?.power, caption])).toEqual([
      [1, 2, 'You played Pup at Rope Bridge.'],
      [1, 5, 'Pup: Gain 3 power.'],
      [2, 5, undefined],
    ]);
    expect(frames[0]?.view.pending).toEqual([]);
  });

  it('go on when news comes in the middle of them', () => {
    const playing = follow([{ view: before }], next, [revealed]);
    const latest = { ...next };
    const [first, last, ...rest] = follow(playing, latest, []);
    expect(first).toBe(playing[0]);
    expect(last?.view).toBe(latest);
    expect(rest).toEqual([]);
  });

  it('are left out for a player who has only just come', () => {
    expect(follow([], next, [revealed])).toEqual([{ view: next }]);
  });
});
