import { IntlMessageFormat } from 'intl-messageformat';

export type Variables = Record<string, string | number | boolean | undefined>;

interface Parsed {
  /** Its text and the names in its braces by turns, if it has nothing else. */
  pieces: string[] | undefined;
  full?: { language: string; format: IntlMessageFormat };
}

const MOST_CACHED = 5000;
/** A brace that holds more than a name, or an apostrophe that quotes. */
const SYNTAX = /[{}]|'([<>']|$)/;
/** They hold nothing of a run, so all the runs of a thread share them. */
const parsed = new Map<string, Parsed>();

/** Formats an ICU message, and throws if it is broken. Most only name values, and need none of the slow locale data. */
export function formatMessage(message: string, language: string, variables: Variables): string {
  const known = parsed.get(message) ?? parse(message);
  const text = known.pieces && filled(known.pieces, variables);
  if (text !== undefined) return text;
  if (known.full?.language !== language) {
    known.full = { language, format: new IntlMessageFormat(message, language, undefined, { ignoreTag: true }) };
  }
  return String(known.full.format.format(variables));
}

function parse(message: string): Parsed {
  const pieces = message.split(/\{([A-Za-z]\w*)\}/);
  const known = { pieces: pieces.some((piece) => SYNTAX.test(piece)) ? undefined : pieces };
  if (parsed.size >= MOST_CACHED) parsed.clear();
  parsed.set(message, known);
  return known;
}

function filled(pieces: string[], variables: Variables): string | undefined {
  let text = pieces[0] ?? '';
  for (let at = 1; at < pieces.length; at += 2) {
    const value = variables[pieces[at] as string];
    if (typeof value !== 'string' && typeof value !== 'number') return undefined;
    text += `${value}${pieces[at + 1]}`;
  }
  return text;
}
