import { contentKind, decide, defineMod as defineAnyMod, defineGame, hook, modify, notify, refuse } from 'modloom';
import * as z from 'zod';

const events = {
  dug: notify<{ find: string }>('Something has been dug up.'),
  worth: modify<number, { find: string }>('The gold that a find brings.'),
  blocked: decide<string, { hole: number }>('Why a hole cannot be dug.'),
};

const find = z.strictObject({
  name: z.string(),
  gold: z.number(),
  weight: z.number().min(0).default(1),
  found: hook<() => void>('Runs when this is dug up.'),
});
const placeholder = (): z.input<typeof find> => ({ name: 'Dust', gold: 0 });
const content = { finds: contentKind('What lies in the ground.', find, { placeholder }) };

export interface Dig {
  state: { gold: number; digs: number; holes: (string | null)[] };
  events: typeof events;
  content: typeof content;
  api: { addDigs(count: number): void };
}
export const defineMod = defineAnyMod<Dig>;

export default defineGame({
  events,
  content,
  setup: (): Dig['state'] => ({ gold: 0, digs: 5, holes: Array(9).fill(null) }),
  api: (run): Dig['api'] => ({
    addDigs(count) {
      run.state.digs += count;
    },
  }),
  actions: {
    dig: {
      args: z.int().min(0).max(8),
      run({ state, fire, content, random, advance }, hole: number) {
        const reason = state.digs <= 0 || state.holes[hole] ? 'You cannot dig there.' : fire.blocked({ hole });
        if (reason) return refuse(reason);
        const find = random.weighted(content.finds.all(), ({ weight }) => weight);
        if (!find) return refuse('The ground is empty.');
        state.holes[hole] = find.id;
        state.digs--;
        state.gold += fire.worth(find.gold, { find: find.id });
        find.found?.();
        fire.dug({ find: find.id });
        advance();
      },
    },
  },
  view: ({ state, describe }) => ({ ...state, holes: state.holes.map((id) => id && describe('finds', id, 'name')) }),
  legal: ({ state: { holes, digs }, fire }) =>
    holes.flatMap((dug, hole) => (dug || digs <= 0 || fire.blocked({ hole }) ? [] : [{ name: 'dig', args: hole }])),
  outcome: ({ state }) =>
    state.digs > 0 && state.holes.includes(null) ? undefined : state.gold >= 15 ? 'won' : 'lost',
});
