import { didYouMean } from 'modloom';
import type { PokerApi } from './api-types.js';
import { contextOf } from './holders.js';
import { consumablePool, isOfferable, jokerPool, pickFrom, rollEdition, takenKeys } from './pools.js';
import { stakesIn } from './rules-in-force.js';
import { derived, type EntryOf, inOrder, type PokerRun } from './run.js';
import type { Card, Consumable, Joker, Pack, PokerState, Tag, Voucher } from './state.js';
import { named } from './stream-names.js';
import { draw } from './streams.js';
import { pickWeighed, STANDARD_WEIGHT, weightsOf } from './weights.js';

type OptionsOf<Name extends keyof PokerApi> = PokerApi[Name] extends (options: infer O) => unknown ? O : never;

const stickersOf = derived((stakes: readonly EntryOf<'stakes'>[]) => stakes.flatMap(({ stickers }) => stickers));

export function makeCard(state: PokerState, { rank, suit, enhancement, edition, seal }: OptionsOf<'makeCard'>): Card {
  const id = ++state.lastId;
  return {
    type: 'card',
    id,
    serial: id,
    rank,
    suit,
    firstSuit: suit,
    enhancement,
    edition,
    seal,
    bonus: 0,
    debuffed: false,
    faceDown: false,
    playedThisAnte: false,
  };
}

/** Only a joker with a `source` rolls an edition. */
export function makeJoker(run: PokerRun, { key, rarity, source, soldIn }: OptionsOf<'makeJoker'>): Joker {
  const { state, content } = run;
  const entry = key ? known(content.jokers, key, 'joker') : chooseJoker(run, source ?? '', rarity);
  const id = ++state.lastId;
  const joker: Joker = {
    type: 'joker',
    id,
    serial: id,
    key: entry.id,
    memory: entry.memory ? { ...entry.memory } : {},
    stickers: soldIn ? rollStickers(run, entry, soldIn) : [],
    edition: source === undefined ? undefined : rollEdition(run, named`edi${source}${state.ante}`),
    bonusValue: 0,
    debuffed: false,
    expired: false,
    faceDown: false,
  };
  entry.created?.(contextOf(run, entry, joker));
  return joker;
}

export function makeConsumable(run: PokerRun, options: OptionsOf<'makeConsumable'>): Consumable {
  const { id: key } =
    'key' in options ? known(run.content.consumables, options.key, 'consumable') : chooseConsumable(run, options);
  const id = ++run.state.lastId;
  return { type: 'consumable', id, serial: id, key, edition: undefined, bonusValue: 0 };
}

export function makeTag(run: PokerRun, key: string): Tag {
  const entry = known(run.content.tags, key, 'tag');
  const id = ++run.state.lastId;
  const tag: Tag = { type: 'tag', id, serial: id, key, memory: { ...entry.memory } };
  entry.created?.(contextOf(run, entry, tag));
  return tag;
}

export function makeVoucher(state: PokerState, key: string): Voucher {
  const id = ++state.lastId;
  return { type: 'voucher', id, serial: id, key };
}

export function makePack(state: PokerState, key: string): Pack {
  const id = ++state.lastId;
  return { type: 'pack', id, serial: id, key };
}

export function copyOf<T extends Card | Joker | Consumable | Tag>(state: PokerState, item: T): T {
  const id = ++state.lastId;
  return Object.assign(JSON.parse(JSON.stringify(item)), { id, serial: id });
}

/** The key of a voucher that is neither owned nor on show, or else of the fallback. */
export function chooseVoucher(run: PokerRun, stream: string): string | undefined {
  const pool = inOrder(run.content.vouchers);
  const picked = pickFrom(run, 'vouchers', stream, pool, (entry) => voucherFits(run, entry));
  return (picked ?? pool.find(({ fallback }) => fallback))?.id;
}

export function voucherFits({ state }: PokerRun, { id, requires }: EntryOf<'vouchers'>): boolean {
  const owned = (wanted: string | undefined): boolean => state.vouchers.some(({ key }) => key === wanted);
  if (owned(id) || state.shop?.vouchers.some(({ item }) => 'key' in item && item.key === id)) return false;
  // By index, since `every` is slow on a frozen list.
  for (let index = 0; index < requires.length; index++) if (!owned(requires[index])) return false;
  return true;
}

/** The entry that a mod has named. A wrong name is that mod's mistake, so it throws. */
export function known<T extends { id: string }>(
  content: { get(id: string): T | undefined; all(): readonly T[] },
  key: string,
  what: string,
): T {
  const entry = content.get(key);
  if (entry) return entry;
  const ids = content.all().map(({ id }) => id);
  throw new Error(`There is no ${what} "${key}".${didYouMean(String(key), ids)}`);
}

function chooseJoker(run: PokerRun, source: string, fixed: string | undefined): EntryOf<'jokers'> {
  const { state, content } = run;
  const rarities = inOrder(content.rarities);
  const rarity = fixed
    ? content.rarities.resolve(fixed)
    : pickWeighed(run, 'rarities', named`rarity${state.ante}${source}`, rarities);
  const stream = rarity?.stream ?? named`Joker${rarity?.order ?? rarity?.id}${source}${state.ante}`;
  const taken = takenKeys(run);
  const picked = pickFrom(run, 'jokers', stream, jokerPool(run, rarity?.id ?? ''), ({ id }) => !taken.includes(id));
  return picked ?? inOrder(content.jokers)[0] ?? content.jokers.resolve('none');
}

function chooseConsumable(
  run: PokerRun,
  { kind, source, inPack }: { kind: string; source: string; inPack?: boolean },
): EntryOf<'consumables'> {
  const { state, content } = run;
  const taken = takenKeys(run);
  let found: EntryOf<'consumables'> | undefined;
  for (const entry of inPack ? inOrder(content.consumables) : []) {
    if (!entry.secret?.among.includes(kind) || taken.includes(entry.id) || !isOfferable(run, entry)) continue;
    const [weight = 0] = weightsOf(run, [entry.kind], [entry]);
    if (draw(state, `soul_${kind}${state.ante}`) > 1 - entry.secret.chance * (weight / STANDARD_WEIGHT)) found = entry;
  }
  const pool = consumablePool(run, kind);
  found ??= pickFrom(
    run,
    kind,
    named`${kind}${source}${state.ante}`,
    pool,
    ({ id, secret }) => !secret && !taken.includes(id),
  );
  const { fallback = '' } = content.consumableKinds.resolve(kind);
  return found ?? content.consumables.get(fallback) ?? pool[0] ?? content.consumables.resolve(kind);
}

function rollStickers(run: PokerRun, entry: EntryOf<'jokers'>, soldIn: 'shop' | 'pack'): Joker['stickers'] {
  const { state, content } = run;
  const keys = stickersOf(stakesIn(run));
  if (keys.length === 0) return [];
  const draws = new Map<string, number>();
  return keys.flatMap((key) => {
    const { roll, memory } = content.stickers.resolve(key);
    if (!roll) return [];
    const stream = roll[soldIn] + state.ante;
    const u = draws.get(stream) ?? draw(state, stream);
    draws.set(stream, u);
    return u > roll.above && u <= roll.upTo && !entry.never.includes(key) ? [{ key, memory: { ...memory } }] : [];
  });
}
