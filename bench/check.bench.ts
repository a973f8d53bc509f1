import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { examineMods } from '../src/loader/node/examine.js';
import { atMost, race } from './measure.js';
import { temporaryFolder } from './mods.js';

function write(manifests: object[]): string {
  const folder = temporaryFolder();
  for (const [index, manifest] of manifests.entries()) {
    mkdirSync(join(folder, `${index}`));
    writeFileSync(join(folder, `${index}`, 'mod.json'), JSON.stringify(manifest));
  }
  return folder;
}

const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Each mod needs two earlier ones, and the last twentieth needs one that is missing. */
function needsOf(index: number, count: number): string[] {
  const earlier = index === 0 ? [] : [index - 1, index >> 1];
  return [...earlier, ...(index >= count * 0.95 ? [count + index] : [])].map((other) => `mod-${other}`);
}

const KINDS: Record<string, (id: string, needs: string[]) => object> = {
  mods: (id, needs) => ({ id, version: '1.0.0', depends: needs.map((need) => `${need}@^1`) }),
  'Steamodded mods': (id, needs) => ({
    id,
    version: '1.0.0',
    main_file: 'main.lua',
    dependencies: needs.map((need) => `${need} (>=1)`),
  }),
};

async function check(folder: string, loading: number): Promise<void> {
  const { order, foreign, problems } = await examineMods([folder]);
  const loaded = (foreign?.order ?? order).length;
  if (loaded !== loading || problems.length === 0) throw new Error(`${loaded} mods load, and ${loading} should.`);
}

const pace = { collect: true, warmUp: 1, rounds: 5 };
for (const [kind, manifestOf] of Object.entries(KINDS)) {
  const folderOf = (count: number): string =>
    write(upTo(count).map((index) => manifestOf(`mod-${index}`, needsOf(index, count))));
  const [few, many] = [folderOf(500), folderOf(5000)];
  const times = await race({ few: () => check(few, 475), many: () => check(many, 4750) }, pace);
  atMost(12, `time to check 5,000 ${kind}, against 500`, { ours: times.many, baseline: times.few, unit: 'ms' });
}

/** Each version of a guest takes the seat of its number. With a seat too few, no search can seat them all. */
function seating(guests: number, seats: number, rivals: boolean): string {
  const seated = (seat: number): object => (rivals ? { provides: `seat${seat}`, conflicts: `seat${seat}` } : {});
  return write(
    upTo(guests).flatMap((guest) => upTo(seats).map((seat) => ({ id: `g${guest}`, version: seat, ...seated(seat) }))),
  );
}

const [hard, easy] = [seating(30, 29, true), seating(30, 29, false)];
const times = await race({ hard: () => check(hard, 29), easy: () => check(easy, 30) }, pace);
atMost(30, 'time to answer an unsolvable set of 870 mods, against an easy one', {
  ours: times.hard,
  baseline: times.easy,
  unit: 'ms',
});
