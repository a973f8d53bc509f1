import { parse, TomlError } from 'smol-toml';
import * as z from 'zod';
import { isRecord } from '../../kernel/data.js';
import { didYouMean } from '../../kernel/spelling.js';
import { decodeGuessing, guessedCodePage } from '../code-pages.js';
import { LIMITS } from '../limits.js';
import type { ModPackage } from '../package.js';
import { type Cause, quote, refuse } from '../refusal.js';
import { looksGarbled } from '../text.js';

const target = z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(z.string()));
const searching = {
  target,
  pattern: z.string(),
  position: z.enum(['before', 'after', 'at']),
  payload: z.string(),
  times: z.int().min(0).optional(),
};
const KINDS = {
  pattern: z.object({ ...searching, match_indent: z.boolean().default(false) }),
  regex: z.object({
    ...searching,
    root_capture: z.string().default('0'),
    line_prepend: z.string().default(''),
    verbose: z.boolean().default(false),
  }),
  copy: z.object({
    target,
    position: z.enum(['prepend', 'append']),
    sources: z.array(z.string()).default([]),
    payload: z.string().optional(),
  }),
  module: z
    .object({
      source: z.string(),
      name: z.string().min(1),
      before: z.string().optional(),
      load_now: z.boolean().default(false),
    })
    .refine(({ load_now, before }) => !load_now || before, { path: ['before'] }),
};
const FILE = z.object({
  manifest: z.object({ version: z.coerce.string().default(''), priority: z.int().default(0) }),
  vars: z.record(z.string(), z.string()).default({}),
  patches: z.array(z.record(z.string(), z.unknown())).default([]),
});
/** Keys that lovely does nothing with. Many mods give `match_indent` to every kind of patch. */
const IDLE_KEYS = ['name', 'overwrite', 'match_indent'];
/** As in `patches[0].copy.target`. */
const DEEPEST_KEY = 3;

type Kinds = typeof KINDS;
export type LovelyPatch = {
  [K in keyof Kinds]: z.output<Kinds[K]> & { kind: K; line: number | undefined };
}[keyof Kinds];
export type LovelyModule = Extract<LovelyPatch, { kind: 'module' }>;
export type LovelyEdit = Exclude<LovelyPatch, LovelyModule>;

/** One TOML file of lovely's patches. */
export interface LovelyFile {
  file: string;
  version: string;
  priority: number;
  vars: Record<string, string>;
  patches: LovelyPatch[];
  warnings: Cause[];
}

/** Throws a `ProblemError` when the file cannot be used. `patchDir` is where the game will find the mod's files. */
export function readLovelyFile(files: ModPackage, file: string, patchDir = ''): LovelyFile {
  const warnings: Cause[] = [];
  const text = textOf(files, file, warnings).replaceAll('{{lovely_hack:patch_dir}}', () => patchDir);
  const { manifest, vars, patches } = checked(FILE, inLowerCase(parseToml(text, file), file, warnings), file, { file });
  const lines = text.split('\n').flatMap((line, row) => (/^\s*\[\[\s*patches\s*\]\]/i.test(line) ? [row + 1] : []));

  function patchOf(entry: Record<string, unknown>, index: number): LovelyPatch {
    const line = lines.length === patches.length ? lines[index] : undefined;
    const place = { file, ...(line && { line }) };
    const subject = `patch ${index + 1} of ${file}`;
    const [kind, ...others] = Object.keys(entry);
    if (!isKind(kind) || others.length > 0) {
      const fix = `Follow each [[patches]] with one of ${Object.keys(KINDS)
        .map((name) => `[patches.${name}]`)
        .join(', ')}.`;
      const fault = isKind(kind) ? `has ${quote(others[0] ?? '')} beside its ${kind}` : 'is of no kind that lovely has';
      return refuse({ code: 'invalid-patch', message: `${subject} ${fault}`, fix, ...place });
    }
    const fields = checked(KINDS[kind], entry[kind], subject, place);
    const known = [...Object.keys(KINDS[kind].shape), ...IDLE_KEYS];
    for (const key of Object.keys(entry[kind] ?? {}).filter((key) => !known.includes(key))) {
      const message = `has ${quote(key)} in ${subject}, which is ignored.${didYouMean(key, known)}`;
      warnings.push({ code: 'unknown-field', message, ...place });
    }
    return { ...fields, kind, line } as LovelyPatch;
  }

  return { file, ...manifest, vars, patches: patches.map(patchOf), warnings };
}

/** The mod's files that a patch puts into the game. */
export function sourcesOf(patch: LovelyPatch): string[] {
  return patch.kind === 'module' ? [patch.source] : patch.kind === 'copy' ? patch.sources : [];
}

/** The text becomes the game's code, so a guessed code page is reported, and one that cannot be told is refused. */
function textOf(files: ModPackage, file: string, warnings: Cause[]): string {
  const bytes = files.read(file, LIMITS.sourceBytes);
  const { text, codePage } = decodeGuessing(bytes);
  if (codePage === 'Windows-1252' && looksGarbled(bytes, text)) {
    refuse({ code: 'invalid-toml', message: `${file} is not in UTF-8`, fix: 'Save it again as UTF-8.', file });
  }
  if (codePage) warnings.push(guessedCodePage(file, codePage));
  return text;
}

/** The document with lovely's own keys in lower case. The names under `vars` are the author's, and stay. */
function inLowerCase(document: unknown, file: string, warnings: Cause[]): unknown {
  let odd: string | undefined;
  function lower(value: unknown, depth: number): unknown {
    if (depth > DEEPEST_KEY) return value;
    if (Array.isArray(value)) return value.map((item) => lower(item, depth + 1));
    if (!isRecord(value)) return value;
    const entries = Object.entries(value).map(([typed, inner]) => {
      const key = Object.hasOwn(value, typed.toLowerCase()) ? typed : typed.toLowerCase();
      if (key !== typed) odd ??= typed;
      return [key, key === 'vars' ? inner : lower(inner, depth + 1)];
    });
    return Object.fromEntries(entries);
  }
  const lowered = lower(document, 0);
  if (odd) {
    const message = `has ${quote(odd)} in ${file}. modloom reads it, but lovely itself knows only keys in lower case.`;
    warnings.push({ code: 'key-case', message, fix: 'Write the keys in lower case.', file });
  }
  return lowered;
}

function isKind(name: string | undefined): name is keyof Kinds {
  return name !== undefined && Object.hasOwn(KINDS, name);
}

function parseToml(text: string, file: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const { line, column } = error;
    const reason = error.message.split('\n')[0]?.replace('Invalid TOML document: ', '');
    const message = `${file} is not valid TOML at line ${line}: ${reason}`;
    return refuse({
      code: 'invalid-toml',
      message,
      fix: 'Correct that line, or download the mod again.',
      file,
      line,
      column,
    });
  }
}

function checked<S extends z.ZodType>(schema: S, value: unknown, subject: string, place: Partial<Cause>): z.output<S> {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  return refuse(
    ...result.error.issues.map(({ code, path, input, message }): Cause => {
      const key = quote(path.join('.'));
      const fault =
        input === undefined || code === 'custom'
          ? `has no ${key}`
          : `has a wrong ${key} (${message.replace(/^Invalid \w+: /, '')})`;
      return {
        code: 'invalid-patch',
        message: `${subject} ${fault}`,
        fix: 'Correct it, or download the mod again.',
        ...place,
      };
    }),
  );
}
