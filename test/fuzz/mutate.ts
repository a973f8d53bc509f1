import { createHash } from 'node:crypto';

/** A whole number from 0 up to, but not including, `bound`. */
type Roll = (bound: number) => number;
/** It works on text with one character for each byte, so that it suits binary formats too. */
type Mutation = (text: string, roll: Roll) => string;

/** Long enough that a quadratic pattern takes seconds, and well within every limit on size. */
const LONG = 100_000;
const DEEP = 12_000;

const MARKS = [
  ...' \t\n\r\0"\'`\\/*#;,.:=|-+~^$<>()[]{}&%a0',
  '\xff',
  '\xef\xbb\xbf',
  '\xe2\x80\xa8',
  '\xf0\x9f\x83\x8f',
];
const NAMES = ['__proto__', 'constructor', 'toString', 'length', '..', ''];
const NUMBERS = ['0', '-1', '0.5', '1e999', '4294967296', '9007199254740993', '9'.repeat(400)];
const VALUES = [
  ...NUMBERS,
  ...NAMES.map((name) => `"${name}"`),
  ...['null', 'true', '[]', '{}', '[null]', '[[]]', '"\\ud800"', '"\\u0000"'],
  ...['{"__proto__":{"polluted":1}}', '{"toString":1,"valueOf":1}', '[{"toString":1}]'],
];
const NESTS = [
  ['[', ']'],
  ['{"a":', '}'],
  ['{a=', '}'],
  ['(', ')'],
  ['<a>', '</a>'],
  ['"a"{', '}'],
] as const;

const MUTATIONS: Record<string, Mutation> = {
  flip: (text, roll) => anywhere(text, roll, 1, (old) => String.fromCharCode(old.charCodeAt(0) ^ (1 << roll(8)))),
  fill: (text, roll) =>
    anywhere(text, roll, 1 + roll(4), (old) => pick(['\0', '\x7f', '\xff'], roll).repeat(old.length)),
  mark: (text, roll) => anywhere(text, roll, roll(2), () => pick(MARKS, roll)),
  cut: (text, roll) => anywhere(text, roll, 1 + roll(20), () => ''),
  end: (text, roll) => text.slice(0, roll(text.length)),
  splice: (text, roll) => anywhere(text, roll, 0, () => text.slice(roll(text.length)).slice(0, roll(80))),
  name: (text, roll) => replaceOne(text, /[a-z_]+/gi, roll, pick(NAMES, roll)),
  number: (text, roll) => replaceOne(text, /\d+/g, roll, pick(NUMBERS, roll)),
  value: (text, roll) => replaceValue(text, roll, pick(VALUES, roll)),
  nest(text, roll) {
    const [open, close] = pick(NESTS, roll);
    const depth = pick([40, 600, DEEP], roll);
    return replaceValue(text, roll, `${open.repeat(depth)}1${close.repeat(depth)}`);
  },
  run: (text, roll) => anywhere(text, roll, 0, () => ''.padEnd(LONG, pick(MARKS, roll))),
  stutter: (text, roll) => anywhere(text, roll, 1 + roll(12), (old) => ''.padEnd(LONG, old)),
};

/** One of the samples, damaged in up to three ways. The same seed gives the same bytes. */
export function mutate(samples: readonly (string | Uint8Array)[], seed: string): { bytes: Buffer; steps: string[] } {
  let rolls = 0;
  const roll: Roll = (bound) => createHash('md5').update(`${seed} ${rolls++}`).digest().readUInt32LE() % (bound || 1);
  let text = Buffer.from(pick(samples, roll)).toString('latin1');
  const steps = Array.from({ length: pick([1, 1, 2, 3], roll) }, () => pick(Object.keys(MUTATIONS), roll));
  for (const step of steps) text = MUTATIONS[step](text, roll);
  return { bytes: Buffer.from(text, 'latin1'), steps };
}

function pick<T>(items: readonly T[], roll: Roll): T {
  return items[roll(items.length)];
}

function anywhere(text: string, roll: Roll, length: number, change: (old: string) => string): string {
  const at = roll(text.length + 1);
  return text.slice(0, at) + change(text.slice(at, at + length)) + text.slice(at + length);
}

function replaceOne(text: string, pattern: RegExp, roll: Roll, replacement: string): string {
  const found = pick([...text.matchAll(pattern)], roll);
  return found ? text.slice(0, found.index) + replacement + text.slice(found.index + found[0].length) : text;
}

/** Keeps JSON and TOML well formed, so that the damage gets past the syntax to the code that uses the value. */
function replaceValue(text: string, roll: Roll, replacement: string): string {
  const values = /(?<=[:=[,] ?)(?:"[^"\n]{0,99}"(?!:)|[\w.]+|\[[^[\]]{0,200}\]|\{[^{}]{0,200}\})|^\S+/g;
  return replaceOne(text, values, roll, replacement);
}
