import * as z from 'zod';
import type { Bundle } from '../kernel/bundle.js';
import { impurityIn, isRecord } from '../kernel/data.js';
import type { Problem, Result } from '../kernel/problem.js';
import { check } from '../kernel/schema.js';
import type { World } from '../kernel/world.js';
import type { ModList, Step } from './record.js';
import { newsSchema as news } from './requests.js';
import { namedIn } from './shelf.js';

export const RUN_FORMAT = { format: 'modloom-run', version: 1 } as const;

/** A save, which is also a replay. */
export interface RunFile {
  format: typeof RUN_FORMAT.format;
  version: typeof RUN_FORMAT.version;
  game: { id: string; version: string };
  /** The mods that were running, in order. */
  mods: Pick<Bundle, 'id' | 'name' | 'version' | 'hash'>[];
  /** The run after its last step. This alone is enough to go on playing. */
  world: World;
  /**
   * Present when mods held registrations made in play, such as a timer or an open dialog. Those come back by playing
   * the log again from this earlier point, which is the start when it has no world.
   */
  anchor?: { at: number; mods: ModList; world?: World | undefined } | undefined;
  log: Step[];
  /** Every bundle that the log names, by its number, so that the replay outlives edits to the mods. */
  bundles: Record<string, Bundle>;
}

const text = z.string();
const count = z.int().nonnegative();
const json = z.any();
const table = <T extends z.ZodType>(value: T) => z.record(text, value);
const stored = table(z.object({ version: z.int(), data: json }));
const setting = z.union([z.boolean(), z.number(), text]);
const inputs = z.object({ settings: table(setting), profile: stored, language: text });
const mods = z.array(count);
const identity = z.object({ id: text, name: text, version: text, hash: z.string().regex(/^\w+$/) });

const world = inputs.extend({
  seed: text,
  time: count,
  game: json,
  draws: table(count),
  saved: stored,
  mods: table(z.object({ hash: text, since: count, ended: z.array(count) })),
  cheats: z.boolean(),
  controls: z.object({ held: z.array(text), x: z.number(), y: z.number() }).optional(),
});

const step = z.discriminatedUnion('type', [
  z.object({ type: z.literal('start'), mods, seed: text, options: json, inputs }),
  z.object({ type: z.literal('mods'), mods }),
  z.object({ type: z.literal('reopen'), mods, inputs: inputs.optional() }),
  z.object({ type: z.literal('news'), news }),
  z.object({ type: z.literal('profile'), profile: stored }),
  z.object({ type: z.literal('action'), name: text, args: json.optional(), seat: count.optional() }),
  z.object({
    type: z.literal('message'),
    mod: text,
    name: text,
    payload: json.optional(),
    replyTo: count.optional(),
    seat: count.optional(),
  }),
  z.object({ type: z.literal('timeUp') }),
  z.object({ type: z.literal('concede'), seat: count }),
  z.object({ type: z.literal('command'), line: text, privileges: z.array(text) }),
  z.object({ type: z.literal('answer'), window: text, path: text.optional(), value: setting.optional() }),
  z.object({ type: z.literal('key'), code: text }),
  z.object({ type: z.literal('settings'), values: table(setting.nullable()) }),
  z.object({ type: z.literal('language'), language: text }),
]);

const bundle = identity.extend({
  base: z.boolean().optional(),
  classic: z.boolean().optional(),
  depends: z.array(text),
  optional: z.array(text),
  provides: z.array(text),
  code: text.optional(),
  map: text.optional(),
  client: z.object({ code: text, map: text }).optional(),
  side: z.literal('client').optional(),
  content: z.array(z.object({ kind: text, name: text, file: text, data: json.optional() })),
  locales: table(table(text)),
  assets: table(text),
  maps: table(z.object({ width: count, height: count, colours: z.array(text), runs: z.array(count) })).optional(),
  conversion: z.literal(true).optional(),
  defaults: table(z.union([z.boolean(), z.number(), text])).optional(),
});

const runFile = z
  .object({
    format: z.literal(RUN_FORMAT.format),
    version: z.literal(RUN_FORMAT.version),
    game: z.object({ id: text, version: text }),
    mods: z.array(identity),
    world,
    anchor: z.object({ at: count, mods, world: world.optional() }).optional(),
    log: z.array(step),
    bundles: z.record(z.string().regex(/^\d{1,9}$/), bundle),
  })
  .refine(({ log }) => log[0]?.type === 'start', 'its log does not begin with the start of a run')
  .refine(
    ({ log, bundles }) => [...namedIn(log)].every((number) => number in bundles),
    'its log names a mod that it does not carry',
  ) satisfies z.ZodType<RunFile>;

/** Checks parsed JSON as a save. `name` is what to call the file. */
export function readRun(value: unknown, name: string): Result<RunFile> {
  const fail = (code: string, message: string, fix: string): Result<RunFile> => ({
    ok: false,
    problems: [{ code, severity: 'error', message: `${name} ${message}`, fix, file: name }],
  });
  if (!isRecord(value) || value.format !== RUN_FORMAT.format) {
    return fail('not-a-save', 'is not a save or a replay of modloom.', 'Choose a file from the saves folder.');
  }
  if (typeof value.version === 'number' && value.version > RUN_FORMAT.version) {
    return fail('newer-save', `was saved by a newer modloom (format ${value.version}).`, 'Update modloom.');
  }
  // The file's own few levels do not count against the limit on a state's depth.
  const fault = impurityIn(value, -8)?.found ?? check(runFile, value).fault;
  if (fault !== undefined) return fail('broken-save', `is damaged: ${fault}.`, 'Use an earlier copy of it.');
  // The value itself, since a parsed copy would have its keys in another order.
  return { ok: true, value: value as unknown as RunFile };
}

/** How the mods that a save was made with differ from these. */
export function differences(file: RunFile, bundles: readonly Bundle[]): Problem[] {
  const now = new Map(bundles.flatMap((mod) => (mod.base ? [] : [[mod.id, mod] as const])));
  const then = new Map(file.mods.flatMap((mod) => (mod.id === 'base' ? [] : [[mod.id, mod] as const])));
  const problems: Problem[] = [];
  const note = (code: string, mod: string, message: string, fix?: string): void => {
    problems.push({ code, severity: 'warning', mod, message, ...(fix && { fix }) });
  };
  for (const { id, name, version, hash } of then.values()) {
    const current = now.get(id);
    const lead = `The save was made with ${name} ${version}`;
    if (!current) {
      const fix = 'Install it or switch it on. What it added stays in the save, and comes back with it.';
      note('save-mod-missing', id, `${lead}, which is not running.`, fix);
    } else if (current.version !== version)
      note('save-mod-version', id, `${lead}, and ${current.version} is installed.`);
    else if (current.hash !== hash) note('save-mod-edited', id, `${lead}, whose files have changed since.`);
  }
  for (const { id, name, version } of now.values()) {
    if (!then.has(id)) note('save-mod-added', id, `The save was made without ${name} ${version}, which is now on.`);
  }
  return problems;
}
