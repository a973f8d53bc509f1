import * as z from 'zod';
import type { Json } from '../../kernel/data.js';
import type { Problem } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { type FoundMod, titleOf } from '../../loader/index.js';
import { type Cause, listOf, quote } from '../../loader/refusal.js';
import { positionAt } from '../../loader/text.js';
import { PATCH } from '../code/schema.js';
import { globbed } from '../code/scripts.js';
import { expand, literalSearch, PATTERN_SECONDS, patternOf } from '../code/search.js';
import { conditionAmong, patchesOf } from '../patch-list.js';
import { bounded } from './bounded.js';
import type { Chunk, Edit, Span } from './chunk.js';
import { MOD_DIR } from './lovely-modules.js';
import { outline } from './syntax.js';
import type { Step, Unit, Workspace } from './workspace.js';

const conditions = PATCH.pick({ optional: true, ifMod: true, description: true }).shape;
const searching = PATCH.pick({
  file: true,
  function: true,
  landmark: true,
  find: true,
  pattern: true,
  flags: true,
  expect: true,
}).shape;
const REPLACEMENT = z
  .strictObject({ ...conditions, ...searching, replace: z.string('must be text') })
  .refine(({ find, pattern }) => (find === undefined) !== (pattern === undefined), 'needs "find" or "pattern"');
const GROUP = z.strictObject({ group: z.array(REPLACEMENT), ...conditions });

type Replacement = z.output<typeof REPLACEMENT>;

/** A step for each of a mod's `patches`. Those that are written wrongly become problems. */
export function replacementSteps(mod: FoundMod, mods: readonly FoundMod[], problems: Problem[]): Step[] {
  const { patches, file } = patchesOf(mod);
  const applies = conditionAmong(mods);

  return patches.flatMap((written, index): Step[] => {
    const unit = { mod, name: `patch ${index + 1}`, file };
    try {
      const patch = checked(written);
      if (!applies(patch)) return [];
      const members = ('group' in patch ? patch.group.filter(applies) : [patch]).map((member) => ({
        member,
        replace: replacer(member, unit),
      }));
      const run = (workspace: Workspace): void => {
        workspace.wholly(() =>
          members.every(({ member, replace }) => {
            const miss = replace(workspace);
            if (!miss || member.optional) return true;
            const cause =
              'group' in patch
                ? `a group, was left out whole: its ${subjectOf(member)}`
                : `was left out: ${subjectOf(member)}`;
            const message = `${titleOf(mod.manifest)}: ${unit.name}${'group' in patch ? ',' : ''} ${cause} ${miss.message}`;
            if (!patch.optional)
              workspace.problems.push({ ...miss, severity: 'error', mod: mod.manifest.id, message, file });
            return false;
          }),
        );
      };
      return [{ unit, run }];
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const message = `${titleOf(mod.manifest)}: ${unit.name} was left out: ${error.message}`;
      const fix = 'A patch of Lua has "find" or "pattern", and "replace". Hooks and "expose" are for JavaScript.';
      problems.push({ code: 'invalid-patch', severity: 'error', mod: mod.manifest.id, message, fix, file });
      return [];
    }
  });
}

function checked(written: Json): Replacement | z.output<typeof GROUP> {
  const isGroup = typeof written === 'object' && written !== null && 'group' in written;
  const { data, error } = (isGroup ? GROUP : REPLACEMENT).safeParse(written);
  if (data) return data;
  const faults = error.issues.map((issue) =>
    issue.code === 'unrecognized_keys'
      ? `${quote(issue.keys[0] ?? '')} is not a word of Lua patches.${didYouMean(issue.keys[0] ?? '', Object.keys(REPLACEMENT.shape))}`
      : `${issue.path.length > 0 ? `${quote(issue.path.join('.'))}` : 'it'} ${issue.message}.`,
  );
  throw new SyntaxError(faults.join(' '));
}

