import { describe, expect, test } from 'vitest';
import { Blame } from '../kernel/blame.js';
import { modify, refuse } from '../kernel/declarations.js';
import { gatherMods } from '../testing/mods.js';
import { Table } from './table.js';

const game = {
  events: { roll: modify('') },
  setup: (_, options) => options ?? { rolls: [] },
  actions: {
    roll: { run: (run) => void run.state.rolls.push(run.fire.roll(run.random.int(1, 1000))) },
    cheat: { run: () => refuse('No.') },
  },
  view: (run) => run.state.rolls,
};

const MODS = {
  plain: (mod) => mod.on('roll', (roll) => roll + mod.random.int(1, 9)),
  storing: (mod) => {
    const store = mod.storage.run('count', { default: 0 });
    store.value += 5;
    mod.on('roll', (roll) => roll + store.value++);
  },
  drawing: (mod) => {
    const bonus = mod.random.int(1, 1e6);
    mod.on('roll', (roll) => roll + bonus);
  },
  ending: (mod) => mod.once('roll', (roll) => -roll),
  registering: (mod) => mod.on('roll', () => void mod.on('roll', (roll) => roll + 1)),
};

async function tableWith(setup, base = () => {}) {
  const loads = { base: 0, mod: 0 };
  const counted = (id, run) => (mod) => {
    loads[id]++;
    run(mod);
  };
  const mods = await gatherMods(counted('base', base), [{ id: 'mod', setup: counted('mod', setup) }], undefined);
  return { table: new Table({ game, ...mods, blame: new Blame(), checkpointEvery: 3 }), loads };
}

function roll(table, times) {
  for (let left = times; left > 0; left--) table.act('roll');
  return table.view();
}

async function played(table, seed, how?) {
  await table.restart(seed, {}, how);
  return [roll(table, 5), table.log, table.snapshot()];
}

describe.each(Object.entries(MODS))('with a %s mod', (_, setup) => {
  test.each([
    ['mod', false],
    ['mod', true],
    ['base', false],
    ['base', true],
  ])('a restarted run equals a fresh one (as %s, afresh: %s)', async (role, afresh) => {
    const make = async () => (await (role === 'base' ? tableWith(MODS.plain, setup) : tableWith(setup))).table;
    const table = await make();
    await played(table, 'ONE');
    expect(await played(table, 'TWO', { afresh })).toEqual(await played(await make(), 'TWO'));
  });

  test.each([0, 4])('a snapshot after %i moves gives the same future again, even from another run', async (moves) => {
    const { table } = await tableWith(setup);
    await table.restart('ONE');
    roll(table, moves);
    const snapshot = table.snapshot();
    const future = [roll(table, 3), table.log];
    await table.restore(snapshot);
    expect([roll(table, 3), table.log]).toEqual(future);
    await table.restart('TWO');
    await table.restore(snapshot);
    expect([roll(table, 3), table.log]).toEqual(future);
  });
});

test.each([
  ['storing', false, { base: 1, mod: 1 }],
  ['storing', true, { base: 1, mod: 2 }],
  ['registering', false, { base: 1, mod: 2 }],
])('a restart with a %s mod (afresh: %s) loads no more than it must', async (name, afresh, expected) => {
  const { table, loads } = await tableWith(MODS[name]);
  await played(table, 'ONE');
  await played(table, 'TWO', { afresh });
  expect(loads).toEqual(expected);
});

test('a refused action stays out of the log', async () => {
  const { table } = await tableWith(MODS.plain);
  await table.restart('ONE');
  expect(table.act('cheat')?.message).toBe('No.');
  expect(table.log.map(({ type }) => type)).toEqual(['start']);
});

test('after a mod throws, the run is recovered from its checkpoint and log', async () => {
  const { table } = await tableWith((mod) =>
    mod.on('roll', () => {
      if (mod.state.rolls.length === 4) throw new Error(`Spoilt ${mod.state.rolls.pop()}`);
    }),
  );
  await table.restart('ONE');
  const before = roll(table, 4);
  expect(() => table.act('roll')).toThrow('Spoilt');
  expect(() => table.act('roll')).toThrow('recover()');
  await table.recover();
  expect(table.view()).toEqual(before);
});
