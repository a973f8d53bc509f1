import type { Problem } from '../../kernel/problem.js';
import type { MenuState, ModListing } from '../../runtime/menu.js';

const SLOW_MS = 250;
const SLOW_SHARE = 0.25;

/** What is wrong with the mods that the player wants, errors first. A mod that is switched off troubles nobody. */
export function problemsOf({ problems, listings, warnings }: MenuState): Problem[] {
  const wanted = listings.flatMap((listing) => (listing.enabled ? listing.problems : []));
  return tidy([...problems, ...wanted, ...warnings]);
}

export function problemsOfMod({ warnings }: MenuState, listing: ModListing): Problem[] {
  return tidy([...listing.problems, ...warnings.filter(({ mod }) => mod === listing.id)]);
}

/** The mods that took both a time that a player can feel and a large share of all the time, the game's included. */
export function slowMods({ timings, listings }: Pick<MenuState, 'timings' | 'listings'>): string[] {
  const total = Object.values(timings).reduce((sum, time) => sum + time, 0);
  return Object.entries(timings).flatMap(([mod, time]) =>
    time >= SLOW_MS && time >= total * SLOW_SHARE && listings.some(({ id }) => id === mod) ? [mod] : [],
  );
}

/** Those that hold every word of the query, whatever the case and the accents. */
export function search(listings: ModListing[], query: string): ModListing[] {
  const words = fold(query).split(/\s+/);
  return listings.filter(({ id, name, description, authors }) => {
    const text = fold([id, name, description, ...authors].join(' '));
    return words.every((word) => text.includes(word));
  });
}

/** The game's own content is the one mod without a listing. */
export function nameOf({ listings }: MenuState, mod: string): string {
  return listings.find(({ id }) => id === mod)?.name ?? (mod === 'base' ? 'The game' : mod);
}

export function duration(milliseconds: number): string {
  if (milliseconds < 1) return 'under 1 ms';
  return milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

function tidy(problems: Problem[]): Problem[] {
  const distinct = new Map(problems.map((problem) => [`${problem.message} ${problem.file} ${problem.line}`, problem]));
  return [...distinct.values()].sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}

function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
