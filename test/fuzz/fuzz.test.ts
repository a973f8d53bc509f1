import { createContext, Script } from 'node:vm';
import { expect, test } from 'vitest';
import { ProblemError } from '../../src/kernel/problem.js';
import { FOREIGN_FORMATS } from '../../src/loader/formats/foreign/index.js';
import { FINISHED_GAMES } from './finished-games.js';
import { LANES } from './lanes.js';
import { FOREIGN, MODS } from './mods.js';
import { mutate } from './mutate.js';
import type { Parser } from './parser.js';
import { PLAY } from './play.js';
import { STORED } from './stored.js';

const PARSERS = { ...MODS, ...FINISHED_GAMES, ...STORED, ...PLAY, ...LANES };
const CASES = Number(process.env.FUZZ_CASES ?? 20);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0);
/** Of processor time, which a busy machine does not stretch. A case takes some milliseconds. */
const SLOW_MS = 3000;
const HUNG_MS = 20_000;

// A test's own timeout cannot break into a loop, and that of a script can.
const guarded = new Script('work()');
const context = createContext();

async function faultOf({ read, refusal = ProblemError }: Parser, bytes: Buffer) {
  const before = process.cpuUsage();
  try {
    context.work = () => read(bytes);
    await guarded.runInContext(context, { timeout: HUNG_MS });
  } catch (error) {
    if (!(error instanceof refusal)) return String(error.stack ?? error).slice(0, 600);
  }
  const spent = process.cpuUsage(before).user / 1000;
  if (spent > SLOW_MS) return `it took ${Math.round(spent)} ms`;
  return 'polluted' in {} ? 'it changed Object.prototype' : undefined;
}

test.for(Object.keys(PARSERS))(
  '%s: a result or a refusal, whatever the damage',
  { timeout: 60_000 + CASES * 200 },
  async (name) => {
    const parser = PARSERS[name];
    for (const sample of parser.samples) {
      const result = await parser.read(Buffer.from(sample));
      expect(result).toBeTruthy();
      expect(
        result.refused ?? result.error ?? result.problems?.find(({ severity }) => severity === 'error'),
      ).toBeUndefined();
    }
    for (let seed = FIRST_SEED; seed < FIRST_SEED + CASES; seed++) {
      const { bytes, steps } = mutate(parser.samples, `${name} ${seed}`);
      const fault = await faultOf(parser, bytes);
      if (!fault) continue;
      const shown = JSON.stringify(
        bytes
          .toString('latin1')
          .replace(/(.{1,12}?)\1{30,}/gs, '$1$1$1…')
          .slice(0, 600),
      );
      const again = `FUZZ_SEED=${seed} FUZZ_CASES=1 npx vitest run test/fuzz -t "^${name}:"`;
      expect.fail(`After ${steps.join(', ')}: ${fault}\nInput: ${shown}\nTo repeat it: ${again}`);
    }
  },
);

test('every format of another loader has a row', () => {
  expect(Object.keys(FOREIGN)).toEqual(FOREIGN_FORMATS.map(({ name }) => name));
});
