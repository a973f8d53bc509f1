import { escapeRegExp } from 'es-toolkit';
import { z } from 'zod';
import type { Json } from '../../kernel/data.js';
import type { Problem } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { type FoundMod, titleOf } from '../../loader/index.js';
import { type Cause, listOf, quote } from '../../loader/refusal.js';
import { positionAt } from '../../loader/text.js';
import { patchesOf } from '../patch-list.js';
import { bounded, SEARCH_SECONDS } from './bounded.js';
import type { Chunk, Edit, Span } from './chunk.js';
import { MOD_DIR } from './lovely-modules.js';
import { outline } from './syntax.js';
import type { Step, Unit, Workspace } from './workspace.js';

const conditions = { optional: z.boolean().optional(), ifMod: z.string().optional() };
const REPLACEMENT = z
  .strictObject({
    file: z.string().optional(),
    function: z.string().min(1).optional(),
    landmark: z.string().min(1).optional(),
    find: z.string().min(1).optional(),
    pattern: z.string().min(1).optional(),
    replace: z.string(),
    expect: z.int().min(1).default(1),
    ...conditions,
  })
  .refine(({ find, pattern }) => (find === undefined) !== (pattern === undefined), 'needs "find" or "pattern"');
const GROUP = z.strictObject({ group: z.array(REPLACEMENT), ...conditions });

type Replacement = z.output<typeof REPLACEMENT>;

/** A step for each of a mod's `patches`. Those that are written wrongly become problems. */
export function replacementSteps(mod: FoundMod, mods: readonly FoundMod[], problems: Problem[]): Step[] {
  const { patches, file } = patchesOf(mod);
  const applies = ({ ifMod }: { ifMod?: string | undefined }): boolean =>
    ifMod === undefined || mods.some(({ manifest }) => manifest.id === ifMod);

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
      : `${issue.path.length > 0 ? `${quote(issue.path.join('.'))}:` : 'it'} ${issue.message}.`,
  );
  throw new SyntaxError(faults.join(' '));
}

/** Makes a replacement, or gives the reason that it cannot, as a clause that follows the patch's subject. */
function replacer(patch: Replacement, { mod }: Unit): (workspace: Workspace) => Cause | undefined {
  const regex = new RegExp(patch.pattern ?? anyLineEnding(patch.find ?? ''), 'g');
  const inFile = fileTest(patch.file ?? '*.lua');
  const search = bounded((text): Edit[] =>
    scopesIn(text, patch).flatMap(({ start, end }) =>
      [...text.slice(start, end).matchAll(regex)].map((match) => ({
        start: start + match.index,
        end: start + match.index + match[0].length,
        text: patch.pattern === undefined ? patch.replace : expanded(patch.replace, match),
      })),
    ),
  );

  return (workspace) => {
    const chunks = [...workspace.chunks.values()].filter(({ path }) => inFile(path) && !path.startsWith(`${MOD_DIR}/`));
    const found = chunks.map((chunk) => ({ chunk, edits: search(chunk.text) }));
    if (found.some(({ edits }) => !edits)) {
      return {
        code: 'slow-patch',
        message: `took more than ${SEARCH_SECONDS} seconds to search for.`,
        fix: 'Make it simpler.',
      };
    }
    const count = found.reduce((sum, { edits = [] }) => sum + edits.length, 0);
    if (count === patch.expect) {
      for (const { chunk, edits = [] } of found) workspace.edit(chunk, edits, mod);
      return undefined;
    }

    const within = chunks.flatMap((chunk) => scopesIn(chunk.text, patch).map((span) => ({ chunk, span })));
    const others = (chunk: Chunk): number => count - (found.find((each) => each.chunk === chunk)?.edits?.length ?? 0);
    const lost = within.length === 0 && (patch.landmark ?? (patch.function && `function ${patch.function}(`));
    const { detail, fix } = workspace.explainMiss({
      mod,
      chunks,
      matched: (text, chunk) => others(chunk) + (search(text)?.length ?? 0) === patch.expect,
      sought: lost
        ? { text: lost, within: chunks.map((chunk) => ({ chunk })) }
        : count === 0
          ? { text: patch.find ?? patch.pattern ?? '', within }
          : undefined,
    });
    const places = found.flatMap(({ chunk, edits = [] }) =>
      edits.slice(0, 7).map(({ start }) => `${chunk.path}:${positionAt(chunk.text, start).line}`),
    );
    let outcome = `is found ${count === 1 ? 'once' : `${count} times`}, not ${patch.expect}${count > 0 ? `: at ${listOf(places)}` : ''}.`;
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
  const marks = landmark === undefined ? [] : [...text.matchAll(new RegExp(anyLineEnding(landmark), 'g'))];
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

function anyLineEnding(text: string): string {
  return escapeRegExp(text).replace(/\r?\n/g, '\\r?\\n');
}

function expanded(template: string, match: RegExpExecArray): string {
  return template.replace(/\$(?:[$&]|(\d\d?)|<(\w+)>)/g, (all, number?: string, name?: string) => {
    if (name) return match.groups?.[name] ?? '';
    if (number) return Number(number) < match.length ? (match[Number(number)] ?? '') : all;
    return all === '$&' ? match[0] : '$';
  });
}

function fileTest(glob: string): (path: string) => boolean {
  const source = escapeRegExp(glob.replaceAll('\\', '/')).replace(/(\\\*\\\*\/?)|\\\*/g, (_, deep) =>
    deep ? '.*' : '[^/]*',
  );
  const regex = new RegExp(`${glob.startsWith('*') ? '' : '^'}${source}$`, 'i');
  return (path) => regex.test(path);
}
