import { type Refusal, refuse } from './declarations.js';
import { expectation, fit } from './setting-kinds.js';
import { didYouMean } from './spelling.js';

/** One argument of a command. `word` is one word or a quoted phrase, and `text` is the rest of the line. */
export type Argument = { optional?: boolean; help?: string } & (
  | { type: 'number' | 'integer'; min?: number; max?: number; default?: number }
  | { type: 'boolean'; default?: boolean }
  | { type: 'word' | 'text'; suggest?: Options; default?: string }
  | { type: 'choice'; options: Options; default?: string }
);

type Options = readonly string[] | (() => readonly string[]);

type ValueOf<A extends Argument> = A extends { type: 'number' | 'integer' }
  ? number
  : A extends { type: 'boolean' }
    ? boolean
    : A extends { options: readonly (infer Option)[] }
      ? Option
      : string;

/** The values that a command's arguments give. */
export type ArgumentValues<Args extends Record<string, Argument>> = {
  -readonly [K in keyof Args]: ValueOf<Args[K]> | (Args[K] extends { optional: true } ? undefined : never);
};

export const ARGUMENT_TYPES = ['number', 'integer', 'boolean', 'word', 'text', 'choice'];

export interface Word {
  text: string;
  start: number;
  end: number;
}

/** Splits a line at spaces. Double quotes keep a phrase together. */
export function wordsOf(line: string): Word[] {
  return [...line.matchAll(/"([^"]*)"?|\S+/g)].map(({ 0: whole, 1: quoted, index }) => ({
    text: quoted ?? whole,
    start: index,
    end: index + whole.length,
  }));
}

export function usageOf(name: string, args: Record<string, Argument>): string {
  const parts = Object.entries(args).map(([key, argument]) => {
    const shown = argument.type === 'text' ? `${key}…` : key;
    return isRequired(argument) ? `<${shown}>` : `[${shown}]`;
  });
  return [name, ...parts].join(' ');
}

export function optionsOf(argument: Argument): readonly string[] {
  if (argument.type === 'boolean') return ['on', 'off'];
  const options = 'options' in argument ? argument.options : 'suggest' in argument ? argument.suggest : undefined;
  return (typeof options === 'function' ? options() : options)?.map(String) ?? [];
}

/** Reads the words after a command's name. */
export function readArguments(
  args: Record<string, Argument>,
  line: string,
  words: Word[],
): { values: Record<string, unknown> } | Refusal {
  const values: Record<string, unknown> = {};
  const declared = Object.entries(args);
  for (const [index, [name, argument]] of declared.entries()) {
    const word = words[index];
    if (!word) {
      if (isRequired(argument)) return refuse(`<${name}> is missing.`, 'bad-arguments');
      values[name] = argument.default;
      continue;
    }
    if (argument.type === 'text') {
      return { values: { ...values, [name]: index === words.length - 1 ? word.text : line.slice(word.start).trim() } };
    }
    const read = readWord(argument, word.text);
    if ('wants' in read)
      return refuse(`<${name}> takes ${read.wants}, not "${word.text}".${read.hint ?? ''}`, 'bad-arguments');
    values[name] = read.value;
  }
  const extra = words[declared.length];
  return extra ? refuse(`"${extra.text}" is one word too many.`, 'bad-arguments') : { values };
}

function readWord(argument: Argument, word: string): { value: unknown } | { wants: string; hint?: string } {
  switch (argument.type) {
    case 'word':
    case 'text':
      return { value: word };
    case 'boolean': {
      const value = fit({ kind: 'toggle' }, word);
      return value === undefined ? { wants: 'on or off' } : { value };
    }
    case 'choice': {
      const choice = { kind: 'choice', options: optionsOf(argument) } as const;
      const value = fit(choice, word);
      const wants = choice.options.length > 8 ? `one of ${choice.options.length} names` : expectation(choice);
      return value === undefined ? { wants, hint: didYouMean(word, choice.options) } : { value };
    }
    default: {
      const range = { kind: 'number', min: argument.min, max: argument.max } as const;
      const value = fit(range, word);
      const whole = argument.type === 'integer';
      if (value !== undefined && (!whole || Number.isInteger(value))) return { value };
      return { wants: whole ? expectation(range).replace('a number', 'a whole number') : expectation(range) };
    }
  }
}

function isRequired(argument: Argument): boolean {
  return !argument.optional && argument.default === undefined;
}
