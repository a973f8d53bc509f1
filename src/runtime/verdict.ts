import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { Bundle } from '../kernel/bundle.js';
import { type Problem, placeOf } from '../kernel/problem.js';
import { titleOf } from '../loader/manifest.js';
import { WRAPPER_LINES } from './evaluate.js';
import { type Fault, framesOf } from './fault.js';

type Place = Pick<Problem, 'file' | 'line' | 'column'>;

const CODES: Record<Fault['kind'], string> = {
  error: 'mod-threw',
  hang: 'mod-hung',
  memory: 'mod-out-of-memory',
  promise: 'mod-used-promise',
  'broken-state': 'mod-broke-state',
};

/** What a modder probably tried, when a name from outside the sandbox is in the error. */
const HINTS: [RegExp, string][] = [
  [/\bset(Timeout|Interval|Immediate)\b/, 'Mods have no real clock: use mod.timers, which runs on game time.'],
  [
    /Cannot read properties of undefined/,
    'If the mod is yours, check the spelling on that line: in the sandbox, a name that was never declared is undefined.',
  ],
  [/\b(fetch|XMLHttpRequest|WebSocket) is not\b/, 'Mods are sandboxed, and cannot use the network.'],
];

/** Tells the player why a mod has been switched off. */
export function verdictOn(bundle: Bundle, fault: Fault): Problem {
  const place = placeIn(bundle, fault);
  const where = place.file ? ` in ${placeOf({ ...place, column: undefined })}` : '';
  const causes: Record<Fault['kind'], string> = {
    error: `it failed${where}: ${sentence(fault.message)}`,
    hang: 'it kept the game busy for too long, probably in an endless loop.',
    memory: 'it used too much memory.',
    promise: `it made a promise in play${where}, where handlers must be synchronous.`,
    'broken-state': `it left the game in a state that the rules cannot handle: ${sentence(fault.message)}`,
  };
  const hint = HINTS.find(([pattern]) => pattern.test(fault.message))?.[1];
  return {
    code: CODES[fault.kind],
    severity: 'error',
    mod: bundle.id,
    message: `${titleOf(bundle)} ${fault.loading ? 'was not loaded' : 'was switched off'}: ${causes[fault.kind]}`,
    fix: hint ?? 'Update the mod or tell its author. If it is yours, fix it and save: it is loaded again at once.',
    ...place,
  };
}

/** Tells the player that a mod has gone with one that it needs. */
export function lostWith(bundle: Bundle, needed: string): Problem {
  return {
    code: 'dependency-faulted',
    severity: 'error',
    mod: bundle.id,
    message: `${titleOf(bundle)} was switched off: it needs ${needed}, which was switched off.`,
    fix: `It comes back with ${needed}.`,
  };
}

/** Tells the player of a fault that no mod caused. */
export function gameFault(fault: Fault, bundles: readonly Bundle[]): Problem {
  const base = bundles.find(({ base }) => base);
  const cause =
    fault.kind === 'hang'
      ? 'it did not answer.'
      : fault.kind === 'memory'
        ? 'it ran out of memory.'
        : sentence(fault.message);
  return {
    code: 'game-fault',
    severity: 'error',
    message: `The game itself failed, and no mod is to blame: ${cause}`,
    fix: "Nothing was changed. Send the save to the game's developer: it replays the whole run.",
    ...(base && placeIn(base, fault)),
    ...(fault.stack?.includes('modloom://rules/') && { stack: fault.stack.match(/^.*modloom:\/\/.*$/gm)?.join('\n') }),
  };
}

/** Where in a mod's own files a fault happened. */
export function placeIn(bundle: Bundle, { stack, file }: Pick<Fault, 'stack' | 'file'>): Place {
  const frames = framesOf(stack, [bundle]);
  try {
    const map = frames.length > 0 && bundle.map ? new TraceMap(bundle.map) : undefined;
    for (const { line, column } of frames) {
      const found =
        map && line > WRAPPER_LINES && originalPositionFor(map, { line: line - WRAPPER_LINES, column: column - 1 });
      if (found && found.source !== null) return { file: found.source, line: found.line, column: found.column + 1 };
    }
  } catch {
    // A bundle from a save or a replay can carry any text as its map. The fault is still worth reporting.
  }
  return file ? { file } : {};
}

export function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}
