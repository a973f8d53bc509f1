import { escapeRegExp, uniq } from 'es-toolkit';
import { isRecord } from '../../kernel/data.js';
import type { Settings } from './settings.js';

const MASK = '[hidden]';
const SECRET_NAME = /auth|cookie|secret|password|credential|(key|token)s?$/i;
/** Anything shorter is a stand-in, such as "x" for a local server, and hiding it would wreck the records. */
const SHORTEST = 4;
/** A shorter secret may well be part of an ordinary word, so it is hidden only where it stands alone. */
const DISTINCTIVE = 8;

/** Copies text or plain data with every secret masked. Whatever is written, shown or served goes through it. */
export type Censor = <T>(value: T) => T;

/** Hides the API key and whatever `model_config` holds under a name such as `Authorization` or `api_key`. */
export function censorFor({ api_key, model_config }: Pick<Settings, 'api_key' | 'model_config'>): Censor {
  const secrets = [api_key ?? '', ...secretsIn(model_config, false)].filter(({ length }) => length >= SHORTEST);
  if (secrets.length === 0) return (value) => value;
  const spellings = secrets.flatMap(spellingsOf).sort((a, b) => b.length - a.length);
  // A long secret is looked for as plain text: a pattern of that size is slow, or throws an error that quotes it.
  const patterns = uniq(spellings).map((text) =>
    text.length < DISTINCTIVE ? new RegExp(`(?<!\\w)${escapeRegExp(text)}(?!\\w)`, 'g') : text,
  );
  const hide = (value: unknown): unknown => {
    if (typeof value === 'string') return patterns.reduce<string>((text, found) => text.replaceAll(found, MASK), value);
    if (Array.isArray(value)) return value.map(hide);
    return isRecord(value) ? Object.fromEntries(Object.entries(value).map((entry) => entry.map(hide))) : value;
  };
  return <T>(value: T) => hide(value) as T;
}

function secretsIn(value: unknown, secret: boolean): string[] {
  if (typeof value === 'string') return secret ? [value.replace(/^(bearer|basic) +/i, '')] : [];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([name, inner]) => secretsIn(inner, secret || SECRET_NAME.test(name)));
}

/** The ways in which an endpoint might echo a secret. */
function spellingsOf(secret: string): string[] {
  const inJson = JSON.stringify(secret).slice(1, -1);
  const bytes = Buffer.from(secret);
  const base64 = bytes.toString('base64').replaceAll('=', '');
  return [secret, inJson, inJson.replaceAll('/', '\\/'), encodeURIComponent(bytes.toString()), base64];
}
