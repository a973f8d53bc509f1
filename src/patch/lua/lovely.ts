import { didYouMean } from '../../kernel/spelling.js';
import { lovelyFilesIn } from '../../loader/formats/lovely.js';
import {
  type LovelyEdit,
  type LovelyFile,
  type LovelyPatch,
  readLovelyFile,
  sourcesOf,
} from '../../loader/formats/lovely-file.js';
import { type FoundMod, titleOf } from '../../loader/index.js';
import { LIMITS } from '../../loader/limits.js';
import { quote, refuse } from '../../loader/refusal.js';
import { PATTERN_SECONDS } from '../code/search.js';
import { bounded } from './bounded.js';
import type { Chunk, Edit } from './chunk.js';
import { decodeLua } from './encoding.js';
import { copyEdit, finderOf } from './lovely-edits.js';
import { homeOf } from './lovely-modules.js';
import type { Step, Unit, Workspace } from './workspace.js';

/** A mod's TOML files. */
export interface LovelyMod {
  unit: Unit;
  files: LovelyFile[];
}

/** A patch, with where it came from. */
export interface Entry<P extends LovelyPatch = LovelyPatch> {
  unit: Unit;
  from: LovelyFile;
  patch: P;
}

/** Throws a `ProblemError` when a file is unreadable, or names a source that the mod lacks. */
export function lovelyOf(mod: FoundMod): LovelyMod | undefined {
  const files = lovelyFilesIn(mod.package).map((file) => readLovelyFile(mod.package, file, homeOf(mod)));
  for (const { file, patches } of files) {
    for (const patch of patches) {
      const missing = sourcesOf(patch).find((source) => !mod.package.find(source));
      if (missing === undefined) continue;
      const message = `${file} names ${quote(missing)}, which is not among its files.${didYouMean(missing, mod.package.files)}`;
      refuse({ code: 'missing-file', message, fix: 'Add the file, or download the mod again.', file });
    }
  }
  return files[0] && { unit: { mod, name: 'its lovely patches', file: files[0].file }, files };
}

/** In lovely's order: copies first, then by priority, and within a priority patterns before regexes. */
export function entriesOf(mods: readonly LovelyMod[]): Entry[] {
  const is = ({ patch }: Entry, kind: LovelyPatch['kind']): number => Number(patch.kind === kind);
  return mods
    .flatMap(({ unit, files }) => files.flatMap((from) => from.patches.map((patch) => ({ unit, from, patch }))))
    .sort(
      (a, b) => is(b, 'copy') - is(a, 'copy') || a.from.priority - b.from.priority || is(a, 'regex') - is(b, 'regex'),
    );
}

/** The step that makes one edit of lovely's in the file at `path`. */
export function lovelyStep(entry: Entry<LovelyEdit>, path: string): Step {
  const { unit, patch } = entry;
  const apply = patch.kind === 'copy' ? copier(unit.mod, patch) : searcher({ ...entry, patch });
  return {
    unit,
    run(workspace) {
      const chunk = workspace.chunks.get(path);
      if (chunk) workspace.edit(chunk, apply(chunk, workspace), unit.mod);
    },
  };
}

type Editor = (chunk: Chunk, workspace: Workspace) => Edit[];

function copier(mod: FoundMod, { sources, payload, position }: Extract<LovelyEdit, { kind: 'copy' }>): Editor {
  const contents = sources.map((source) => decodeLua(mod.package.read(source, LIMITS.sourceBytes)).text);
  return ({ text }) => [copyEdit(text, payload === undefined ? contents : [...contents, payload], position)];
}

function searcher({ unit: { mod }, from, patch }: Entry<Exclude<LovelyEdit, { kind: 'copy' }>>): Editor {
  const { kind, pattern, times, line } = patch;
  const place = { mod: mod.manifest.id, file: from.file, ...(line && { line }) };
  const subject = `${titleOf(mod.manifest)}: the ${kind} ${quote(pattern.trim().replace(/(?<!\s)\s*\n\s*/g, ' '))}`;
  let find: (text: string) => Edit[] | undefined;
  try {
    find = bounded(finderOf(patch));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const message = `${subject} was left out: ${error.message}.`;
    return (_, { problems }) => {
      problems.push({ ...place, code: 'invalid-patch', severity: 'error', message, fix: 'Correct the regex.' });
      return [];
    };
  }

  return (chunk, workspace) => {
    const edits = find(chunk.text);
    if (!edits) {
      const message = `${subject} was left out: searching ${chunk.path} took more than ${PATTERN_SECONDS} seconds.`;
      const fix = 'Make it simpler. A repeat inside a repeat is the usual cause.';
      workspace.problems.push({ ...place, code: 'patch-too-slow', severity: 'error', message, fix });
      return [];
    }
    const content = (count = 0): boolean => (times === undefined ? count > 0 : count === times);
    if (!content(edits.length)) {
      const { detail, fix } = workspace.explainMiss({
        mod,
        chunks: [chunk],
        matched: (text) => content(find(text)?.length),
        sought: edits.length === 0 ? { text: pattern, within: [{ chunk }] } : undefined,
      });
      const outcome =
        edits.length === 0
          ? `matches nothing in ${chunk.path}`
          : `matches ${edits.length === 1 ? 'once' : `${edits.length} times`} in ${chunk.path}, not ${times}, and is applied to ${Math.min(edits.length, times ?? 0)}`;
      workspace.problems.push({
        ...place,
        code: 'patch-miss',
        severity: 'warning',
        message: `${subject} ${outcome}.${detail}`,
        fix,
      });
    }
    return edits.slice(0, times);
  };
}
