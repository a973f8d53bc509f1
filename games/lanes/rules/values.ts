// A card's abilities, and their named values.
import type { Ability, Context, Place } from './kinds.js';
import type { LanesRun } from './run.js';
import { type Card, cardsAt, opponentOf } from './state.js';
import type { Tone } from './view.js';

/** What is printed on a card, or one of its modifiers. */
export interface Source {
  kind: 'cards' | 'modifiers';
  entry: Ability & { id: string };
  stacks: number;
}

export type Reading = { name: string; value: number; tone?: Tone | undefined };

export function sourcesOf({ content }: LanesRun, card: Card): Source[] {
  if (card.silenced) return [];
  return [
    { kind: 'cards', entry: content.cards.resolve(card.key), stacks: 1 },
    ...card.modifiers.map(
      ({ key, stacks }): Source => ({ kind: 'modifiers', entry: content.modifiers.resolve(key), stacks }),
    ),
  ];
}

export function placeOf({ state }: LanesRun, card: Card, lane: number | null): Place {
  const allies = cardsAt(state, card.seat, lane).filter(({ uid }) => uid !== card.uid);
  return { card, seat: card.seat, lane, allies, enemies: cardsAt(state, opponentOf(card.seat), lane) };
}

/** A source's values as they stand at a place. */
export function readingsOf(run: LanesRun, source: Source, place: Place): Reading[] {
  return Object.keys(source.entry.values).map((name) => read(run, source, name, place));
}

/** The values of a card or a modifier that is in no match. */
export function printedReadings({ values }: Ability): Reading[] {
  return Object.entries(values).map(([name, value]) => ({
    name,
    value: typeof value === 'number' ? value : value.base,
  }));
}

export function contextOf(run: LanesRun, source: Source, card: Card, lane: number): Context {
  const place = placeOf(run, card, lane);
  // Spreading `place` would take longer than all the rest.
  return {
    card,
    seat: place.seat,
    lane,
    allies: place.allies,
    enemies: place.enemies,
    values: Object.fromEntries(readingsOf(run, source, place).map(({ name, value }) => [name, value])),
    valueFor: (name, target) => read(run, source, name, place, target).value,
  };
}

export function toneOf(value: number, expected: number): Tone | undefined {
  if (value === expected) return undefined;
  return value > expected ? 'raised' : 'lowered';
}

function read(run: LanesRun, { entry, stacks }: Source, name: string, place: Place, target?: Card): Reading {
  const written = entry.values[name];
  if (written === undefined) throw new RangeError(`"${entry.id}" has no value named "${name}".`);
  const { base, upgrade, calculate } =
    typeof written === 'number' ? { base: written, upgrade: 0, calculate: undefined } : written;
  const { card, seat, lane, allies, enemies } = place;
  const gained = upgrade * card.upgrades;
  const upgraded = base * stacks + gained;
  const calculated = calculate?.({ card, seat, lane, allies, enemies, value: upgraded, target }) ?? upgraded;
  const value = Math.round(run.fire.cardValue(calculated, { card, source: entry.id, name, lane, target }));
  return { name, value, tone: toneOf(value, upgraded) ?? (gained === 0 ? undefined : 'upgraded') };
}
