import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { isRefusal, notify } from '../src/kernel/declarations.js';
import { createHost } from '../src/runtime/host/index.js';
import { compileRules, findGame } from '../src/runtime/node/games.js';
import { keptBytes } from '../src/runtime/node/lookout.js';
import { SandboxRunner } from '../src/runtime/node/sandbox-runner.js';
import { Session } from '../src/runtime/session.js';
import { ModFolder } from '../src/store/mod-folder.js';
import { atMost, race } from './measure.js';
import { scriptOf, temporaryFolder, writeMods } from './mods.js';

const RULES = `
  import { defineGame, notify } from 'modloom';
  function heap() {
    process.getBuiltinModule('v8').setFlagsFromString('--expose-gc');
    process.getBuiltinModule('vm').runInNewContext('gc(), gc()');
    return process.memoryUsage().heapUsed;
  }
  export default defineGame({
    events: { tick: notify('') },
    setup: () => ({ count: 0 }),
    actions: { tick: { run: (run) => run.fire.tick(run.state) } },
    view: (run) => run.state.count,
    queries: { heap: { run: heap } },
  });`;

const gameFolder = temporaryFolder();
writeFileSync(join(gameFolder, 'game.json'), '{ "id": "bench" }');
writeFileSync(join(gameFolder, 'index.ts'), RULES);
const game = findGame(gameFolder);
const code = await compileRules(game);
const sessions: Session[] = [];
/** Always odd, since the compiler writes 2000 as 2e3. */
let edits = 1001;

/** A running game with this many mods, and a task that edits one and waits until the new screen is back. */
async function reloading(count: number): Promise<() => Promise<void>> {
  const folder = await ModFolder.open({ game, folder: writeMods(count), cacheDir: temporaryFolder() });
  const session = await Session.start({ runner: new SandboxRunner({ id: game.id, code }), game, mods: folder.bundles });
  sessions.push(session);
  const script = join(folder.path, 'mod-2', 'index.js');
  return async () => {
    edits += 2;
    writeFileSync(script, scriptOf(edits));
    await folder.refresh([script]);
    await session.setMods(folder.bundles);
    const running = session.mods.find(({ id }) => id === 'mod-2');
    if (!running?.code?.includes(String(edits))) throw new Error('The edit was not loaded.');
  };
}

/** A `createHost` game, and a task that gives it another version of its one mod. */
async function hosting(): Promise<() => Promise<void>> {
  const host = await createHost({ game, isolation: 'trust-mods', events: { tick: notify('') } });
  const bundle = sessions[0]?.mods[0];
  if (!bundle) throw new Error('There is no mod to reload.');
  return () => {
    edits += 2;
    return host.reload([{ ...bundle, hash: String(edits), code: scriptOf(edits) }]);
  };
}

async function ownHeap(): Promise<number> {
  await setImmediate();
  return keptBytes();
}

async function sandboxHeap(): Promise<number> {
  const reply = await sessions.at(-1)?.query('heap');
  if (!reply || isRefusal(reply)) throw new Error('The sandbox did not tell its size.');
  return Number(reply.value);
}

/** Reports what each heap holds after a thousand reloads, against before them. */
async function weigh(reload: () => Promise<void>, heaps: Record<string, () => Promise<number>>): Promise<void> {
  const megabytes = (): Promise<number[]> =>
    Promise.all(Object.values(heaps).map(async (heap) => (await heap()) / 2 ** 20));
  const before = await megabytes();
  for (let count = 0; count < 1000; count++) await reload();
  const after = await megabytes();
  for (const [at, name] of Object.keys(heaps).entries()) {
    const sizes = { ours: after[at] ?? NaN, baseline: before[at] ?? NaN, unit: 'MB' };
    atMost(1.2, `heap of ${name} after 1,000 reloads, against before`, sizes);
  }
}

const [many, few] = [await reloading(500), await reloading(5)];
const times = await race({ ours: many, baseline: few }, { rounds: 101, warmUp: 10 });
atMost(2, 'reloading one mod among 500, against among 5', { ...times, unit: 'ms' });
await weigh(few, { 'the sandbox': sandboxHeap, "the player's process": ownHeap });
await weigh(await hosting(), { 'a createHost game': ownHeap });
for (const session of sessions) await session.close();
