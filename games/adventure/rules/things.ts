// Where items are, what the player can reach, and what gives light.
import { round, sumBy, upperFirst } from 'es-toolkit';
import type { Condition } from './api.js';
import { atlasOf, idOf, keyOf } from './atlas.js';
import type { Reply } from './command.js';
import type { AdventureRun } from './run.js';
import type { ItemState, Place } from './state.js';
import { fail, say, theItem } from './telling.js';
import { here } from './whereabouts.js';

/** An item, and the place that holds it. */
export type Placed = { item: string; place: Place };

const LOAD_PER_STRENGTH = 5;

export function floor(run: AdventureRun): Place {
  return { kind: 'room', id: here(run) };
}

export function conditionOf(run: AdventureRun, id: string): Condition {
  const item = run.content.items.resolve(id);
  const changed = run.state.items[id];
  const locked = changed?.locked ?? item.locked;
  const open = changed?.open ?? (!locked && (item.open || !item.openable));
  return { open, locked, lit: item.lightSource && (changed?.lit ?? item.lit) };
}

export function changeItem({ state }: AdventureRun, id: string, changes: ItemState): void {
  state.items[id] = { ...state.items[id], ...changes };
}

/** Hidden items too. */
function allIn(run: AdventureRun, place: Place): string[] {
  if (place === 'player') return run.state.inventory.flatMap((name) => idOf(run, 'items', name) ?? []);
  const key = keyOf(place);
  const items = [...(atlasOf(run).items.get(key) ?? [])];
  for (const [id, change] of Object.entries(run.state.moved[key] ?? {})) {
    if (!run.content.items.get(id)) continue;
    for (let left = change; left > 0; left--) items.push(id);
    for (let left = change; left < 0 && items.includes(id); left++) items.splice(items.lastIndexOf(id), 1);
  }
  return items;
}

export function itemsIn(run: AdventureRun, place: Place): string[] {
  const items = allIn(run, place);
  if (place === 'player' || place.kind !== 'room' || run.state.rooms[place.id]?.searched) return items;
  return less(items, atlasOf(run).hidden.get(place.id) ?? []).filter(
    (id) => !run.content.items.resolve(id).hidden || run.state.items[id]?.found,
  );
}

/** What shows inside an item. */
export function inside(run: AdventureRun, id: string): string[] {
  return conditionOf(run, id).open ? itemsIn(run, { kind: 'item', id }) : [];
}

/** All that is in a place or in its open containers. */
export function within(run: AdventureRun, place: Place): Placed[] {
  const found = itemsIn(run, place).map((item): Placed => ({ item, place }));
  const opened = new Set<string>();
  for (const { item: id } of found) {
    if (opened.has(id)) continue;
    opened.add(id);
    for (const item of inside(run, id)) found.push({ item, place: { kind: 'item', id } });
  }
  return found;
}

export function isDark(run: AdventureRun): boolean {
  if (!run.content.rooms.resolve(here(run)).dark) return false;
  return ![...within(run, 'player'), ...within(run, floor(run))].some(({ item }) => conditionOf(run, item).lit);
}

/** What lies about, unless it is dark, and then what is carried. */
export function inReach(run: AdventureRun): Placed[] {
  return [...(isDark(run) ? [] : within(run, floor(run))), ...within(run, 'player')];
}

export function countHeld(run: AdventureRun, id: string): number {
  return within(run, 'player').filter(({ item }) => item === id).length;
}

export function addItem(run: AdventureRun, id: string, place: Place): void {
  if (place === 'player') run.state.inventory.push(id);
  else shift(run, id, place, 1);
}

/** From the player, it may come out of an open container that is carried. */
export function removeItem(run: AdventureRun, id: string, place: Place): void {
  const { inventory, equipment } = run.state;
  if (place === 'player') {
    const at = inventory.findLastIndex((name) => idOf(run, 'items', name) === id);
    const packed = at < 0 && within(run, 'player').find(({ item }) => item === id);
    if (packed) removeItem(run, id, packed.place);
    else if (at >= 0) inventory.splice(at, 1);
  } else shift(run, id, place, -1);
  for (const slot of ['weapon', 'armor'] as const) {
    if (equipment[slot] === id && countHeld(run, id) === 0) equipment[slot] = null;
  }
}

export function loadOf(run: AdventureRun): number {
  return weightOf(run, allIn(run, 'player'));
}

/** Rounded, or tenths would not add up to a whole. */
function weightOf({ content }: AdventureRun, items: string[]): number {
  const sum = sumBy(items, (id) => content.items.resolve(id).encumbrance);
  return round(sum, 6);
}

export function capacityOf({ state }: AdventureRun): number {
  return (state.stats.str ?? 10) * LOAD_PER_STRENGTH;
}

export function canCarry(run: AdventureRun, id: string): boolean {
  const { encumbrance } = run.content.items.resolve(id);
  return encumbrance === 0 || weightOf(run, [...allIn(run, 'player'), id]) <= capacityOf(run);
}

export function take(run: AdventureRun, id: string, from?: Place): Reply {
  const places = inReach(run).flatMap(({ item, place }) => (item === id ? [place] : []));
  const place = places.find((at) => at !== 'player' && (!from || (from !== 'player' && keyOf(at) === keyOf(from))));
  const { takeable, scenery } = run.content.items.resolve(id);
  const name = theItem(run, id);
  if (!place)
    return fail(places.includes('player') ? `You already have ${name}.` : `${upperFirst(name)} is not there.`);
  if (!takeable || scenery) return fail(`${upperFirst(name)} will have to stay where it is.`);
  if (!canCarry(run, id)) return fail(`You cannot carry ${name} as well. Drop something first.`);
  removeItem(run, id, place);
  addItem(run, id, 'player');
  if (run.content.items.resolve(id).hidden) changeItem(run, id, { found: true });
  say(run, `You take ${name}.`);
  run.fire.itemTaken({ item: id });
  return '';
}

/** It is false when the item is not carried, or would end up inside itself. */
export function drop(run: AdventureRun, id: string, into: Place): boolean {
  if (countHeld(run, id) === 0 || (into !== 'player' && into.kind === 'item' && holds(run, id, into.id))) return false;
  removeItem(run, id, 'player');
  addItem(run, id, into);
  if (run.content.items.resolve(id).hidden) changeItem(run, id, { found: true });
  run.fire.itemDropped({ item: id });
  return true;
}

export function search(run: AdventureRun): string[] {
  const seen = itemsIn(run, floor(run));
  run.state.rooms[here(run)] = { ...run.state.rooms[here(run)], searched: true };
  return less(allIn(run, floor(run)), seen);
}

/** The items, with one fewer for each of the others. */
function less(items: readonly string[], others: readonly string[]): string[] {
  const left = [...items];
  for (const id of others) if (left.includes(id)) left.splice(left.indexOf(id), 1);
  return left;
}

function holds(run: AdventureRun, outer: string, inner: string): boolean {
  return outer === inner || within(run, { kind: 'item', id: outer }).some(({ item }) => item === inner);
}

function shift({ state }: AdventureRun, id: string, place: Exclude<Place, 'player'>, by: number): void {
  const { [id]: before = 0, ...others } = state.moved[keyOf(place)] ?? {};
  state.moved[keyOf(place)] = before + by === 0 ? others : { ...others, [id]: before + by };
}
