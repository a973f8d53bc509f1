import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileRules, findGame } from '../src/runtime/node/games.js';
import { SandboxRunner } from '../src/runtime/node/sandbox-runner.js';
import { Session } from '../src/runtime/session.js';
import { ModFolder } from '../src/store/mod-folder.js';
import { atMost, race } from './measure.js';
import { scriptOf, temporaryFolder, writeMods } from './mods.js';

const RULES = `
  import { defineGame, notify } from 'modloom';
  export default defineGame({
    events: { tick: notify('') },
    setup: () => ({ count: 0 }),
    actions: { tick: { run: (run) => run.fire.tick(run.state) } },
    view: (run) => run.state.count,
  });`;

const gameFolder = temporaryFolder();
writeFileSync(join(gameFolder, 'game.json'), '{ "id": "bench" }');
writeFileSync(join(gameFolder, 'index.ts'), RULES);
const game = findGame(gameFolder);
const code = await compileRules(game);
const sessions: Session[] = [];
let edits = 1000;

/** A running game with this many mods, and a task that edits one and waits until the new screen is back. */
async function reloading(count: number): Promise<() => Promise<void>> {
  const folder = await ModFolder.open({ game, folder: writeMods(count), cacheDir: temporaryFolder() });
  const session = await Session.start({ runner: new SandboxRunner({ id: game.id, code }), game, mods: folder.bundles });
  sessions.push(session);
  const script = join(folder.path, 'mod-2', 'index.js');
  return async () => {
    writeFileSync(script, scriptOf(++edits));
    await folder.refresh([script]);
    await session.setMods(folder.bundles);
    const running = session.mods.find(({ id }) => id === 'mod-2');
    if (!running?.code?.includes(String(edits))) throw new Error('The edit was not loaded.');
  };
}

const times = await race({ ours: await reloading(500), baseline: await reloading(5) }, { rounds: 101, warmUp: 10 });
atMost(2, 'reloading one mod among 500, against among 5', { ...times, unit: 'ms' });
for (const session of sessions) await session.close();
