import { onTestFinished } from 'vitest';
import base from '../games/poker/content/index.js';
import poker from '../games/poker/index.js';
import { inRound as inRoundOf, type Table as TestRun } from '../games/poker/test-table.js';
import { Blame } from '../src/kernel/blame.js';
import type { Json } from '../src/kernel/data.js';
import { isRefusal, type Refusal } from '../src/kernel/declarations.js';
import type { Cue } from '../src/kernel/stage.js';
import { Table } from '../src/runtime/table.js';
import { gatherMods } from '../src/testing/mods.js';

interface Start {
  seed?: string;
  options?: Json;
}

const spare: Awaited<ReturnType<typeof newTable>>[] = [];

async function newTable() {
  const cues: Cue[] = [];
  const audience = { log: () => {}, cue: (cue: Cue) => cues.push(cue) };
  const mods = await gatherMods(base, [], undefined);
  return { cues, table: new Table({ game: poker, ...mods, audience, blame: new Blame() }) };
}

function accepted<T>(outcome: T | Refusal) {
  if (isRefusal(outcome)) throw new Error(`Refused (${outcome.refused}): ${outcome.message}`);
  return outcome;
}

/** A run with no mods, until the test ends. It takes over an earlier test's content, whose loading costs more than a case. */
export async function newRun({ seed = 'EXAMPLE', options }: Start = {}) {
  const taken = spare.pop() ?? (await newTable());
  onTestFinished(() => void spare.push(taken));
  const { table, cues } = taken;
  accepted(await table.restart(seed, options));
  const { state, api, content } = table.run;
  const attempt = (name: string, args?: unknown) => {
    cues.length = 0;
    return table.act(name, args);
  };
  const act = (name: string, args?: unknown) => accepted(attempt(name, args)) ?? [...cues];
  const query = (name: string, args?: unknown) => accepted(table.query(name, args)).value;
  return { state, api, content, attempt, act, query, view: () => table.view() } as TestRun;
}

export function inRound(setting: Start & { jokers?: string[]; boss?: string } = {}) {
  return inRoundOf(setting, () => newRun(setting));
}
