// Words as the parser compares them, and how well they fit a name.
import { didYouMean } from 'modloom';

/** Anything that the player can call by name. */
export interface Named {
  name: string;
  aliases: readonly string[];
}

export const ARTICLES = new Set(['a', 'an', 'the', 'some', 'my', 'your', 'this', 'that', 'these', 'those']);
const SHORTEST_ABBREVIATION = 3;

/** In lower case, without accents or punctuation. A comma is a word of its own. */
export function wordsOf(text: string): string[] {
  const plain = text
    .normalize('NFKD')
    .replace(/\p{M}|['’]/gu, '')
    .toLowerCase();
  return plain.match(/[\p{L}\p{N}]+|,/gu) ?? [];
}

/** The candidates that some words fit best: a whole name, else words of a name or alias, else their beginnings. */
export function bestNamed<T extends Named>(text: string, candidates: readonly T[]): T[] {
  const typed = nounWords(text);
  if (typed.length === 0) return [];
  const fits = candidates.map((candidate) => fitOf(typed, candidate));
  const best = Math.max(1, ...fits);
  return candidates.filter((_, at) => fits[at] === best);
}

/** The name that some words may be a misspelling of. */
export function nearestName(text: string, candidates: readonly Named[]): string | undefined {
  const names = candidates.flatMap(({ name, aliases }) => [name, ...aliases]).map(nounWords);
  return nearest(nounWords(text).join(' '), [...names.map((words) => words.join(' ')), ...names.flat()]);
}

export function spellingHint(text: string, candidates: readonly Named[]): string {
  const name = nearestName(text, candidates);
  return name ? ` Did you mean "${name}"?` : '';
}

export function nearest(typed: string, known: Iterable<string>): string | undefined {
  return /"(.*)"/.exec(didYouMean(typed, known))?.[1];
}

export function abbreviates(typed: string, word: string): boolean {
  return typed.length >= SHORTEST_ABBREVIATION && word.startsWith(typed);
}

/** The word, and what it may be the past or the ongoing form of. */
export function stemsOf(word: string): string[] {
  const stem = word.replace(/(?<=..)(ed|ing)$/, '');
  const stems = stem === word ? [] : [stem, `${stem}e`, stem.replace(/(.)\1$/, '$1'), stem.replace(/i$/, 'y')];
  return [word, ...stems, ...(PAST_FORMS.get(word) ?? [])];
}

const PAST_FORMS = new Map(
  'took:take went:go gave:give ate:eat drank:drink spoke:speak said:say told:tell bought:buy sold:sell got:get ran:run threw:throw wore:wear fought:fight made:make held:hold slept:sleep struck:strike'
    .split(' ')
    .map((pair) => pair.split(':'))
    .map(([past = '', ...present]) => [past, present]),
);

function nounWords(text: string): string[] {
  return wordsOf(text).filter((word) => word !== ',' && !ARTICLES.has(word));
}

function fitOf(typed: string[], { name, aliases }: Named): number {
  const own = nounWords(name);
  if (own.length === typed.length && own.every((word, at) => alike(word, typed[at] ?? ''))) return 4;
  const others = aliases.map(nounWords);
  const known = [...own, ...others.flat()];
  if (typed.every((word) => known.some((other) => alike(word, other)))) {
    // "apple" is sooner a red apple than an apple tree.
    const heads = [own, ...others].map(
      (words) => words[words.includes('of') ? words.indexOf('of') - 1 : words.length - 1],
    );
    return [...heads, own.at(-1)].some((head = '') => alike(head, typed.at(-1) ?? '')) ? 3 : 2;
  }
  return typed.every((word) => known.some((other) => alike(word, other) || abbreviates(word, other))) ? 1 : 0;
}

function alike(one: string, other: string): boolean {
  const [short, long] = one.length < other.length ? [one, other] : [other, one];
  return long === short || long === `${short}s` || long === `${short}es` || long === short.replace(/y$/, 'ies');
}
