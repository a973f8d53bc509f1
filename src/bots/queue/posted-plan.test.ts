import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Plan } from '../playtest/types.js';
import { RELEASE } from './messages.js';
import { postPlan, receivePlan } from './posted-plan.js';

const game = { id: 'dig', name: 'Dig', version: '1.0.0', code: '// here/rules.ts\nrules(1);' };
const plan: Plan = { game, bot: 'think(1);', bundles: [], inputs: {}, seed: 'SEED' };
const having =
  (code: string, ...bots: string[]) =>
  async () => ({ game: { ...game, code }, bots });

test('the code of the game and the bot does not travel: a worker takes its own, wherever that lies', async () => {
  const text = await postPlan(plan);
  expect(text).not.toMatch(/rules|think/);
  const code = '// ../there/rules.ts\nrules(1);';
  expect(await receivePlan(text, having(code, 'think(2);', 'think(1);'))).toEqual({ ...plan, game: { ...game, code } });
});

test.each([
  ['other rules', {}, having('rules(2);', 'think(1);'), 'has other rules'],
  ['another bot', {}, having('rules(1);', 'think(2);'), "does not have the playtest's bot"],
  ['another release', { release: '0.0.0' }, having('rules(1);', 'think(1);'), 'the playtest has 0.0.0'],
  ['a broken mod', { bundles: [{ id: 'a' }] }, having('rules(1);', 'think(1);'), 'cannot be read'],
])('a plan with %s is refused', async (_, change, ownGame, reason) => {
  const text = JSON.stringify({ ...JSON.parse(await postPlan(plan)), ...change });
  await expect(receivePlan(text, ownGame)).rejects.toThrow(reason);
});

test('a plan of format 1 is read', async () => {
  const sample = JSON.parse(readFileSync(new URL('samples/plan-1.json', import.meta.url), 'utf8'));
  const received = await receivePlan(JSON.stringify({ ...sample, release: RELEASE }), having('rules(1);'));
  expect(received).toMatchObject({ seed: 'SEED', bot: undefined, bundles: [{ id: 'moles' }] });
});
