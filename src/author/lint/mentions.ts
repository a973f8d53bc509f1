import type { Problem } from '../../kernel/problem.js';

/** Where something is written, by its path inside the mod. */
export type Place = Pick<Problem, 'file' | 'line' | 'column'>;

/** A name in a mod's source. Its place is worked out only when it is to be reported. */
export interface Name {
  text: string;
  place(): Place;
}

/** The fields that are written for a piece of content, with those of the objects inside them. */
export interface Field extends Name {
  fields: Field[];
}

/** The names that a mod's source spells out, and the places where it computes one. */
export class Mentions {
  /** `paths` are the parts of `mod` that it may be read from. */
  readonly members: (Name & { paths: string[][]; probed: boolean })[] = [];
  readonly events: Name[] = [];
  readonly declaredEvents = new Set<string | undefined>();
  readonly assets: Name[] = [];
  /** The assets that it asks about, and so can do without. */
  readonly probedAssets = new Set<string>();
  readonly messages: Name[] = [];
  /** The keys given to `mod.text.add`. In each of these sets, `undefined` stands for any that are computed. */
  readonly addedMessages = new Set<string | undefined>();
  readonly addedEntries = new Map<string, Set<string | undefined>>();
  readonly changedEntries: (Name & { kinds: string[] })[] = [];
  readonly entries: { kinds: string[]; fields: Field[] }[] = [];
  readonly computed: { what: string; place(): Place }[] = [];

  addEntry(kind: string, name: string | undefined): void {
    this.addedEntries.set(kind, (this.addedEntries.get(kind) ?? new Set<string | undefined>()).add(name));
  }
}
