import { type Canvas, defineMod as defineAnyMod, defineGame, hold, modify, notify, type Tune, tone } from 'modloom';

const events = {
  lift: modify<number>('How far the kite rises in this tick.'),
  drawn: notify<Canvas>('The sky and the kite have been drawn.'),
};

export interface Kite {
  state: { kite: { height: number }; star: number; stars: number };
  events: typeof events;
  content: Record<string, never>;
  api: unknown;
}
export const defineMod = defineAnyMod<Kite>;

const PULL = ['Space', 'MouseLeft', 'PadA'];
const BREEZE: Tune = { stepsPerMinute: 200, voices: [{ notes: 'C4 E4 G4 - | A4 G4 E4 . | D4 F4 E4 D4 | C4 - - .' }] };

export default defineGame({
  events,
  setup: (): Kite['state'] => ({ kite: { height: 0 }, star: 60, stars: 0 }),
  actions: {},
  frames: {
    size: { width: 160, height: 120 },
    tick({ state, fire, random, cue, advance }, { held }) {
      const lift = fire.lift(held.some((key) => PULL.includes(key)) ? 1 : -1);
      state.kite.height = Math.min(100, Math.max(0, state.kite.height + lift));
      if (Math.abs(state.kite.height - state.star) < 2) {
        state.stars++;
        state.star = (state.star + random.int(20, 80)) % 100;
        cue(tone({ from: 660, to: 990, seconds: 0.1 }));
      }
      advance();
    },
    draw({ state, fire }, canvas) {
      canvas.gradient(0, 0, 160, 120, '#247', '#9cf');
      canvas.circle(80, 110 - state.star, 3, 'gold');
      canvas.with({ x: 80, y: 110 - state.kite.height, rotate: Math.PI / 4 }, () => canvas.rect(-5, -5, 10, 10, 'red'));
      canvas.text(`${state.stars} of 5 stars`, 4, 4, { size: 8 });
      fire.drawn(canvas);
    },
    music: () => ({ tune: BREEZE }),
  },
  view: ({ state, time }) => ({ height: state.kite.height, time }),
  legal: () => [hold(['Space'], 30), hold([], 30)],
  outcome: ({ state }) => (state.stars >= 5 ? 'won' : undefined),
});
