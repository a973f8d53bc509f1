import * as z from 'zod';
import { strict } from './kinds.js';
import { type Candidate, candidatesFor, rarityOf } from './poll-pool.js';
import type { PollOptions } from './poll-types.js';
import { rule } from './rules-in-force.js';
import { inOrder, type PokerRun } from './run.js';
import { draw, entryAt } from './streams.js';
import { weightsOf } from './weights.js';

const name = z.string();
const names = z.array(name);
const flag = z.boolean();
const OPTIONS = strict({
  type: name,
  types: names,
  pool: names,
  filter: z.custom((value) => typeof value === 'function', 'expected a function'),
  blindType: z.enum(['small', 'big', 'boss']),
  attributes: names,
  union: flag,
  closestMatch: flag,
  rarities: names,
  rarity: z.union([name, z.literal(false)], 'expected a rarity or false'),
  allowDuplicates: flag,
  allowLegendaries: flag,
  noNegative: flag,
  chance: z.number().min(0).max(1),
  mod: z.number().min(0),
  guaranteed: flag,
  seed: name,
  typeKey: name,
  append: name,
  print: flag,
} satisfies Record<keyof PollOptions, z.ZodType>).partial();

/** The key of an entry picked by weight, or nothing when the chance fails or nothing fits. */
export function poll(run: PokerRun, options: PollOptions): string | undefined {
  const asked = typesAskedFor(options);
  const candidates = candidatesFor(run, asked, options);
  const types = asked.length > 0 ? asked : [...new Set(candidates.map(({ type }) => type))];
  const weights = weigh(run, types, candidates, options);
  const position = roll(run, asked.length === 1 ? asked[0] : undefined, options);
  const picked = position === undefined ? undefined : entryAt(position, candidates, weights);
  const key = picked?.type === 'editions' && options.noNegative ? withoutSlots(run, picked.entry.id) : picked?.entry.id;
  if (options.print) {
    const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
    const odds = candidates.map(({ entry }, index) => ({ key: entry.id, share: (weights[index] ?? 0) / total }));
    run.fire.pollPrinted({ types, odds, key });
  }
  return key;
}

function typesAskedFor(options: PollOptions): string[] {
  const issue = OPTIONS.safeParse(options).error?.issues[0];
  if (issue) throw new TypeError(`${['game.poll', ...issue.path].join(': ')}: ${issue.message}`);
  const types = [...(options.type ? [options.type] : []), ...(options.types ?? [])];
  if (types.length > 0 || options.pool) return types;
  if (options.blindType) return ['blinds'];
  if (options.attributes?.length) return [];
  throw new TypeError('game.poll needs a type, types, a pool or attributes, such as { type: "jokers" }.');
}

/** Where in the pool the poll lands, from 0 up to 1, unless its chance fails. */
function roll(run: PokerRun, type: string | undefined, options: PollOptions): number | undefined {
  const { state } = run;
  const habits = type ? run.content.pollTypes.get(type) : undefined;
  const append = habits?.ignoresAppend ? '' : (options.append ?? '');
  const ante = options.seed === undefined && (habits?.perAnte ?? true) ? state.ante : '';
  const stream = `${options.seed ?? habits?.stream ?? `poll_${type ?? 'any'}`}${append}${ante}`;
  const usual = (habits?.chance ?? 1) * (type === 'editions' ? rule(run, 'editionRate') : 1);
  const chance = options.guaranteed ? 1 : Math.min(1, (options.chance ?? usual) * (options.mod ?? 1));
  const u = draw(state, stream);
  if (u >= chance) return undefined;
  if (habits?.oneDraw) return u / chance;
  return draw(state, options.typeKey === undefined ? `${stream}_type` : options.typeKey + append);
}

function weigh(run: PokerRun, types: string[], candidates: Candidate[], options: PollOptions): readonly number[] {
  const entries = candidates.map(({ entry }) => entry);
  const own = weightsOf(run, types, entries);
  const { editions } = run.content;
  const shares = candidates.map(({ type, entry }) => (type === 'editions' ? editions.resolve(entry.id).chance : 0));
  const rolled = shares.filter((share) => share > 0);
  const mean = rolled.reduce((sum, share) => sum + share, 0) / rolled.length;
  const weights = own.map((weight, index) =>
    mean > 0 && candidates[index]?.type === 'editions' ? (weight * (shares[index] ?? 0)) / mean : weight,
  );
  const flat = options.rarity === false || (options.pool && !options.rarities);
  return flat ? weights : byRarity(run, candidates, weights);
}

/** Shares out the weight of all the jokers as the shop does: first among rarities, then within each. */
function byRarity(run: PokerRun, candidates: Candidate[], weights: number[]): number[] {
  const rarities = candidates.map((candidate) => rarityOf(run, candidate));
  const totals = new Map<string, number>();
  for (const [index, rarity] of rarities.entries()) {
    const weight = weights[index] ?? 0;
    if (rarity && weight > 0) totals.set(rarity, (totals.get(rarity) ?? 0) + weight);
  }
  if (totals.size < 2) return weights;
  const present = [...totals.keys()].map((id) => run.content.rarities.resolve(id));
  const rates = weightsOf(run, ['rarities'], present);
  const scarcest = Math.min(...rates.filter((rate) => rate > 0), Math.max(1, ...rates));
  const shares = new Map(present.map(({ id, weight }, index) => [id, rates[index] || (weight === 0 ? scarcest : 0)]));
  const scale = sumOf(totals) / (sumOf(shares) || 1);
  return weights.map((weight, index) => {
    const rarity = rarities[index];
    return rarity && weight > 0 ? (weight / (totals.get(rarity) ?? 1)) * (shares.get(rarity) ?? 0) * scale : weight;
  });
}

function sumOf(amounts: Map<string, number>): number {
  return [...amounts.values()].reduce((sum, amount) => sum + amount, 0);
}

function withoutSlots(run: PokerRun, key: string): string | undefined {
  const editions = inOrder(run.content.editions);
  const at = editions.findIndex(({ id }) => id === key);
  return [...editions.slice(at), ...editions].find(({ slots }) => slots === 0)?.id;
}
