import { toMerged } from 'es-toolkit';
import * as z from 'zod';
import { mistake } from '../../kernel/problem.js';
import { check } from '../../kernel/schema.js';
import { readConfigFile } from './config-file.js';
import type { LlmRules } from './rules.js';

const USUAL_ENDPOINT = 'https://openrouter.ai/api/v1';
const MODEL_CONFIG = { seed: 1, parallel_tool_calls: false, tool_choice: 'auto' };
const YES = ['1', 'true', 'yes', 'on'];
const NO = ['0', 'false', 'no', 'off'];

const text = z.string('expected text').trim().min(1, 'expected text');
const numeric = z.coerce.number('expected a number').nullish();
const mapping = z.record(z.string(), z.unknown(), 'expected names with values');

/** One value, a list, or one text with separators in it, which is all that a variable can hold. */
function several(separator: RegExp, spell = (value: string): string => value): z.ZodType<string[]> {
  return z
    .preprocess((given) => [given].flat(), z.array(text))
    .transform((given) =>
      given.flatMap((value) =>
        value
          .split(separator)
          .map((part) => spell(part.trim()))
          .filter(Boolean),
      ),
    )
    .refine((values) => values.length > 0, 'expected at least one value');
}

function between(least: number, most: number, { whole = true } = {}): z.ZodType<number> {
  const wanted = `expected a ${whole ? 'whole ' : ''}number from ${least} to ${most}`;
  const fits = (value: number): boolean => value >= least && value <= most && (!whole || Number.isInteger(value));
  return z.string(wanted).transform(Number).refine(fits, wanted);
}

/** A mod's id has a colon and keeps its case. */
const code = (name: string): string => (name.includes(':') ? name : name.toUpperCase());

const shape = z.object({
  model: several(/[\s,]+/),
  seed: several(/[\s,]+/),
  deck: several(/[\s,]+/, code),
  stake: several(/[\s,]+/, code),
  strategy: several(/,/),
  parallel: between(1, 64),
  host: text.regex(/^([\w.-]+|[\da-f]*:[\da-f]*:[\da-f:]*)$/i, 'expected a name or address, with no port').optional(),
  port: between(0, 65_535).optional(),
  base_url: z
    .url({ protocol: /^https?$/, error: 'expected an address that starts with http:// or https://' })
    .refine((url) => !/^[^/]*\/\/[^/]*@|[?#]/.test(url), 'expected no password or query in the address'),
  api_key: text.regex(/^[ -~]+$/, 'expected one line of plain letters, digits and punctuation').optional(),
  views: z.preprocess(String, z.stringbool({ truthy: YES, falsy: NO, error: 'expected 1 or 0' })),
  views_port: between(0, 65_535).optional(),
  // Node's fetch waits no longer than this for an answer to begin.
  timeout: between(0.01, 300, { whole: false }),
  max_calls: between(1, 1_000_000),
  model_config: z.looseObject(
    {
      seed: numeric,
      temperature: numeric,
      top_p: numeric,
      max_tokens: numeric,
      extra_headers: z.record(z.string(), z.coerce.string(), 'expected names with values').nullish(),
      extra_body: mapping.nullish(),
      extra_query: mapping.nullish(),
    },
    'expected names with values',
  ),
});

/** Named as in the YAML file. */
export type Settings = z.output<typeof shape>;
type Name = keyof Settings;

interface Sources {
  /** By the names in the YAML file. */
  flags: Record<string, unknown>;
  file?: string | undefined;
  env: Record<string, string | undefined>;
}

/** Flags win over the file, the file over the environment. Throws a `ProblemError` that says where a bad value is. */
export function settingsFrom({ flags, file: named, env }: Sources, { defaults }: Pick<LlmRules, 'defaults'>): Settings {
  const names = shape.keyof().options;
  const file = named ?? (env.BALATROLLM_CONFIG || undefined);
  const written = file === undefined ? {} : readConfigFile(file, names);
  const usual: Partial<Record<Name, unknown>> = {
    ...defaults,
    strategy: 'default',
    parallel: '1',
    base_url: USUAL_ENDPOINT,
    views: false,
    timeout: '240',
    max_calls: '2000',
    model_config: {},
  };

  const choose = (name: Name): unknown => {
    const variable = `BALATROLLM_${name.toUpperCase()}`;
    const offers: [source: string, value: unknown][] = [
      [`--${name.replaceAll('_', '-')}`, flags[name]],
      [`"${name}" in ${file}`, written[name]],
      [variable, name === 'model_config' ? undefined : env[variable]?.trim()],
      [`The default ${name}`, usual[name]],
    ];
    const [source, value] = offers.find(([, offered]) => offered !== undefined && offered !== '') ?? [];
    if (name === 'model' && value === undefined) {
      const fix = `Name one with --model, with "model" in a YAML file, or in ${variable}.`;
      throw mistake('no-model', 'No model is named.', { fix });
    }
    const { fault } = check<unknown>(shape.shape[name], value);
    if (fault !== undefined) throw mistake('bad-setting', `${source} cannot be used: ${fault}.`);
    return value;
  };
  const settings = shape.parse(Object.fromEntries(names.map((name) => [name, choose(name)])));
  if ((settings.port ?? 0) + settings.parallel > 65_536) {
    throw mistake('bad-setting', `There are not ${settings.parallel} ports from ${settings.port} up.`);
  }
  return { ...settings, model_config: toMerged(MODEL_CONFIG, settings.model_config) };
}

/** Throws a `ProblemError` when the endpoint is known to want a key and there is none. Local ones often want none. */
export function requireKey({ api_key, base_url }: Settings): void {
  if (api_key !== undefined || base_url !== USUAL_ENDPOINT) return;
  const fix = 'Set BALATROLLM_API_KEY, or name another endpoint with --base-url.';
  throw mistake('no-key', `${USUAL_ENDPOINT} needs an API key.`, { fix });
}
