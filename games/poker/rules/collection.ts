import type { Self } from './holders.js';
import { describe } from './item-views.js';
import { type KindName, kinds } from './kinds.js';
import { makeCard, makeConsumable, makeJoker, makePack, makeTag, makeVoucher } from './making.js';
import { inOrder, type PokerRun } from './run.js';
import type { Described } from './view-types.js';

export interface Exhibit extends Described {
  /** A joker's rarity, or a consumable's kind. */
  group?: Described;
  cost?: number;
  /** The mods that have changed it, in load order. */
  changes: { mod: string; fields: string[] }[];
}

/** The answer to the query `collection`: all content by its kind, in the order of its pools. */
export type Collection = Record<KindName, Exhibit[]>;

/** It makes specimens, which uses up ids and draws, so it must run in a preview, as a query does. */
export function collection(run: PokerRun): Collection {
  const exhibits = (kind: KindName): Exhibit[] =>
    inOrder<{ id: string; order?: number | undefined; cost?: number }>(run.content[kind]).map(({ id, cost }) => ({
      ...describe(run, kind, id, specimenOf(run, kind, id)),
      group: groupOf(run, kind, id),
      cost: kind === 'editions' ? undefined : cost,
      changes: run.content[kind].changesTo(id),
    }));
  return Object.fromEntries((Object.keys(kinds) as KindName[]).map((kind) => [kind, exhibits(kind)])) as Collection;
}

function groupOf(run: PokerRun, kind: KindName, key: string): Described | undefined {
  const { jokers, consumables } = run.content;
  if (kind === 'jokers') return describe(run, 'rarities', jokers.resolve(key).rarity);
  return kind === 'consumables' ? describe(run, 'consumableKinds', consumables.resolve(key).kind) : undefined;
}

/** The `self` for a `shows` hook. It forgets what it rolled when it was made, which would give the seed away. */
function specimenOf(run: PokerRun, kind: KindName, key: string): Self {
  const { state, content } = run;
  switch (kind) {
    case 'jokers':
      return { ...makeJoker(run, { key }), memory: { ...content.jokers.resolve(key).memory } };
    case 'tags':
      return { ...makeTag(run, key), memory: { ...content.tags.resolve(key).memory } };
    case 'blinds':
      return state.blinds[0] && { ...state.blinds[0], key, memory: { ...content.blinds.resolve(key).memory } };
    case 'consumables':
      return makeConsumable(run, { key });
    case 'vouchers':
      return makeVoucher(state, key);
    case 'packs':
      return makePack(state, key);
    case 'enhancements':
    case 'editions':
    case 'seals':
      return makeCard(state, { rank: 'A', suit: 'S' });
    case 'stickers':
      return makeJoker(run, {});
    default:
      return undefined;
  }
}
