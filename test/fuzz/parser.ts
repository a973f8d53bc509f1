import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../scratch.js';

/** A row of the table of parsers. */
export interface Parser {
  /** Valid inputs, from which the damaged ones are made. */
  samples: (string | Uint8Array)[];
  /** It may return anything, or throw a `ProblemError`. For a sample it must give something, and no refusal. */
  read(bytes: Buffer): unknown;
  /** What it throws in place of a `ProblemError`, for its caller to word. */
  refusal?: new (
    message: string,
  ) => Error;
}

/** A file of the project. */
export function sample(path: string): Buffer {
  return readFileSync(new URL(`../../${path}`, import.meta.url));
}

/** A row for a parser of text. Samples that are objects are written as JSON. */
export function ofText(samples: (string | object)[], read: (text: string) => unknown): Parser {
  return { samples: samples.map(written), read: (bytes) => read(bytes.toString()) };
}

/** A row for a checker of parsed JSON. What is no longer JSON is handed over as one string. */
export function ofJson(samples: (string | object)[], read: (value: unknown) => unknown): Parser {
  return ofText(samples, (text) => read(parsed(text)));
}

export function written(content: string | object): string | Uint8Array {
  return typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content);
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** The path of a file that holds these bytes until the test ends. */
export function saved(bytes: Uint8Array): string {
  return join(scratch({ file: bytes }), 'file');
}
