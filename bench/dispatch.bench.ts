import { SyncHook } from 'tapable';
import { prepareMods } from '../src/loader/node/index.js';
import { moddingOf } from '../src/runtime/modding.js';
import { lockDown } from '../src/runtime/sandbox.js';
import { atMost, race } from './measure.js';
import { sandboxedKernel, scriptOf, writeMods } from './mods.js';

const HANDLERS = 10;
const FIRINGS = 500_000;

const { bundles } = await prepareMods([writeMods(HANDLERS)]);
lockDown();
const kernel = sandboxedKernel();
await kernel.load(bundles);
const fire = moddingOf(kernel).fire as unknown as { tick(tally: { count: number }): void };

// The peer gets the same handlers, with no sandbox and no blame.
const hook = new SyncHook<[{ count: number }]>(['tally']);
for (let index = 0; index < HANDLERS; index++) {
  const setUp = new Function('module', `${scriptOf(index + 1)} return module.exports;`)({});
  setUp({ on: (_: string, handler: () => void) => hook.tap(`mod-${index}`, handler) });
}

const [ourTally, theirTally] = [{ count: 0 }, { count: 0 }];
const times = await race(
  {
    ours: () => {
      for (let firing = 0; firing < FIRINGS; firing++) fire.tick(ourTally);
    },
    peer: () => {
      for (let firing = 0; firing < FIRINGS; firing++) hook.call(theirTally);
    },
  },
  { rounds: 100 },
);
if (ourTally.count !== theirTally.count) throw new Error('The two dispatchers did different work.');

atMost(1, "ten sandboxed handlers with blame, against tapable's SyncHook", {
  ours: (times.ours / FIRINGS) * 1e6,
  baseline: (times.peer / FIRINGS) * 1e6,
  unit: 'ns',
});
