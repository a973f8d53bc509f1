import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'acorn';
import { packageOf, readMods } from '../src/loader/index.js';
import { patchScripts } from '../src/patch/code/index.js';
import { openContainer } from '../src/patch/containers/index.js';
import { Draft } from '../src/patch/draft.js';
import { atMost, race } from './measure.js';

const moduleOf = (n: number): string =>
  `function Unit${n}(e,t){this.x=e,this.items=t||[]}Unit${n}.prototype.step${n}=function(e){for(var t=0,n=0;n<this.items.length;n++){var r=this.items[n];r&&r.speed>${n}?t+=r.speed*e:t-=1}return t};` +
  `const draw${n}=(e,{scale:t=1})=>{if(!e)throw Error("no canvas ${n}!");return e.map(e=>({...e,w:e.w*t,h:e.h*t})).filter(e=>e.w>0)};class Shop${n}{buy(e){switch(e.kind){case"seed":return this.gold-=e.cost,!0;default:return!1}}}`;
const bundle = Array.from({ length: 10_000 }, (_, n) => moduleOf(n)).join('');
const patches = Array.from({ length: 10 }, (_, index) => index * 997).flatMap((n) => [
  { function: `Unit${n}.prototype.step${n}`, before: 'step' },
  { landmark: `no canvas ${n}!`, around: 'draw' },
  { function: `Shop${n}.buy`, find: 'e.cost', replace: 'e.cost/2' },
  { function: `step${n}`, pattern: '(\\i)-=1', replace: '$1-=2' },
  { function: `draw${n}`, expose: `Unit${n}` },
]);

const folder = mkdtempSync(join(tmpdir(), 'modloom-bench-'));
const cacheDir = mkdtempSync(join(tmpdir(), 'modloom-bench-'));
writeFileSync(join(folder, 'index.html'), '<script src="bundle.js"></script>');
writeFileSync(join(folder, 'bundle.js'), bundle);
const game = await openContainer(folder);
const manifest = JSON.stringify({ id: 'fifty', version: '1.0.0', permissions: ['page'], patches });
const { mods } = await readMods(packageOf({ 'mod.json': manifest }), 'fifty');

async function start(): Promise<void> {
  const draft = new Draft(game, cacheDir);
  await patchScripts(draft, mods);
  if (draft.problems.length > 0 || draft.changes.size !== 1) throw new Error(JSON.stringify(draft.problems));
}

const { bare, first, second } = await race(
  {
    bare: () => parse(bundle, { ecmaVersion: 'latest' }),
    first: () => {
      rmSync(cacheDir, { recursive: true, force: true });
      return start();
    },
    second: start,
  },
  { rounds: 3, warmUp: 1, collect: true },
);
const size = `${(bundle.length / 1e6).toFixed(1)} MB`;
atMost(2, `50 patches on a ${size} bundle, against one parse`, { ours: first, baseline: bare, unit: 'ms' });
atMost(0.1, 'The same from the cache, against one parse', { ours: second, baseline: bare, unit: 'ms' });
await game.close();
for (const each of [folder, cacheDir]) rmSync(each, { recursive: true });
