import { type Content, didYouMean, type Entry } from 'modloom';

/** The id that a mod means by a name: its own entry if it has one, or else the game's or another mod's. */
export function idIn(content: Content<unknown>, name: string, mod: string | undefined): string {
  return content.get(`${mod}:${name}`)?.id ?? name.replace(/^base:/, '');
}

/** The entry that a mod means by a name. Throws when there is none. */
export function named<T>(content: Content<T>, name: string, mod: string | undefined, what: string): Entry<T> {
  const entry = content.get(idIn(content, String(name), mod));
  if (entry) return entry;
  const known = content.all().map(({ id }) => id);
  throw new Error(`There is no ${what} "${name}".${didYouMean(String(name), known)}`);
}
