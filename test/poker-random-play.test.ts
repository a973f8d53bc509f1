import { expect, test } from 'vitest';
import base from '../games/poker/content/index.js';
import poker from '../games/poker/index.js';
import { Blame } from '../src/kernel/blame.js';
import { Table } from '../src/runtime/table.js';
import { gatherMods } from '../src/testing/mods.js';

const FIRST = Number(process.env.MODLOOM_FIRST_RUN ?? 0);
/** The default meets each deck at each stake once. */
const RUNS = Number(process.env.MODLOOM_RUNS ?? 120);
const STEPS = 80;
const RESTORED_EVERY = 97;
/** At ante 39 the target outgrows a double. */
const ANTES = [1, 1, 1, 3, 5, 7, 8, 8, 12, 16, 38, 40];
/** The actions that bring the end of a run nearer. A state that allows none of them is stuck. */
const ONWARD = ['select', 'play', 'cashOut', 'nextRound', 'skipPack', 'endless'];

const anyOf = (content, luck) => luck.pick(content.all()).id;
const finish = (content, luck) => (luck.oneIn(3) ? anyOf(content, luck) : undefined);

function luckOf(index) {
  let state = 1 + (Math.imul(index + 1, 0x9e3779b1) >>> 2);
  const below = (limit) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * limit);
  };
  return { pick: (list) => list[below(list.length)], oneIn: (odds) => below(odds) === 0 };
}

async function newTable() {
  const mods = await gatherMods(base, [], undefined);
  const table = new Table({ game: poker, ...mods, audience: { log: () => {} }, blame: new Blame() });
  await table.restart('FIRST');
  return table;
}

/** Gifts and free wins, which take a random player deep into the content. */
function cheat({ state, api, content }, luck) {
  if (state.phase === 'over') return;
  if (luck.oneIn(3) && api.room('jokers') > 0) {
    const joker = api.makeJoker({ key: anyOf(content.jokers, luck), soldIn: 'shop' });
    api.add({ ...joker, edition: finish(content.editions, luck) });
  }
  if (luck.oneIn(5) && api.room('consumables') > 0) {
    api.add(api.makeConsumable({ key: anyOf(content.consumables, luck) }));
  }
  if (state.phase === 'blinds' && luck.oneIn(4)) api.add(api.makeTag(anyOf(content.tags, luck)));
  if (state.phase === 'cashOut' && luck.oneIn(3)) state.money += 30;
  if (state.phase !== 'round') return;
  const card = luck.pick(state.hand);
  card.enhancement ??= finish(content.enhancements, luck);
  card.seal ??= finish(content.seals, luck);
  if (state.handsLeft <= 2 && !luck.oneIn(20)) state.score = state.target;
}

/** A kind of action first, or the hundreds of ways to play cards would crowd out the rest. */
function choose(table, luck) {
  const legal = table.legal();
  const names = [...new Set(legal.map(({ name }) => name))];
  if (!names.some((name) => ONWARD.includes(name))) throw new Error(`Stuck, with only [${names}] allowed.`);
  if (table.state.phase !== 'over' && luck.oneIn(20)) {
    return { name: 'rearrange', args: { area: 'jokers', order: table.state.jokers.map(({ id }) => id).reverse() } };
  }
  const name = luck.pick(luck.oneIn(4) ? names : names.filter((other) => other !== 'sell'));
  return luck.pick(legal.filter((action) => action.name === name));
}

/** Throws at what a save would not bring back: a number that JSON lacks, a class, or one object in two places. */
function checkPlain(value, seen = new Set()) {
  if (value === undefined || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value)) return;
  const plain = Array.isArray(value) || (value && Object.getPrototypeOf(value) === Object.prototype);
  if (!plain) throw new Error(`The state holds ${value}, which is not plain data.`);
  if (seen.has(value)) throw new Error(`The state holds ${JSON.stringify(value)} twice.`);
  seen.add(value);
  for (const inner of Object.values(value)) checkPlain(inner, seen);
}

/** Plays one run. Given two tables, it saves at every step and goes on at the other. */
async function wander(index, [first, second], totals) {
  let [table, spare] = [first, second];
  const luck = luckOf(index);
  const [deck, stake] = ['decks', 'stakes']
    .map((kind) => table.run.content[kind].all())
    .map((all) => all[index % all.length].id);
  await table.restart(`WANDER${index}`, { deck, stake });
  table.state.ante = luck.pick(ANTES);
  table.run.api.rerollBoss();
  for (let step = 1; step <= STEPS && table.outcome() !== 'lost'; step++) {
    cheat(table.run, luck);
    const { name, args } = choose(table, luck);
    const refusal = table.act(name, args);
    if (refusal) throw new Error(`The legal action ${name} was refused: ${refusal.message}`);
    if (step % 40 === 0) checkPlain(table.state);
    if (totals) totals.steps++;
    if (totals && name === 'endless') totals.won++;
    if (!spare) continue;
    await spare.restore(JSON.parse(JSON.stringify(table.snapshot())));
    [table, spare] = [spare, table];
  }
  checkPlain(table.state);
  expect(JSON.stringify(table.view())).not.toMatch(/NaN|Infinity|undefined/);
  return JSON.parse(JSON.stringify(table.state));
}

test(`${RUNS} runs of random legal play never throw or stick, and a save changes none`, { timeout: 0 }, async () => {
  const tables = [await newTable(), await newTable()];
  const totals = { steps: 0, rounds: 0, won: 0, lost: 0, restored: 0, highestAnte: 0 };
  const failures = [];
  for (let index = FIRST; index < FIRST + RUNS && failures.length < 10; index++) {
    try {
      const state = await wander(index, tables.slice(0, 1), totals);
      totals.rounds += state.round;
      totals.lost += state.outcome === 'lost' ? 1 : 0;
      totals.highestAnte = Math.max(totals.highestAnte, state.ante);
      if (index % RESTORED_EVERY !== 0) continue;
      expect(await wander(index, tables)).toEqual(state);
      totals.restored++;
    } catch (error) {
      failures.push(`Seed WANDER${index} (repeat with MODLOOM_FIRST_RUN=${index} MODLOOM_RUNS=1): ${error.stack}`);
      tables[0] = await newTable();
    }
  }
  if (process.env.MODLOOM_RUNS) console.info(totals);
  expect(failures).toEqual([]);
});
