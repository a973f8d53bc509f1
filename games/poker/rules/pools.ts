import { contextOf } from './holders.js';
import type { Hook } from './hooks.js';
import { isOn, rule } from './rules-in-force.js';
import { derived, type EntryOf, inOrder, type PokerRun } from './run.js';
import { named } from './stream-names.js';
import { draw, pick, pickByWeight } from './streams.js';
import { isEven, STANDARD_WEIGHT, type Weighed, weightsOf } from './weights.js';

type Pooled = Weighed & { available?: Hook<undefined, unknown, boolean> | undefined };

const jokersByRarity = derived((all: readonly EntryOf<'jokers'>[]) => grouped(all, ({ rarity }) => rarity));
const consumablesByKind = derived((all: readonly EntryOf<'consumables'>[]) => grouped(all, ({ kind }) => kind));

export function jokerPool(run: PokerRun, rarity: string): readonly EntryOf<'jokers'>[] {
  return jokersByRarity(inOrder(run.content.jokers)).get(rarity) ?? [];
}

export function consumablePool(run: PokerRun, kind: string): readonly EntryOf<'consumables'>[] {
  return consumablesByKind(inOrder(run.content.consumables)).get(kind) ?? [];
}

/**
 * Picks from a pool in which what cannot be offered stays as a hole, so that one absence moves nothing else. A hole
 * is picked again on another stream. Returns nothing when there are only holes. Uneven weights take one draw instead.
 */
export function pickFrom<T extends Pooled>(
  run: PokerRun,
  type: string,
  stream: string,
  pool: readonly T[],
  fits: (entry: T) => boolean,
): T | undefined {
  const { state } = run;
  const open = (entry: T): boolean => fits(entry) && isOfferable(run, entry);
  const weights = weightsOf(run, [type], pool);
  if (!isEven(weights)) {
    const offered = pool.map((entry, index) => (open(entry) ? (weights[index] ?? 0) : 0));
    return pickByWeight(state, stream, pool, offered);
  }
  const first = pick(state, stream, pool);
  if (!first || open(first)) return first;
  // Trusting one answer keeps the loop finite even when a mod answers differently each time.
  const sure = pool.find(open);
  for (let attempt = 2; sure; attempt++) {
    const entry = pick(state, named`${stream}_resample${attempt}`, pool);
    if (entry && (entry === sure || open(entry))) return entry;
  }
  return undefined;
}

export function isOfferable(run: PokerRun, entry: Pooled): boolean {
  const { id, available } = entry;
  return (
    run.fire.offerable({ id }) ??
    (!isBarred(run, id) && (!available || Boolean(available(contextOf(run, entry, undefined)))))
  );
}

function isBarred({ state, content }: PokerRun, id: string): boolean {
  if (state.locked.length > 0 && state.locked.includes(id)) return true;
  return state.challenge !== undefined && content.challenges.resolve(state.challenge).bans.includes(id);
}

/** The keys of the jokers and consumables that may not be offered again now. */
export function takenKeys(run: PokerRun): string[] {
  if (isOn(run, 'duplicates')) return [];
  const { jokers, consumables, shop, pack, using } = run.state;
  const keys = using ? [using] : [];
  for (const { key } of jokers) keys.push(key);
  for (const { key } of consumables) keys.push(key);
  if (shop) for (const { item } of shop.cards) if (item.type !== 'card') keys.push(item.key);
  if (pack) for (const item of pack.items) if (item.type !== 'card') keys.push(item.key);
  return keys;
}

export function rollEdition(
  run: PokerRun,
  stream: string,
  { guaranteed = false, boost = 1, forCard = false } = {},
): string | undefined {
  const u = draw(run.state, stream);
  const editions = inOrder(run.content.editions);
  const weights = weightsOf(run, ['editions'], editions);
  const chances = editions.map(({ chance }, index) => chance * ((weights[index] ?? 0) / STANDARD_WEIGHT));
  const rate = guaranteed ? 1 : rule(run, 'editionRate');
  const scale = guaranteed ? 1 / chances.reduce((sum, chance) => sum + chance, 0) : boost;
  let chance = 0;
  let last: string | undefined;
  for (let index = 0; index < editions.length; index++) {
    const edition = editions[index] as EntryOf<'editions'>;
    const own = chances[index] ?? 0;
    chance += own;
    if (own === 0 || (edition.slots > 0 && (forCard || guaranteed))) continue;
    const landed = u > 1 - chance * (edition.fixedChance ? 1 : rate) * scale;
    if (!(landed || guaranteed) || !isOfferable(run, edition)) continue;
    if (landed) return edition.id;
    last = edition.id;
  }
  return last;
}

function grouped<T>(all: readonly T[], groupOf: (entry: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const entry of all) groups.set(groupOf(entry), [...(groups.get(groupOf(entry)) ?? []), entry]);
  return groups;
}
