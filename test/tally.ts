import { onTestFinished } from 'vitest';
import type { Bundle } from '../src/kernel/bundle.js';
import type { Problem } from '../src/kernel/problem.js';
import { compileMod, findMods } from '../src/loader/node/index.js';
import type { Limits } from '../src/runtime/limits.js';
import { compileGame, findGame } from '../src/runtime/node/games.js';
import { SandboxRunner } from '../src/runtime/node/sandbox-runner.js';
import type { RunFile } from '../src/runtime/run-file.js';
import { Session } from '../src/runtime/session.js';
import { scratch } from './scratch.js';

/** A game just large enough to have every kind of event, content with hooks, chance and time. */
export const TALLY = {
  'game.json': { id: 'tally', version: '1.0.0', content: 'content' },
  'index.ts': `
    import { contentKind, decide, defineGame, hook, modify, notify, refuse } from 'modloom';
    import * as z from 'zod';
    export const RULES = { limit: 10 };
    export default defineGame({
      events: { added: notify(''), gain: modify(''), veto: decide('') },
      content: {
        charms: contentKind('', z.strictObject({ bonus: z.number(), onAdd: hook('') }), { placeholder: () => ({ bonus: 0 }) }),
      },
      options: z.object({ total: z.number().default(0) }),
      setup: (_, { total }) => ({ total, rolls: [], charms: ['pebble'] }),
      api: (run) => ({ add: (amount) => run.fire.gain(amount) }),
      actions: {
        add: {
          args: z.object({ amount: z.number() }),
          run(run, { amount }) {
            const veto = run.fire.veto({ amount });
            if (veto) return refuse(veto);
            run.state.total += run.fire.gain(amount);
            for (const id of run.state.charms) {
              const charm = run.content.charms.resolve(id);
              run.state.total += charm.bonus + (charm.onAdd?.(run.state) ?? 0);
            }
            run.fire.added({ amount });
            run.cue({ type: 'added', amount });
            run.advance();
          },
        },
        take: { args: z.object({ id: z.string() }), run: (run, { id }) => void run.state.charms.push(id) },
        roll: { run: (run) => void run.state.rolls.push(run.random.int(1, 1000)) },
        bug: { run: (run) => { run.state.total = -1; throw new Error('a bug of the game'); } },
      },
      queries: { gain: { run: (run) => run.fire.gain(1) } },
      view: ({ state }) => ({ total: state.total, rolls: state.rolls, charms: state.charms }),
    });`,
  'content/index.ts': `export default (mod) => {
    mod.content.charms.add('pebble', { bonus: 0, onAdd: (state) => state.charms.length * 0 });
  };`,
};

/** Compiles single-file mods, given by id as the body of their default export, or as a whole module. */
export async function modsOf(sources: Record<string, string>) {
  const bundles: Bundle[] = [];
  for (const [id, body] of Object.entries(sources)) {
    const source = /^export /m.test(body) ? body : `export default (mod) => { ${body}\n};`;
    const { mods, problems } = await findMods([scratch({ [`${id}.ts`]: source })]);
    const result = mods[0] ? await compileMod(mods[0]) : { ok: false as const, problems };
    if (!result.ok) throw new Error(JSON.stringify(result.problems));
    bundles.push(result.value);
  }
  return bundles;
}

let compiled: ReturnType<typeof compileGame> | undefined;

export async function tallyCode() {
  compiled ??= compileGame(findGame(scratch(TALLY)));
  const { code, base } = await compiled;
  return { code, base: base as Bundle };
}

export async function sandboxed(limits?: Partial<Limits>) {
  const runner = new SandboxRunner({ id: 'tally', code: (await tallyCode()).code }, { limits });
  onTestFinished(() => runner.close());
  return runner;
}

/** A session of the tally game, by default in the real sandbox, with all that it reports collected. */
export async function playTally(
  mods: Record<string, string> | Bundle[] = {},
  options: Record<string, unknown> & { file?: RunFile; limits?: Partial<Limits> } = {},
) {
  const { base } = await tallyCode();
  const bundles = Array.isArray(mods) ? mods : await modsOf(mods);
  const heard = { logs: [] as string[], problems: [] as Problem[], profiles: [] as unknown[], cues: [] as unknown[] };
  const shared = {
    runner: options.runner ?? (await sandboxed(options.limits)),
    game: { id: 'tally', version: '1.0.0' },
    mods: [base, ...bundles],
    seed: 'SEED',
    listener: {
      log: ({ mod, text }) => heard.logs.push(`${mod}: ${text}`),
      problem: (problem) => heard.problems.push(problem),
      profile: (profile) => heard.profiles.push(profile),
      screen: (_, cues) => heard.cues.push(...cues),
    },
    ...options,
  };
  const session = await (options.file ? Session.open(shared) : Session.start(shared));
  return {
    ...heard,
    session,
    bundles,
    act: (name: string, args?) => session.play({ type: 'action', name, args }),
    add: (amount = 1) => session.play({ type: 'action', name: 'add', args: { amount } }),
    total: () => session.screen.view.total,
    running: () => session.mods.slice(1).map(({ id }) => id),
    setMods: (next: Bundle[]) => session.setMods([base, ...next]),
    save: (): RunFile => JSON.parse(JSON.stringify(session.file())),
  };
}
