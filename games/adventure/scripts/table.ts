import type { ModContent, Undo } from 'modloom';
import { kinds } from '../rules/content.js';
import { liveObject } from './live.js';
import { type Kind, SHAPES, type Subject } from './shapes.js';
import type { Stay } from './stay.js';
import { type Fields, fieldsOf, isObject, mapFields, nameOf, plainOf } from './values.js';

/** One kind of content, as a script adds, changes and reads it. */
export class Table {
  /** Every entry by its id, as things stand. Changing it changes the game. */
  readonly all: Fields;
  readonly #stay: Stay;
  readonly #kind: Kind;
  readonly #content: ModContent<Fields, Fields>;
  /** The last plain value given to each field, which the next replaces, so that a counter leaves no trail of layers. */
  readonly #latest = new Map<string, Undo>();

  constructor(stay: Stay, kind: Kind) {
    this.#stay = stay;
    this.#kind = kind;
    this.#content = stay.mod.content[kind] as unknown as ModContent<Fields, Fields>;
    this.all = liveObject({
      keys: () => this.#content.all().map(({ id }) => id),
      get: (id) => this.#read(id),
      set: (id, data) => {
        const before = this.#read(id);
        if (!isObject(data)) this.remove(id);
        else if (before) this.modify(id, changesBetween(before, data));
        else this.add(id, data);
      },
    });
  }

  add(id: unknown, data: unknown): void {
    const name = nameOf(id);
    const { maxHealth, health = maxHealth } = fieldsOf(data);
    const given = { ...fieldsOf(data), ...(this.#kind === 'entities' && { health }) };
    const fields = fieldsOf(withoutNulls(this.#fit(given)));
    this.#content.add(name, { ...fields, name: fields.name ?? name.replaceAll('_', ' ') });
    // In play it takes the place of what was there, as when a beaten monster is summoned again.
    if (this.#stay.playing) SHAPES[this.#kind].forget?.(this.#stay.state, name);
  }

  modify(id: unknown, data: unknown): void {
    const name = nameOf(id);
    const { write, shared = [] } = SHAPES[this.#kind];
    const changes = Object.entries(fieldsOf(data));
    const ofState = ([field]: [string, unknown]): boolean => this.#stay.playing && Object.hasOwn(write, field);
    for (const [field, value] of changes.filter((change) => !ofState(change) || shared.includes(change[0]))) {
      const key = `${name} ${field}`;
      const undo = this.#content.modify(name, this.#fit({ [field]: value }));
      if (isObject(value)) continue;
      this.#latest.get(key)?.();
      this.#latest.set(key, undo);
    }
    for (const [field, value] of changes.filter(ofState)) {
      const entry = this.#content.get(name);
      if (entry) write[field]?.(this.#subject(entry), value);
    }
  }

  remove(id: unknown): void {
    const name = nameOf(id);
    if (this.#content.get(name)) this.#content.remove(name);
  }

  #read(id: string): Fields | undefined {
    const entry = this.#content.get(id);
    if (!entry) return undefined;
    const { id: _, extra, ...fields } = entry;
    const standing = this.#stay.playing ? SHAPES[this.#kind].read(this.#subject(entry)) : {};
    return { ...fieldsOf(extra), ...fields, ...standing };
  }

  #subject(entry: Fields & { id: string }): Subject {
    return { id: entry.id, entry, game: this.#stay.mod.game, state: this.#stay.state };
  }

  /** The fields that the schema takes. The rest are the script's own business, and are kept under `extra`. */
  #fit(data: Fields): Fields {
    const { fit } = SHAPES[this.#kind];
    const fields: Fields = {};
    const extra: Fields = {};
    for (const [field, value] of Object.entries(fieldsOf(plainOf(data)))) {
      const absent = value === undefined || value === null;
      const fitted = !absent && Object.hasOwn(fit, field) ? fit[field]?.(value) : value;
      if (!this.#accepts(field, withoutNulls(fitted))) extra[field] = value;
      else if (!absent || field !== 'name') fields[field] = fitted;
    }
    return Object.keys(extra).length > 0 && this.#accepts('extra', {}) ? { ...fields, extra } : fields;
  }

  #accepts(field: string, value: unknown): boolean {
    const result = kinds[this.#kind].schema['~standard'].validate({ ...SHAPES[this.#kind].least, [field]: value });
    return 'value' in result && !result.issues;
  }
}

/** What differs, with `null` for what has gone. */
function changesBetween(before: Fields, after: Fields): Fields {
  const withGaps = (old: unknown, value: unknown): unknown =>
    isObject(old) && isObject(value)
      ? mapFields({ ...old, ...value }, (_, key) => withGaps(old[key], value[key]))
      : (value ?? null);
  const differs = (key: string): boolean =>
    before[key] !== after[key] &&
    (typeof after[key] === 'function' || JSON.stringify(before[key]) !== JSON.stringify(after[key]));
  const keys = Object.keys({ ...before, ...after }).filter(differs);
  return Object.fromEntries(keys.map((key) => [key, withGaps(before[key], after[key])]));
}

function withoutNulls(value: unknown): unknown {
  if (!isObject(value)) return value ?? undefined;
  const present = Object.entries(value).filter(([, field]) => field !== null && field !== undefined);
  return mapFields(Object.fromEntries(present), withoutNulls);
}
