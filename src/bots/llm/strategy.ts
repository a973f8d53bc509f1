import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import * as z from 'zod';
import { mistake, ProblemError } from '../../kernel/problem.js';
import { check } from '../../kernel/schema.js';
import { didYouMean } from '../../kernel/spelling.js';
import { parseJson } from '../../loader/index.js';
import { readTextFile } from '../../store/disk.js';
import { compileTemplates } from './templates.js';

const TEMPLATES = ['STRATEGY.md.jinja', 'GAMESTATE.md.jinja', 'MEMORY.md.jinja'] as const;
const REQUIRED = ['manifest.json', 'TOOLS.json', ...TEMPLATES];
const LARGEST_FILE = 2 ** 20;

const manifestShape = z.object({
  name: z.string(),
  description: z.string(),
  author: z.string(),
  version: z.string(),
  tags: z.array(z.string()),
});
const toolShape = z.looseObject({ type: z.literal('function'), function: z.looseObject({ name: z.string() }) });

/** What the memory template is given. */
export interface Memory {
  history: { method: string; params: Record<string, unknown>; reasoning: string }[];
  last_error_call_msg: string | null;
  last_failed_call_msg: string | null;
}

/** A folder of prompts and tools. */
export interface Strategy {
  /** The folder's own name. */
  name: string;
  manifest: z.output<typeof manifestShape>;
  /** By the state in which they are offered. */
  tools: Record<string, z.output<typeof toolShape>[]>;
  prompt(state: unknown, memory: Memory): [advice: string, state: string, memory: string];
}

/** Loads a strategy by its path, or by its name on the first shelf that has it. Throws a `ProblemError`. */
export function loadStrategy(nameOrPath: string, shelves: readonly string[]): Strategy {
  const folder = find(nameOrPath, shelves);
  const missing = REQUIRED.filter((name) => !existsSync(join(folder, name)));
  if (missing.length > 0) {
    const fix = `A strategy's folder holds ${REQUIRED.join(', ')}.`;
    throw mistake('bad-strategy', `The strategy "${nameOrPath}" lacks ${missing.join(', ')}.`, { file: folder, fix });
  }
  const names = new Set([...TEMPLATES, ...readdirSync(folder).filter((name) => /^[^.].*\.jinja$/.test(name))]);
  const render = compileTemplates(folder, Object.fromEntries([...names].map((name) => [name, read(folder, name)])));
  const [advice, table, recent] = TEMPLATES;
  return {
    name: basename(folder),
    manifest: readJson(folder, 'manifest.json', manifestShape),
    tools: readJson(folder, 'TOOLS.json', z.record(z.string(), z.array(toolShape))),
    prompt: (G, memory) => [render(advice, { G }), render(table, { G }), render(recent, memory)],
  };
}

function find(nameOrPath: string, shelves: readonly string[]): string {
  const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();
  const shelved = /^\w[\w -]*$/.test(nameOrPath) ? shelves.map((shelf) => resolve(shelf, nameOrPath)) : [];
  const folder = [...shelved, resolve(nameOrPath)].find(isFolder);
  if (folder) return folder;
  const known = [...new Set(shelves.filter(isFolder).flatMap((shelf) => readdirSync(shelf)))];
  throw mistake('unknown-strategy', `There is no strategy "${nameOrPath}".${didYouMean(nameOrPath, known)}`, {
    fix: `Give the path of its folder, or one of these names: ${known.join(', ')}.`,
  });
}

function read(folder: string, name: string): string {
  const file = join(folder, name);
  const unreadable = (cause: string): Error => mistake('bad-strategy', `${name} cannot be read: ${cause}.`, { file });
  const { text, fault = 'it does not exist' } = readTextFile(file, LARGEST_FILE);
  if (text === undefined) throw unreadable(fault);
  // A link in a downloaded strategy could send any file of the user's to the endpoint.
  if (dirname(realpathSync(file)) !== realpathSync(folder)) throw unreadable('it is a link that leaves the folder');
  return text;
}

function readJson<T>(folder: string, name: string, shape: z.ZodType<T>): T {
  const file = join(folder, name);
  const parsed = parseJson(read(folder, name), file);
  if (!parsed.ok) throw new ProblemError(...parsed.problems);
  const checked = check(shape, parsed.value);
  if (checked.fault !== undefined) throw mistake('bad-strategy', `${name} cannot be used: ${checked.fault}.`, { file });
  return checked.value;
}
