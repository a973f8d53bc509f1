// A classic script exports nothing: it finds a game's API in a global, as scripts for other loaders do.
import type { Reading } from './format.js';

/** What a function of the API takes. An argument that ends in "?" may be left out. */
export type Parameter = `${'string' | 'number' | 'boolean' | 'object' | 'function' | 'any'}${'' | '?'}`;

/** A game's own kind of classic script. It is data, so that a page and `modloom check` know it without the game's code. */
export interface ScriptFormat {
  /** What `modloom check` calls it. */
  name: string;
  game: string;
  /** The global that holds the API. A `.js` file that uses it is such a script. */
  api: string;
  /** The API's functions by their parameters, and its other members as `null`. */
  members: Record<string, Parameter[] | null>;
  /** The other globals that the runner supplies. */
  globals: string[];
  /** The export of the game's rules that runs such a script. It is a `ScriptRunner`. */
  runner: string;
}

const MODULE = /^[ \t]*(export\s+(default|const|let|var|function|async|class|\{)|import\s[^(\n\u2028\u2029]*['"{])/m;
const known = new Map<string, ScriptFormat>();

/** From now on, wherever this program reads a mod, it knows a game's scripts. */
export function learnScriptFormat(format: ScriptFormat): void {
  known.set(format.game, format);
}

/** Reads a file as a classic script, if it is one. Of two games that claim it, the one learnt last has it. */
export async function readIfClassic(text: string, file: string, id: string): Promise<Reading | undefined> {
  if (!/\.c?js$/i.test(file) || MODULE.test(text)) return undefined;
  const format = [...known.values()].findLast((candidate) => claims(candidate, text));
  return format && (await import('./classic-reading.js')).readClassic(format, text, file, id);
}

function claims({ api, members }: ScriptFormat, text: string): boolean {
  if (!text.includes(api)) return false;
  const words = new Set(text.match(/[\w$]+/g));
  // A CommonJS mod of our own may happen to give its parameter the same name.
  return words.has(api) && (!words.has('exports') || Object.keys(members).some((member) => words.has(member)));
}
