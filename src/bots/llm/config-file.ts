import { parseDocument } from 'yaml';
import { isRecord } from '../../kernel/data.js';
import { mistake } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { positionAt } from '../../loader/text.js';
import { readTextFile } from '../../store/disk.js';

const LARGEST_FILE = 2 ** 20;
/** The parser's own messages may quote the file, and with it a key. */
const CAUSES: Record<string, string> = {
  TAB_AS_INDENT: 'it is indented with a tab, where YAML wants spaces',
  DUPLICATE_KEY: 'a setting is given twice',
  MULTIPLE_DOCS: 'it holds more than one document',
  MISSING_CHAR: 'a quote, bracket, colon or space is missing',
  BAD_INDENT: 'the indentation is wrong, or a bracket is not closed',
};

/** Reads a YAML file of settings. All but `model_config` come as they were typed, so that the seed 0012E45 is no number. */
export function readConfigFile(file: string, known: readonly string[]): Record<string, unknown> {
  const text = textOf(file);
  const values = parse(file, text, 'core') ?? {};
  const typed = parse(file, text, 'failsafe');
  if (!isRecord(values)) {
    const fix = 'Write one setting a line, with a space after the colon, such as "model: openai/gpt-4o".';
    throw mistake('bad-config', 'The configuration holds no settings.', { file, fix });
  }
  const settings: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(values)) {
    const name = key.trim().toLowerCase().replaceAll('-', '_');
    if (!known.includes(name)) {
      const named = /^[a-z_ ]{1,20}$/.test(name) ? `, "${key}".${didYouMean(name, known)}` : '.';
      const fix = `The settings are ${known.join(', ')}.`;
      throw mistake('bad-config', `The configuration has an unknown setting${named}`, { file, fix });
    }
    if (value !== null) settings[name] = name !== 'model_config' && isRecord(typed) ? (typed[key] ?? value) : value;
  }
  return settings;
}

function textOf(file: string): string {
  const { text, guessed, fault = 'it does not exist' } = readTextFile(file, LARGEST_FILE);
  if (text === undefined) throw mistake('bad-config', `The configuration cannot be read: ${fault}.`, { file });
  if (guessed && /[^\0-\x7f\xa0]/.test(text.replace(/(^|\s)#.*/g, ''))) {
    const fix = 'Save it as UTF-8.';
    throw mistake('bad-config', 'The configuration has letters in an encoding that cannot be told.', { file, fix });
  }
  // Indentation copied from a web page is often made of no-break spaces.
  return text.replaceAll('\u00a0', ' ');
}

function parse(file: string, text: string, schema: 'core' | 'failsafe'): unknown {
  let document: ReturnType<typeof parseDocument>;
  try {
    document = parseDocument(text, { schema, merge: true, prettyErrors: false, logLevel: 'error' });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw mistake('bad-config', 'The configuration is not valid YAML: it is nested too deeply.', { file });
  }
  const [error] = document.errors;
  if (error) {
    const cause = CAUSES[error.code] ?? 'check the indentation, and put quotes round text that has punctuation';
    const place = positionAt(text, error.pos[0]);
    throw mistake('bad-config', `The configuration is not valid YAML: ${cause}.`, { file, ...place });
  }
  try {
    const value: unknown = document.toJS();
    JSON.stringify(value);
    return value;
  } catch {
    throw mistake('bad-config', 'The configuration has an alias that is unknown, circular or used too often.', {
      file,
    });
  }
}
