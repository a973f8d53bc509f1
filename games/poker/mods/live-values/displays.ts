import type { Dependant } from 'modloom';
import type { Note, NotePart } from 'modloom/games/poker';
import type { Display, LiveValues, Subject } from './api.js';

const TONES: readonly NotePart['tone'][] = ['chips', 'mult', 'xMult', 'money', 'odds', 'muted'];
const SIZES = ['small', 'normal', 'large'] as const;
const MOST_ROWS = 8;
const MOST_PARTS = 12;
const MOST_LETTERS = 80;

/** What other mods have asked for. What they give is read leniently, so that their slip cannot switch this mod off. */
export class Displays {
  readonly #defined = new Set<{ keys: string[]; display: Display }>();
  readonly #added = new Set<{ rows: Display['rows'] }>();

  apiFor(dependant: Dependant): LiveValues {
    const keep = <T>(all: Set<T>, one: T): (() => void) => {
      all.add(one);
      return dependant.onDispose(() => all.delete(one));
    };
    return {
      define: (key, display) => keep(this.#defined, { keys: [key, `${dependant.id}:${key}`], display }),
      addRows: (rows) => keep(this.#added, { rows }),
    };
  }

  /** The usual note as other mods change it, or nothing when one hides it. */
  dress(usual: Note, subject: Subject): Note | undefined {
    const display = [...this.#defined].findLast(({ keys }) => keys.includes(subject.self.key))?.display ?? {};
    const read = (given: unknown): unknown => (typeof given === 'function' ? given(subject) : given);
    if (read(display.hidden)) return undefined;
    const rows = rowsIn(read(display.rows)) ?? usual.rows;
    const added = [...this.#added].flatMap((extra) => rowsIn(read(extra.rows)) ?? []);
    const { colour, background, border, size } = fieldsOf(read(display.style));
    return {
      rows: [...rows, ...added],
      reminder: textIn(read(display.reminder)) ?? usual.reminder,
      style: {
        colour: colourIn(colour),
        background: colourIn(background),
        border: colourIn(border),
        size: SIZES.find((known) => known === size) ?? usual.style?.size,
      },
    };
  }
}

function rowsIn(given: unknown): NotePart[][] | undefined {
  if (given === undefined || given === null) return undefined;
  const rows = [given].flat().slice(0, MOST_ROWS);
  return rows.map((row) => [row].flat().slice(0, MOST_PARTS).flatMap(partsIn)).filter(({ length }) => length > 0);
}

function partsIn(given: unknown): NotePart[] {
  const fields = fieldsOf(given);
  const text = textIn(given) ?? textIn(fields.text);
  return text ? [{ text, tone: TONES.find((known) => known === fields.tone), colour: colourIn(fields.colour) }] : [];
}

function fieldsOf(given: unknown): Record<string, unknown> {
  return typeof given === 'object' ? { ...given } : {};
}

function textIn(given: unknown): string | undefined {
  return typeof given === 'string' || typeof given === 'number' ? String(given).slice(0, MOST_LETTERS) : undefined;
}

function colourIn(given: unknown): string | undefined {
  return typeof given === 'string' && /^#[\da-f]{6}$/i.test(given) ? given : undefined;
}
