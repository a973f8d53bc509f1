import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Blame } from '../src/kernel/blame.js';
import { notify } from '../src/kernel/declarations.js';
import { Kernel } from '../src/kernel/kernel.js';
import { createWorld } from '../src/kernel/world.js';
import { evaluateSandboxed } from '../src/runtime/sandbox.js';

/** A folder that is removed when the suite ends. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'modloom-bench-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A mod's script. It is CommonJS, so that a bare compartment can evaluate the very same file. */
export function scriptOf(amount: number): string {
  return `module.exports = (mod) => {\n  mod.on('tick', (tally) => {\n    tally.count = (tally.count + ${amount}) & 0xffff;\n  });\n};\n`;
}

/** Writes a folder of mods that each handle an event. One in five depends on the one before it. */
export function writeMods(count: number): string {
  const folder = temporaryFolder();
  for (let index = 0; index < count; index++) {
    const id = `mod-${index}`;
    const depends = index % 5 === 4 ? { [`mod-${index - 1}`]: '^1.0' } : {};
    mkdirSync(join(folder, id));
    writeFileSync(join(folder, id, 'mod.json'), JSON.stringify({ id, version: '1.0.0', main: 'index.js', depends }));
    writeFileSync(join(folder, id, 'index.js'), scriptOf(index + 1));
  }
  return folder;
}

/** A kernel as a bot's worker has it: a compartment a mod, and the owner mark in shared memory. */
export function sandboxedKernel(): Kernel {
  return new Kernel({
    game: { events: { tick: notify('') }, content: {}, state: () => null, api: () => null },
    world: createWorld('BENCH'),
    blame: new Blame({ memory: new SharedArrayBuffer(4) }),
    evaluate: evaluateSandboxed({}),
  });
}
