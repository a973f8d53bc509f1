import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import type { Job, Plan } from '../playtest/types.js';
import { RELEASE } from './messages.js';
import { journalNameOf, resumable } from './resumable.js';

const plan: Plan = { game: { id: 'g', name: 'G', version: '1', code: '' }, bundles: [], inputs: {}, seed: 'S' };
const jobs = ['a', 'b', 'c'].map(
  (id, index): Job => ({ id, type: 'explore', first: index * 10, count: 10, off: [], pieces: [] }),
);

/** Runs the jobs in `folder`, and says which of them really had to be done. */
async function attempt(folder: string, { stopAfter = Infinity, using = plan, doing = jobs } = {}) {
  const done = [];
  const results = [];
  const executor = resumable(
    {
      async *run(_, asked) {
        for (const { id, count } of asked) {
          done.push(id);
          yield { id, runs: count, actions: 0, won: 0, lost: 0, sightings: [], played: {}, fired: [], pairs: [] };
        }
      },
      close: async () => {},
    },
    folder,
  );
  for await (const result of executor.run(using, doing)) if (results.push(result) === stopAfter) break;
  return { done, results, finish: executor.finish };
}

test('an interrupted playtest does only what is left, and leaves nothing behind', async () => {
  const folder = scratch();
  await attempt(folder, { stopAfter: 2 });
  const { done, results, finish } = await attempt(folder);
  expect(done).toEqual(['c']);
  expect(results).toEqual((await attempt(scratch())).results);
  finish();
  expect(readdirSync(folder)).toEqual([]);
});

test('a line that was cut short spoils neither those before it nor those after', async () => {
  const folder = scratch();
  await attempt(folder, { stopAfter: 1 });
  appendFileSync(join(folder, journalNameOf(plan)), '\n{"version":1,"job":"');
  expect((await attempt(folder, { stopAfter: 2 })).done).toEqual(['b']);
  expect((await attempt(folder)).done).toEqual(['c']);
});

test('nothing is taken over for another plan, or for another job of the same name', async () => {
  const folder = scratch();
  await attempt(folder);
  expect((await attempt(folder, { using: { ...plan, seed: 'T' } })).done).toEqual(['a', 'b', 'c']);
  expect((await attempt(folder, { doing: jobs.with(1, { ...jobs[1], off: ['moles'] }) })).done).toEqual(['b']);
});

const SAMPLE = readFileSync(new URL('samples/journal-1.jsonl', import.meta.url), 'utf8').replace('0.1.0', RELEASE);
const resume = (text: string) => attempt(scratch({ [journalNameOf(plan)]: text }));

test('a journal of format 1 is read, each job once, unless another release played it', async () => {
  const { done, results } = await resume(SAMPLE + SAMPLE);
  expect(done).toEqual(['b', 'c']);
  expect(results).toMatchObject([{ won: 3, sightings: [{ symptom: { mod: 'moles' } }] }, { id: 'b' }, { id: 'c' }]);
  expect((await resume(SAMPLE.replace(RELEASE, '0.0.1'))).done).toEqual(['a', 'b', 'c']);
});

test('a journal that is newer, or cannot be read, is refused and left as it is', async () => {
  const newer = '{"version":2}';
  const folder = scratch({ [journalNameOf(plan)]: newer });
  await expect(attempt(folder)).rejects.toThrow('begun by a newer modloom');
  expect(readFileSync(join(folder, journalNameOf(plan)), 'utf8')).toBe(newer);
  await expect(attempt(scratch({ [`${journalNameOf(plan)}/file`]: '' }))).rejects.toThrow('journal cannot be used');
});
