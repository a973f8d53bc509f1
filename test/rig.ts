import { z } from 'zod';
import { Blame, type BlameOptions } from '../src/kernel/blame.js';
import type { Bundle } from '../src/kernel/bundle.js';
import { contentKind, decide, modify, notify } from '../src/kernel/declarations.js';
import { Kernel } from '../src/kernel/kernel.js';
import type { ModSetup } from '../src/kernel/mod.js';
import type { Cue, LogLine } from '../src/kernel/stage.js';
import { createWorld, type World } from '../src/kernel/world.js';
import { hook } from '../src/runtime/hook.js';
import { moddingOf } from '../src/runtime/modding.js';

const events = {
  turn: notify<string[]>('A turn has begun.'),
  price: modify<number, unknown>('What something costs.'),
  veto: decide<string, unknown>('Why something cannot be done.'),
};

const item = z.strictObject({
  cost: z.number().min(0),
  tags: z.array(z.string()).default([]),
  values: z.record(z.string(), z.number()).optional(),
  used: hook<() => unknown>('The item is used.'),
});
const inert = { cost: 0 };
const content = { items: contentKind('Things to buy.', item, { placeholder: () => inert }) };

export type Shop = { state: { gold: number }; events: typeof events; content: typeof content; api: unknown };
export type Setup = ModSetup<Shop>;
export type TestMod = Bundle & { setup?: Setup; beforeLoad?: Setup };

let made = 0;

/** A mod whose code is a function. Each one made has a hash of its own, so making it again is an edit. */
export function modOf(id: string, setup?: Setup, rest: Partial<TestMod> = {}): TestMod {
  const empty = { depends: [], optional: [], provides: [], content: [], locales: {}, assets: {} };
  return {
    id,
    name: id,
    version: '1.0.0',
    hash: String(made++),
    code: '',
    base: id === 'base',
    ...empty,
    setup,
    ...rest,
  };
}

/** A kernel for a tiny shop game, with these mods loaded. */
export async function rig(mods: TestMod[] = [], options: BlameOptions & { world?: World } = {}) {
  const logs: LogLine[] = [];
  const cues: Cue[] = [];
  const blame = new Blame(options);
  const kernel: Kernel = new Kernel({
    game: { events, content, state: () => kernel.stage.world.game, api: () => ({}) },
    world: options.world ?? { ...createWorld('SEED'), game: { gold: 0 } },
    blame,
    evaluate: ({ setup, beforeLoad }: TestMod) => ({ main: { default: setup, beforeLoad } }),
    audience: { log: (line) => logs.push(line), cue: (cue) => cues.push(cue) },
  });
  const failures = await kernel.load(mods);
  const game = moddingOf<Shop>(kernel);
  return {
    ...game,
    kernel,
    parts: kernel.parts,
    items: game.content.items,
    logs,
    cues,
    failures: failures.map(({ culprit, error, file }) => ({
      mod: culprit.id,
      message: (error as Error).message,
      file,
    })),
    load: (...next: TestMod[]) => kernel.load(next),
    loaded: () => kernel.bundles.map(({ id }) => id),
    command: (line: string, privileges = ['*']) => kernel.parts.commands.run(line, { privileges }),
    /** Fires `turn`, and returns what its handlers noted. */
    turn() {
      const heard: string[] = [];
      game.fire.turn(heard);
      return heard;
    },
    /** The mod that is blamed for what an action throws. */
    blamed(action: () => unknown) {
      try {
        action();
      } catch (error) {
        return blame.culpritOf(error)?.id;
      }
      throw new Error('Nothing was thrown.');
    },
  };
}

/** A rig with one loaded mod, `a`, whose `mod` object the test uses directly. */
export async function rigWithMod(rest: Partial<TestMod> = {}, before: TestMod[] = []) {
  let mod!: Parameters<Setup>[0];
  const game = await rig([...before, modOf('a', (given) => (mod = given), rest)]);
  return { ...game, mod };
}
