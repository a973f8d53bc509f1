import type { Ingredient } from './recipe.js';

/** What each named wildcard stands for. */
export type Names = Readonly<Record<string, string>>;

/** An item that will do for an ingredient, and what it makes of the wildcards. */
export interface Choice {
  item: string;
  names: Names;
}

/** What codes are read against: every item's id, and the domain of a code that names none. */
export interface Catalogue {
  items: readonly string[];
  home: string;
}

type Variants = Pick<Ingredient, 'allowedVariants' | 'skipVariants'>;

const GAME = 'game';
const PLACEHOLDER = /\{([^{}]+)\}/g;
const WILDCARD = /\*|\{[^{}]+\}/g;

/** The mod that an id belongs to, as recipes name it. */
export function domainOf(id: string): string {
  return split(id).domain ?? GAME;
}

export function placeholdersIn(code: string): string[] {
  return [...code.matchAll(PLACEHOLDER)].map(([, name = '']) => name.toLowerCase());
}

/** The names that an ingredient gives a value to. */
export function namesIn({ code, name }: Ingredient): string[] {
  if (split(code).path.startsWith('@')) return [];
  return [...placeholdersIn(code), ...(name && code.includes('*') ? [name.toLowerCase()] : [])];
}

/** Every item that will do for an ingredient. */
export function choicesFor(ingredient: Ingredient, catalogue: Catalogue): Choice[] {
  const { path } = split(ingredient.code);
  const wildcards: string[] = (!path.startsWith('@') && path.match(WILDCARD)) || [];
  const pattern = patternOf(ingredient.code);
  const main = Math.max(0, wildcards.indexOf('*'));

  return search(ingredient.code, catalogue, (item) => {
    const values = pattern.exec(split(item).path)?.slice(1, wildcards.length + 1);
    if (!values || !allows(ingredient, values[main])) return undefined;
    const names = values.flatMap((value, index) => {
      const name = placeholdersIn(wildcards[index] ?? '')[0] ?? (index === main && ingredient.name?.toLowerCase());
      return name ? [[name, value]] : [];
    });
    return { item, names: Object.fromEntries(names) };
  });
}

/** What a code fits, without its domain. After `@` it is a regular expression, and this throws if that is faulty. */
export function patternOf(code: string): RegExp {
  const { path } = split(code);
  if (path.startsWith('@')) return new RegExp(`^${code.slice(code.indexOf('@') + 1)}$`, 'i');
  const literals = path.split(WILDCARD).map((text) => text.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${literals.join('(.*)')}$`);
}

/** The item that a code stands for once its names are filled in, if there is one. */
export function itemFor(code: string, names: Names, catalogue: Catalogue): string | undefined {
  const filled = code.replace(PLACEHOLDER, (_, name: string) => names[name.toLowerCase()] ?? '');
  const { path } = split(filled);
  return search(filled, catalogue, (item) => (split(item).path === path ? item : undefined))[0];
}

/** Both sets of names as one, or nothing when they differ on a name. */
export function agree(known: Names, more: Names): Names | undefined {
  const clash = Object.entries(more).some(([name, value]) => Object.hasOwn(known, name) && known[name] !== value);
  return clash ? undefined : { ...known, ...more };
}

/** Whether a wildcard may stand for this. */
export function allows({ allowedVariants, skipVariants }: Variants, variant: string | undefined): boolean {
  if (variant === undefined) return true;
  const lists = (variants: string[]): boolean => variants.some((listed) => listed.toLowerCase() === variant);
  return (!allowedVariants?.length || lists(allowedVariants)) && !lists(skipVariants ?? []);
}

/** A code with no domain means the mod's own items, and the game's when the mod has none that fit. */
function search<T>(code: string, { items, home }: Catalogue, test: (item: string) => T | undefined): T[] {
  const within = (domain: string): T[] =>
    items.filter((item) => domain === '*' || domainOf(item) === domain).flatMap((item) => test(item) ?? []);
  const { domain } = split(code);
  const found = within(domain ?? home);
  return found.length > 0 || domain ? found : within(GAME);
}

function split(code: string): { domain?: string; path: string } {
  const lower = code.toLowerCase();
  const colon = lower.startsWith('@') ? -1 : lower.indexOf(':');
  return colon < 0 ? { path: lower } : { domain: lower.slice(0, colon), path: lower.slice(colon + 1) };
}
