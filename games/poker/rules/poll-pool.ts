import { didYouMean } from 'modloom';
import { type Attributed, hasAttribute } from './attributes.js';
import { fitsSlot, tagFits } from './blinds.js';
import { contextOf } from './holders.js';
import { voucherFits } from './making.js';
import type { PollOptions } from './poll-types.js';
import { consumablePool, isOfferable, takenKeys } from './pools.js';
import { inOrder, type PokerRun } from './run.js';

/** Something that a poll could give. */
export interface Candidate {
  type: string;
  entry: Attributed;
}

const POLLED = [
  'jokers',
  'consumables',
  'vouchers',
  'packs',
  'tags',
  'blinds',
  'enhancements',
  'editions',
  'seals',
  'stickers',
] as const;

/** What a poll picks from, before anything is weighed. */
export function candidatesFor(run: PokerRun, types: readonly string[], options: PollOptions): Candidate[] {
  const { pool, attributes = [], filter } = options;
  const taken = options.allowDuplicates ? [] : takenKeys(run);
  const found = pool
    ? named(run, pool)
    : types.length > 0
      ? types.flatMap((type) => ofType(run, type))
      : everything(run);
  const open = [...new Map(found.map((candidate) => [candidate.entry.id, candidate])).values()].filter(
    (candidate) =>
      !taken.includes(candidate.entry.id) && fits(run, candidate, options) && isOfferable(run, candidate.entry),
  );
  const matching = withAttributes(open, attributes, options);
  const asked = pool || options.allowLegendaries || options.rarity || options.rarities;
  const plain = asked ? matching : matching.filter((candidate) => !isLegendary(run, candidate));
  const candidates = plain.length > 0 ? plain : matching;
  if (!filter) return candidates;
  const kept = filter(candidates.map(({ type, entry }) => ({ key: entry.id, type })));
  if (!Array.isArray(kept)) throw new TypeError('The filter of a poll must return the list of candidates to keep.');
  const byKey = new Map(candidates.map((candidate) => [candidate.entry.id, candidate]));
  return kept.flatMap(({ key }) => byKey.get(key) ?? named(run, [key]));
}

export function rarityOf(run: PokerRun, { type, entry }: Candidate): string | undefined {
  return type === 'jokers' ? run.content.jokers.resolve(entry.id).rarity : undefined;
}

function ofType(run: PokerRun, type: string): Candidate[] {
  const { content } = run;
  const own = content.pollTypes.get(type);
  const kind = POLLED.find((name) => name === type);
  if (own?.entries) return (own.entries(contextOf(run, own, undefined)) || []).map((entry) => ({ type, entry }));
  if (kind) return inOrder<Attributed & { order?: number }>(content[kind]).map((entry) => ({ type, entry }));
  if (content.consumableKinds.get(type)) return consumablePool(run, type).map((entry) => ({ type, entry }));

  const found = everything(run).filter(({ entry }) => hasAttribute(entry, type));
  if (found.length > 0 || own || isAnotherMods(type)) return found;
  const types = [...POLLED, ...[...content.consumableKinds.all(), ...content.pollTypes.all()].map(({ id }) => id)];
  throw new Error(`There is no type or attribute "${type}" to poll.${didYouMean(type, types)}`);
}

function everything(run: PokerRun): Candidate[] {
  const own = run.content.pollTypes.all().flatMap(({ id, entries }) => (entries ? [id] : []));
  return [...POLLED, ...own].flatMap((type) => ofType(run, type));
}

function named(run: PokerRun, keys: readonly string[]): Candidate[] {
  return keys.flatMap((key): Candidate | [] => {
    const type = POLLED.find((kind) => run.content[kind].get(key));
    if (type) return { type, entry: run.content[type].resolve(key) };
    const all = everything(run);
    const candidate = all.find(({ entry }) => entry.id === key);
    if (candidate || isAnotherMods(key)) return candidate ?? [];
    const ids = all.map(({ entry }) => entry.id);
    throw new Error(`There is no "${key}" to poll.${didYouMean(key, ids)}`);
  });
}

/** Such a name may be missing only because its mod is off. */
function isAnotherMods(name: string): boolean {
  return name.includes(':');
}

function fits(run: PokerRun, candidate: Candidate, options: PollOptions): boolean {
  const { content } = run;
  const { id } = candidate.entry;
  const rarity = rarityOf(run, candidate);
  if (rarity) return (options.rarity || rarity) === rarity && (options.rarities?.includes(rarity) ?? true);
  if (candidate.type === 'vouchers') return voucherFits(run, content.vouchers.resolve(id));
  if (candidate.type === 'tags') return tagFits(run, content.tags.resolve(id));
  return candidate.type !== 'blinds' || fitsSlot(run, options.blindType ?? 'boss')(content.blinds.resolve(id));
}

function withAttributes(all: Candidate[], attributes: readonly string[], options: PollOptions): Candidate[] {
  if (options.union && attributes.length > 0) {
    const any = all.filter(({ entry }) => attributes.some((attribute) => hasAttribute(entry, attribute)));
    return any.length === 0 && options.closestMatch ? all : any;
  }
  return attributes.reduce((left, attribute) => {
    const narrowed = left.filter(({ entry }) => hasAttribute(entry, attribute));
    return narrowed.length === 0 && options.closestMatch ? left : narrowed;
  }, all);
}

function isLegendary(run: PokerRun, candidate: Candidate): boolean {
  const rarity = rarityOf(run, candidate);
  if (rarity) return run.content.rarities.resolve(rarity).weight === 0;
  return run.content.consumables.get(candidate.entry.id)?.secret !== undefined;
}
