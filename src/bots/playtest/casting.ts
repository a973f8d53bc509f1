import { type Bundle, without } from '../../kernel/bundle.js';
import { chanceFrom } from './chance.js';
import { withNeeds } from './shrink.js';
import type { ModPiece, Outing, Plan } from './types.js';

/** Crowded runs find the faults that take two pieces, and sparse ones those that a crowd would hide. */
const MOST_PIECES = 20;
/** A conversion takes the place of the game that other mods were written for, so it joins one run in this many. */
const CONVERTED_EVERY = 3;

type Cast = Pick<Outing, 'off' | 'pieces'>;

/** The mods and pieces of one exploring run, out of all that still play. Each piece leads a run in its turn. */
export function castFor(number: number, all: Cast, { bundles, seed }: Pick<Plan, 'bundles' | 'seed'>): Cast {
  const lead = all.pieces[number % all.pieces.length];
  const resting = number % CONVERTED_EVERY === 0 ? [] : conversionsInTheWay(without(bundles, all.off), lead);
  const { off, pieces } = castWithout(all, resting, bundles);
  const random = chanceFrom(`pieces ${seed} ${number}`);
  const company = random.shuffle(pieces.filter((piece) => piece !== lead));
  return { off, pieces: lead ? [lead, ...company.slice(0, random.int(0, MOST_PIECES - 1))] : [] };
}

/** A cast without some mods, their dependants, and the pieces of both. */
export function castWithout(cast: Cast, mods: string[], bundles: readonly Bundle[]): Cast {
  const off = [...cast.off, ...mods];
  const staying = new Set(without(bundles, off).map(({ id }) => id));
  return { off, pieces: cast.pieces.filter(({ mod }) => staying.has(mod)) };
}

/** None when the leading piece needs one, or when every mod is there for a conversion's sake. */
function conversionsInTheWay(playing: Bundle[], lead: ModPiece | undefined): string[] {
  const conversions = playing.flatMap(({ id, conversion }) => (conversion ? [id] : []));
  if (conversions.length === 0) return [];
  const others = without(playing, conversions);
  const needed = withNeeds(playing, conversions);
  const leadStays = !lead || others.some(({ id }) => id === lead.mod);
  return leadStays && others.some((bundle) => !needed.includes(bundle)) ? conversions : [];
}
