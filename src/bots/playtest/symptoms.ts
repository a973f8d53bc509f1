import type { Bundle } from '../../kernel/bundle.js';
import { type Problem, placeOf } from '../../kernel/problem.js';
import { titleOf } from '../../loader/manifest.js';
import { framesOf } from '../../runtime/fault.js';
import { placeIn, sentence } from '../../runtime/verdict.js';
import { withNeeds } from './shrink.js';
import type { Symptom } from './types.js';

const FIXES: Partial<Record<Symptom['kind'], string>> = {
  'hidden-state':
    "Keep what it must remember in mod.storage or in the game's state. Its own variables start over when a save is opened.",
  promise: 'Do the work at once, or with mod.timers.',
};

/** The same for two symptoms of one fault, as far as that can be told without looking into them. */
export function signatureOf(symptom: Symptom, bundles: readonly Bundle[]): string {
  const { kind, message, stack } = symptom;
  const mod = symptom.mod === 'base' ? undefined : symptom.mod;
  // The watchdog takes an endless loop for either, by how fast the computer is.
  if (isFatal(symptom)) return `hang ${mod ?? ''}`;
  if (kind === 'hidden-state') return kind;
  const frame = framesOf(stack, bundles).find(({ bundle }) => bundle.id === mod);
  return [kind, mod, frame ? `${frame.line}:${frame.column}` : message.replace(/\d+/g, '0')].join(' ');
}

/** Whether it takes the sandbox down with it, which makes each sighting cost seconds. */
export function isFatal({ kind, flood = false }: Symptom): boolean {
  return flood || kind === 'hang' || kind === 'memory';
}

/** Whether it is found by waiting, so that a run which is known to show it need not wait as long. */
export function isEndless({ kind, flood = false }: Symptom): boolean {
  return flood || kind === 'hang';
}

/** Says what went wrong and whose fault it is, given the smallest set of mods that shows it. */
export function accuse(
  symptom: Symptom,
  needed: readonly Bundle[],
): Pick<Problem, 'mod' | 'message' | 'fix' | 'file' | 'line'> {
  const mods = needed.filter(({ base }) => !base);
  const guilty = mods.find(({ id }) => id === symptom.mod) ?? mods.at(-1);
  const { file, line } = guilty ? placeIn(guilty, symptom) : {};
  const where = file ? ` in ${placeOf({ file, line })}` : '';
  const cause = sentence(symptom.message);
  const broke = guilty && !symptom.mod ? 'leaves the game in a state that the rules cannot handle' : `fails${where}`;
  const deeds: Record<Symptom['kind'], string> = {
    error: `${symptom.loading ? `fails to load${where}` : broke}: ${cause}`,
    'broken-state': `${broke}: ${cause}`,
    hang: `hangs${where}, probably in an endless loop.`,
    memory: `uses too much memory${where}.`,
    promise: `${symptom.flood ? 'floods the game with promises' : 'makes a promise in play'}${where}, where handlers must be synchronous.`,
    stuck: `leaves the run stuck: ${cause}`,
    'hidden-state': `keeps state outside its save, so a restored run goes differently: ${cause}`,
  };
  if (!guilty) return { message: `The game itself, with no mod, ${deeds[symptom.kind]}` };
  const own = withNeeds(mods, [guilty.id]);
  const partners = mods.filter((mod) => !own.includes(mod)).map(titleOf);
  const company = partners.length > 0 ? `, together with ${partners.join(' and ')},` : '';
  const message = `${titleOf(guilty)}${company} ${deeds[symptom.kind]}`;
  return { mod: guilty.id, message, fix: FIXES[symptom.kind], file, line };
}

/** The symptom of a restored run whose world differs at this path. */
export function divergenceAt(path: string[]): Symptom {
  return { kind: 'hidden-state', message: `${path.join('.').replace(/^game\b/, 'state')} differs` };
}
