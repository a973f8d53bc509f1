import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { advance, hash } from '../games/poker/rules/random.js';
import { draw, pick, shuffled } from '../games/poker/rules/streams.js';
import { describeWithData } from './needs.js';
import { clientInProcess, clientOverHttp } from './poker-client.js';
import { scratch } from './scratch.js';

/** Steps captured before a purchase was paid for: the next step of the recording has the price taken off. */
const STALE_MONEY = { 'N5VFU69-checkered-white.jsonl': [25] };

/** Scenarios, made by a simulator, that come out otherwise here. */
const DISPUTED = {
  tag_top_up: 'the OOOOOOO recording shows that the simulator picks the wrong jokers',
  tarot_high_priestess: 'it offers Ceres, which section 3 of the rules keeps out until a Flush House is played',
  spectral_cryptid: 'it puts the copies in the draw pile; the card puts them in the hand, as Grim is recorded to',
  modifier_purple_seal: 'section 4 of the rules picks this Tarot on 8ba, which gives The World, not The Fool',
  joker_todo_list: 'the recorded order of hands (section 10 of the rules) picks High Card, and it pays nothing',
  joker_castle: 'section 6 of the rules picks Hearts on cas1, and it adds nothing for them',
};

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const readLines = (path) =>
  readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const withoutDesign = (key) => key.replace(/_\d$/, '');

/** A gamestate in the terms of a recording. */
function observe(state, recorded) {
  const cardsIn = (area) => state[area]?.cards ?? [];
  const keysIn = (area) => cardsIn(area).map(({ key }) => key);
  const areas = ['hand', 'jokers', 'consumables', 'shop', 'vouchers', 'pack'];
  const marks = areas
    .filter((area) => area in recorded)
    .flatMap((area) => cardsIn(area).map((card, position) => [`${area}.${position}`, marksOf(card)]));
  const blinds = Object.values(state.blinds);
  const blind = blinds.find(({ status }) => status === 'CURRENT' || status === 'SELECT');
  return {
    ...state,
    ...state.round,
    ...Object.fromEntries(areas.map((area) => [area, keysIn(area)])),
    ...Object.fromEntries(
      ['shop', 'vouchers', 'packs'].map((area) => [`${area}_costs`, cardsIn(area).map(({ cost }) => cost.buy)]),
    ),
    packs: keysIn('packs').map(withoutDesign),
    deck_count: state.cards.count,
    hand_unordered: keysIn('hand').sort(),
    consumables_unordered: keysIn('consumables').sort(),
    boss: state.blinds.boss?.name,
    target: blind?.score,
    modifiers: Object.fromEntries(marks.filter(([, list]) => list.length > 0)),
  };
}

function marksOf({ modifier: { perishable: _, ...modifier } }) {
  return Object.entries(modifier)
    .map(([name, value]) => (value === true ? name : `${name}:${value}`))
    .sort();
}

/** BalatroBot's own schema of a gamestate, with the state that its document leaves out. */
function shapeIn({ components: { schemas } }) {
  const $defs = JSON.parse(JSON.stringify(schemas).replaceAll('#/components/schemas/', '#/$defs/'));
  $defs.State.oneOf.push({ const: 'SMODS_BOOSTER_OPENED' });
  for (const [name, { oneOf }] of Object.entries($defs)) {
    // The same rule, checked many times faster.
    if (oneOf?.[0].const) $defs[name] = { enum: oneOf.map((choice) => choice.const) };
  }
  return z.fromJSONSchema({ $ref: '#/$defs/GameState', $defs });
}

describeWithData('poker against the real game', (data) => {
  test('hashes and stream states match the oracle', () => {
    const oracle = readJson(data('poker', 'oracle', 'rng_oracle_TESTSEED.json'));
    expect(hash(oracle.seed)).toBe(oracle.hashed_seed);
    for (const [key, calls] of Object.entries(oracle.pseudoseed)) {
      let state = hash(key + oracle.seed);
      for (const { stored, result } of calls) {
        state = advance(state);
        expect([state, (state + oracle.hashed_seed) / 2]).toEqual([stored, result]);
      }
    }
  });

  test('draws, shuffles and picks match the oracle', () => {
    const oracle = readJson(data('poker', 'oracle', 'rng_pipeline_TESTSEED.json'));
    const fresh = () => ({ seed: oracle.seed, seedHash: hash(oracle.seed), streams: {} });
    for (const [key, calls] of Object.entries(oracle.pseudorandom_pipeline)) {
      const state = fresh();
      expect(calls.map(() => draw(state, key))).toEqual(calls.map(({ float }) => float));
    }
    const state = fresh();
    const ten = Array.from({ length: 10 }, (_, index) => ({ serial: index + 1 }));
    for (const { result } of oracle.shuffle_pipeline) {
      expect(shuffled(state, 'shuffle', ten).map(({ serial }) => serial)).toEqual(result);
    }
    const names = ['alpha', 'beta', 'gamma', 'delta', 'epsilon'].sort();
    for (const { key } of oracle.element_pipeline) expect(pick(state, 'element_test', names)).toBe(key);
  });

  const document = readJson(data('poker', 'protocol', 'openrpc.json'));
  const shape = shapeIn(document);
  const blinds = readJson(data('poker', 'tables', 'blinds.json'));
  const near = clientInProcess();

  test("rpc.discover has every method and parameter of BalatroBot's document", async () => {
    const { methods } = await near.call('rpc.discover');
    for (const { name, params } of document.methods) {
      const wanted = params.map(({ name, required }) => expect.objectContaining({ name, required }));
      expect(methods.find((ours) => ours.name === name).params, name).toEqual(expect.arrayContaining(wanted));
    }
  });

  const recordings = readdirSync(data('poker', 'runs')).filter((file) => file.endsWith('.jsonl'));
  test.each(recordings)('%s replays', (file) => replayRecording(near, file));

  test('the longest recording replays over HTTP', async () => {
    await replayRecording(await clientOverHttp(scratch()), 'XXWF71H9-red-white.jsonl');
  });

  const scenarios = readLines(data('poker', 'scenarios.jsonl')).filter(({ name }) => !(name in DISPUTED));
  test.each(scenarios)('the scenario $name replays', async ({ deck, stake, seed, steps }) => {
    await replay(near, [{ method: 'start', params: { deck, stake, seed } }, ...steps]);
  });

  function replayRecording(client, file) {
    const [{ locked }, ...steps] = readLines(data('poker', 'runs', file));
    steps[0].params.locked = locked;
    for (const step of STALE_MONEY[file] ?? []) steps[step - 1].ignore = ['money'];
    return replay(client, steps);
  }

  async function replay(client, steps) {
    await client.call('menu');
    for (const [index, step] of steps.entries()) {
      const where = `step ${index + 1}, ${step.method}`;
      const { error: refused = false, todo_hand: _, ...recorded } = step.expect ?? {};
      const { attempt, advance = attempt } = client;
      const { result, error } = await (step.expect ? attempt : advance)(step.method, step.params);
      expect(Boolean(error), `${where}: ${error?.message}`).toBe(refused);
      if (!step.expect) continue;
      const state = result ?? (await client.call('gamestate'));
      expect(shape.safeParse(state).error, where).toBeUndefined();
      for (const key of step.ignore ?? []) delete recorded[key];
      recorded.packs &&= recorded.packs.map(withoutDesign);
      recorded.boss &&= blinds[recorded.boss].name;
      const seen = observe(state, recorded);
      expect(Object.fromEntries(Object.keys(recorded).map((key) => [key, seen[key]])), where).toEqual(recorded);
      if (step.resync) await client.call('set', step.resync);
    }
  }
});