/** Makes a replacement, or gives the reason that it cannot, as a clause that follows the patch's subject. */
function replacer(patch: Replacement, { mod }: Unit): (workspace: Workspace) => Cause | undefined {
  const regex = patch.pattern === undefined ? undefined : patternOf(patch.pattern, patch.flags);
  const matchesIn = regex
    ? (text: string): RegExpExecArray[] => [...text.matchAll(regex)]
    : literalSearch(patch.find ?? '');
  const isExpected = (count: number): boolean => (patch.expect === 'any' ? count > 0 : count === patch.expect);
  const search = bounded((text): Edit[] =>
    scopesIn(text, patch).flatMap(({ start, end }) =>
      matchesIn(text.slice(start, end)).map((match) => ({
        start: start + match.index,
        end: start + match.index + match[0].length,
        text: patch.pattern === undefined ? patch.replace : expand(patch.replace, match),
      })),
    ),
  );

  return (workspace) => {
    const paths = [...workspace.chunks.keys()].filter((path) => !path.startsWith(`${MOD_DIR}/`));
    const named = patch.file === undefined ? paths.filter((path) => /\.lua$/i.test(path)) : globbed(patch.file, paths);
    const chunks = named.flatMap((path) => workspace.chunks.get(path) ?? []);
    const found = chunks.map((chunk) => ({ chunk, edits: search(chunk.text) }));
    if (found.some(({ edits }) => !edits)) {
      return {
        code: 'patch-too-slow',
        message: `matches too often, or took more than ${PATTERN_SECONDS} seconds to search for.`,
        fix: 'Make it simpler.',
      };
    }
    const count = found.reduce((sum, { edits = [] }) => sum + edits.length, 0);
    if (isExpected(count)) {
      for (const { chunk, edits = [] } of found) workspace.edit(chunk, edits, mod);
      return undefined;
    }

    const within = chunks.flatMap((chunk) => scopesIn(chunk.text, patch).map((span) => ({ chunk, span })));
    const others = (chunk: Chunk): number => count - (found.find((each) => each.chunk === chunk)?.edits?.length ?? 0);
    const lost = within.length === 0 && (patch.landmark ?? (patch.function && `function ${patch.function}(`));
    const { detail, fix } = workspace.explainMiss({
      mod,
      chunks,
      matched: (text, chunk) => isExpected(others(chunk) + (search(text)?.length ?? 0)),
      sought: lost
        ? { text: lost, within: chunks.map((chunk) => ({ chunk })) }
        : count === 0
          ? { text: patch.find ?? patch.pattern ?? '', within }
          : undefined,
    });
    const places = found.flatMap(({ chunk, edits = [] }) =>
      edits.slice(0, 7).map(({ start }) => `${chunk.path}:${positionAt(chunk.text, start).line}`),
    );
    let outcome =
      count === 0
        ? 'is not found.'
        : `is found ${count === 1 ? 'once' : `${count} times`}, not ${patch.expect}: at ${listOf(places)}.`;
    if (lost) outcome = 'is not found, as there is no such function.';
    if (chunks.length === 0)
      outcome = `is not found, as no Lua source is called ${quote(patch.file ?? '*.lua')}.${didYouMean(patch.file ?? '', workspace.chunks.keys())}`;
    return { code: 'patch-miss', message: outcome + detail, fix };
  };
}

/** The outermost of the functions that a patch means, or the whole text when it names none. */
function scopesIn(text: string, { function: name, landmark }: Replacement): Span[] {
  if (name === undefined && landmark === undefined) return [{ start: 0, end: text.length }];
  const dotted = name?.replaceAll(':', '.') ?? '';
  const marks = landmark === undefined ? [] : literalSearch(landmark)(text);
  if (!text.includes(dotted.split('.').at(-1) ?? '') || (landmark !== undefined && marks.length === 0)) return [];

  let { functions } = outline(text);
  if (name !== undefined) {
    const exact = functions.filter((found) => found.name.replaceAll(':', '.') === dotted);
    functions =
      exact.length > 0 ? exact : functions.filter((found) => found.name.replaceAll(':', '.').endsWith(`.${dotted}`));
  }
  // Functions are listed as they end, so the first around a place is the innermost.
  const chosen =
    landmark === undefined
      ? functions
      : [
          ...new Set(
            marks.flatMap(({ index }) => functions.find(({ start, end }) => start <= index && index < end) ?? []),
          ),
        ];
  return chosen
    .filter((inner) => !chosen.some(({ start, end }) => start < inner.start && inner.end < end))
    .sort((a, b) => a.start - b.start);
}

function subjectOf({ find, pattern, function: name, landmark }: Replacement): string {
  const scope = name ? ` in ${name}` : landmark ? ` in the function with ${quote(landmark)}` : '';
  return `${pattern === undefined ? 'text' : 'pattern'} ${quote(find ?? pattern ?? '')}${scope}`;
}
