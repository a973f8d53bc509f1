import { maxBy } from 'es-toolkit';
import { membersOf } from '../../kernel/crossing.js';
import { type Item, itemsAt } from './game-source.js';

/** A member of `mod.game`. */
export interface MemberReference {
  name: string;
  /** As the game's source declares it. Absent when it does not. */
  declaration?: string;
  doc: string;
}

/** The field of a game's types, as in `api: { … }` or `api: DigApi`. */
const API_FIELD = /\bapi\s*:\s*(?:\{|(\w+)\s*[;,}\r\n])/g;

/** What mods get as `mod.game`, with the types and comments of its declaration in these sources. */
export function membersOfApi(api: unknown, sources: readonly string[]): MemberReference[] {
  const names = new Set(membersOf(Object(api)));
  const bodies = sources.flatMap((text) =>
    [...text.matchAll(API_FIELD)].flatMap(({ 0: head, 1: type, index }) =>
      type === undefined ? [itemsAt(text, index + head.length)] : bodiesOf(type, sources),
    ),
  );
  // Other things may be called `api` too. The one that is meant has the most of the real members.
  const candidates = bodies.map((items) => items.map(memberOf).filter(({ name }) => names.has(name)));
  const declared = maxBy(candidates, ({ length }) => length) ?? [];
  for (const { name } of declared) names.delete(name);
  return [...declared, ...[...names].map((name) => ({ name, doc: '' }))];
}

function bodiesOf(type: string, sources: readonly string[]): Item[][] {
  const opening = new RegExp(String.raw`\b(?:interface ${type}\b[^{]*|type ${type}\s*=\s*)\{`, 'g');
  return sources.flatMap((text) =>
    [...text.matchAll(opening)].map(({ 0: head, index }) => itemsAt(text, index + head.length)),
  );
}

function memberOf({ code, doc }: Item): MemberReference {
  const declaration = code.replace(/^readonly /, '');
  return { name: /^[\w$]*/.exec(declaration)?.[0] ?? '', declaration, doc };
}
