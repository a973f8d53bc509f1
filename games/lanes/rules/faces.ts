// How cards, potions, bonus cards and lanes look.
import { costOf, type Scales, sidePower } from './power.js';
import type { LanesRun } from './run.js';
import { type Bonus, type Card, cardsAt, type Potion, SEATS } from './state.js';
import { placeOf, printedReadings, type Reading, readingsOf, sourcesOf, toneOf } from './values.js';
import type { ActiveBonus, CardFace, CardView, LaneView, Line, PotionView, Segment } from './view.js';

export const LANE_NAMES = ['Rope Bridge', 'Stone Bridge', 'Moon Bridge'];

// A value goes into its message behind one of these for each place that it has in the list, and is found again by
// them. JavaScript counts the mark as white space, so ICU's plural rules still read the value as a number.
const MARK = '\uFEFF';

/** The `text` of an entry, cut where it shows a value. */
export function segmentsOf(
  run: LanesRun,
  kind: 'cards' | 'modifiers' | 'potions',
  id: string,
  readings: Reading[],
): Segment[] {
  const marked = Object.fromEntries(readings.map(({ name, value }, index) => [name, MARK.repeat(index + 1) + value]));
  // Splitting at a regular expression is many times slower in the sandbox.
  const pieces = run.describe(kind, id, 'text', marked).split(MARK);
  const segments: Segment[] = [{ text: pieces.shift() ?? '' }];
  let place = 0;
  for (const piece of pieces) {
    const reading = readings[place++];
    if (piece === '') continue;
    place = 0;
    const text = reading && piece.startsWith(String(reading.value)) ? String(reading.value) : '';
    if (reading)
      segments.push(reading.tone ? { text, value: reading.name, tone: reading.tone } : { text, value: reading.name });
    segments.push({ text: piece.slice(text.length) });
  }
  return segments.filter(({ text }) => text !== '');
}

export function plainText(lines: Line[]): string {
  return lines.map(({ segments }) => segments.map(({ text }) => text).join('')).join(' ');
}

/** One of a card's sources, as it reads in some lane. One with no text has no line. */
export interface Passage {
  readings: Reading[];
  line: Line | undefined;
}

/** A card's own passage, and then one for each modifier. Those that read as in `known` are not written again. */
export function passagesOf(run: LanesRun, card: Card, lane: number | null, known?: Passage[]): Passage[] {
  const place = placeOf(run, card, lane);
  return sourcesOf(run, card).map((source, index) => {
    const readings = readingsOf(run, source, place);
    const like = known?.[index];
    if (like?.readings.every(({ value, tone }, at) => value === readings[at]?.value && tone === readings[at]?.tone)) {
      return like;
    }
    if (source.entry.text === '') return { readings, line: undefined };
    const segments = segmentsOf(run, source.kind, source.entry.id, readings);
    return { readings, line: source.kind === 'modifiers' ? { segments, modifier: source.entry.id } : { segments } };
  });
}

export function linesOf(passages: Passage[]): Line[] {
  return passages.map(({ line }) => line).filter((line) => line !== undefined);
}

export function printedFace(run: LanesRun, key: string): CardFace {
  const entry = run.content.cards.resolve(key);
  const readings = printedReadings(entry);
  return faceOf(run, key, entry.text ? [{ segments: segmentsOf(run, 'cards', key, readings) }] : [], readings);
}

export function cardView(run: LanesRun, card: Card, scales: Scales, lane = card.lane): CardView {
  return cardViewWith(run, card, scales, passagesOf(run, card, lane));
}

export function cardViewWith(run: LanesRun, card: Card, scales: Scales, passages: Passage[]): CardView {
  const face = faceOf(run, card.key, linesOf(passages), passages[0]?.readings ?? []);
  const { uid, upgrades, silenced } = card;
  const printed = { cost: face.cost, power: face.power };
  return Object.assign(face, { uid, upgrades, silenced, printed, cost: costOf(run, card), power: scales(card) });
}

export function laneView(run: LanesRun, index: number, scales: Scales): LaneView {
  return {
    index,
    name: run.text(`lane.${index}`, {}, LANE_NAMES[index]),
    sides: SEATS.map((seat) => ({
      power: sidePower(run, seat, index, scales),
      cards: cardsAt(run.state, seat, index).map((card) => cardView(run, card, scales)),
    })),
  };
}

export function potencyOf({ content, fire }: LanesRun, seat: number, potion: string): number {
  return Math.round(fire.potency(content.potions.resolve(potion).potency, { seat, potion }));
}

export function potionFace(run: LanesRun, id: string, potency: number): Omit<PotionView, 'uid'> {
  const { artSymbol, color, target, potency: printed } = run.content.potions.resolve(id);
  const reading = { name: 'potency', value: potency, tone: toneOf(potency, printed) };
  const lines = [{ segments: segmentsOf(run, 'potions', id, [reading]) }];
  const name = run.describe('potions', id, 'name');
  return { id, name, artSymbol, color, target, potency, lines, description: plainText(lines) };
}

export function potionView(run: LanesRun, seat: number, { uid, key }: Potion): PotionView {
  return { uid, ...potionFace(run, key, potencyOf(run, seat, key)) };
}

export function bonusFace(run: LanesRun, id: string): Pick<ActiveBonus, 'id' | 'name' | 'artSymbol' | 'description'> {
  const { artSymbol } = run.content.bonuses.resolve(id);
  return { id, artSymbol, name: run.describe('bonuses', id, 'name'), description: run.describe('bonuses', id, 'text') };
}

export function activeBonusView(run: LanesRun, { key, seat, label, roundsLeft }: Bonus): ActiveBonus {
  return { ...bonusFace(run, key), seat, choice: label, roundsLeft };
}

function faceOf(run: LanesRun, id: string, lines: Line[], readings: Reading[]): CardFace {
  const { number, element, rarity, cost, power, artSymbol, effect, text } = run.content.cards.resolve(id);
  const face: CardFace = {
    id,
    name: run.describe('cards', id, 'name'),
    element,
    rarity,
    cost,
    power,
    description: plainText(lines),
    lines,
    flavor: run.describe('cards', id, 'flavor'),
    effect: effect ?? (text && id),
    effectValue: readings[0]?.value ?? 0,
    artSymbol,
  };
  if (number !== undefined && run.content.cards.ownerOf(id, 'number') === 'base') face.number = number;
  return face;
}
