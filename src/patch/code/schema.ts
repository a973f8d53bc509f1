import * as z from 'zod';
import { isRecord, type Json } from '../../kernel/data.js';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { type FoundMod, titleOf } from '../../loader/index.js';
import { readText } from '../../loader/package.js';
import { listOf, quote } from '../../loader/refusal.js';
import { HOOK_KINDS } from '../page/hooks.js';
import { patchesOf } from '../patch-list.js';
import { type Lines, linesOfPatches } from './patch-lines.js';
import { patternOf } from './search.js';

const words = z.string('must be text').regex(/\S/, 'must not be empty').max(100_000, 'is over 100,000 characters');
const conditions = {
  optional: z.boolean('must be true or false').optional(),
  ifMod: words.optional(),
  description: z.string('must be text').optional(),
};
const COUNT = 'must be a whole number from 1, or "any"';
export const PATCH = z.object({
  ...conditions,
  file: words.optional(),
  function: words.optional(),
  landmark: words.optional(),
  outward: z.int('must be a whole number').min(0, 'must not be negative').optional(),
  expect: z.union([z.int(COUNT).min(1, COUNT), z.literal('any')], COUNT).default(1),
  before: words.optional(),
  after: words.optional(),
  around: words.optional(),
  instead: words.optional(),
  find: words.optional(),
  pattern: words.optional(),
  flags: z
    .string('must be text')
    .regex(/^[gimsu]*$/, 'may hold only the letters i, m, s and u')
    .optional(),
  replace: z.string('must be text').optional(),
  expose: words.regex(/^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u, 'must be the name of one variable').optional(),
  as: words.optional(),
});
const GROUP = z.object({ ...conditions, group: z.array(z.unknown(), 'must be a list of patches') });
const ACTIONS = [...HOOK_KINDS, 'find', 'pattern', 'expose'] as const;
const NEEDS = [
  ['find', 'replace'],
  ['pattern', 'replace'],
  ['flags', 'pattern'],
  ['as', 'expose'],
  ['outward', 'landmark'],
] as const;

/** Where a patch is written. */
export interface Origin {
  mod: string;
  title: string;
  /** Its place in the list, such as `3`, or `3.1` for the first of a group. */
  number: string;
  file: string;
  line?: number | undefined;
}

export type Patch = z.infer<typeof PATCH> & { origin: Origin };

/** Patches that apply whole or not at all. A lone patch is a group of one. */
export interface Group {
  patches: Patch[];
  optional: boolean;
  ifMod?: string | undefined;
}

/** A mod's patches for JavaScript. A group with a faulty patch is left out whole. */
export function groupsOf(mod: FoundMod): { groups: Group[]; problems: Problem[] } {
  const [id, title] = [mod.manifest.id, titleOf(mod.manifest)];
  const problems: Problem[] = [];
  const check = <T>(shape: z.ZodType<T> & { shape: object }, raw: unknown, origin: Origin): T | undefined => {
    const parsed = shape.safeParse(raw);
    const faults = faultsOf(raw, Object.keys(shape.shape), parsed.error);
    if (faults.length === 0 && 'expect' in shape.shape) faults.push(...contradictionsOf(PATCH.parse(raw)));
    for (const fault of faults)
      problems.push({
        code: 'invalid-patch',
        severity: 'error',
        ...placeOfOrigin(origin),
        message: `${title}: patch ${origin.number} cannot be used: ${fault}`,
        fix: `Correct the patch in ${origin.file}.`,
      });
    return faults.length === 0 ? parsed.data : undefined;
  };
  try {
    const { patches, file } = patchesOf(mod);
    const lines = patches.length > 0 && mod.package.find(file) ? linesOfPatches(readText(mod.package, file)) : [];
    const originOf = (number: string, at?: Lines): Origin => ({ mod: id, title, number, file, line: at?.line });
    const groups = patches.flatMap((raw, index): Group[] => {
      if (isForLua(raw)) return [];
      const origin = originOf(`${index + 1}`, lines[index]);
      if (!isRecord(raw) || !('group' in raw)) {
        const patch = check(PATCH, raw, origin);
        return patch ? [{ patches: [{ ...patch, origin }], optional: patch.optional ?? false }] : [];
      }
      const group = check(GROUP, raw, origin);
      const members = (group?.group ?? []).flatMap((member, place) => {
        const inner = originOf(`${origin.number}.${place + 1}`, lines[index]?.members[place]);
        const patch = check(PATCH, member, inner);
        return patch ? [{ ...patch, origin: inner }] : [];
      });
      if (members.length !== group?.group.length) return [];
      return [{ patches: members, optional: group.optional ?? false, ifMod: group.ifMod }];
    });
    return { groups, problems };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const named = (cause: Problem): Problem => ({
      ...cause,
      mod: id,
      message: `${title} cannot patch the game: ${cause.message.replace(/\.?$/, '.')}`,
    });
    return { groups: [], problems: error.problems.map(named) };
  }
}

/** The fields of a problem that say whose patch it is about. */
export function placeOfOrigin({ mod, file, line }: Origin): Pick<Problem, 'mod' | 'file' | 'line'> {
  return { mod, file, ...(line && { line }) };
}

export function isReplacement(patch: Patch): boolean {
  return patch.replace !== undefined;
}

function isForLua(raw: Json | undefined): boolean {
  if (!isRecord(raw)) return false;
  if (Array.isArray(raw.group)) return raw.group.length > 0 && raw.group.every(isForLua);
  return typeof raw.file === 'string' && /\.lua$/i.test(raw.file);
}

function faultsOf(raw: unknown, known: string[], error: z.ZodError | undefined): string[] {
  if (!isRecord(raw)) return ['it must be an object, such as { "function": "update", "after": "updated" }.'];
  const strangers = Object.keys(raw).filter((key) => !known.includes(key));
  return [
    ...strangers.map((key) =>
      key === 'group' ? 'a group cannot hold a group.' : `${quote(key)} means nothing here.${didYouMean(key, known)}`,
    ),
    ...(error?.issues ?? []).map(({ path, message }) => `"${String(path[0])}" ${message}.`),
  ];
}

function contradictionsOf(patch: z.infer<typeof PATCH>): string[] {
  const has = (key: keyof typeof patch): boolean => patch[key] !== undefined;
  const actions = ACTIONS.filter(has);
  if (actions.length === 0) return [`it does nothing. Give it one of "${ACTIONS.join('", "')}".`];
  if (actions.length > 1) return [`it has ${listOf(actions.map(quote))}. Write a patch for each.`];
  const faults = NEEDS.flatMap(([key, other]) => (has(key) && !has(other) ? [`"${key}" needs "${other}".`] : []));
  if (has('replace') && !has('find') && !has('pattern')) faults.push('"replace" needs "find" or "pattern".');
  if (HOOK_KINDS.some(has) && !has('function') && !has('landmark'))
    faults.push('a hook needs "function" or "landmark" to say where it goes.');
  try {
    if (patch.pattern) patternOf(patch.pattern, patch.flags);
  } catch (error) {
    faults.push(`"pattern" is not a regular expression (${String(error).split(': ').at(-1)}).`);
  }
  return faults;
}
