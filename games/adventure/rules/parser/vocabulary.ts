// The verbs and grammars of all mods, and how a line is cut into commands and a command's verb is found.
import type { Entry } from 'modloom';
import type { Verb } from '../content.js';
import type { AdventureRun } from '../run.js';
import { FILLERS, INTENTS, MANNERS, TONES } from './lexicon.js';
import { abbreviates, stemsOf, wordsOf } from './words.js';

export interface Vocabulary {
  /** The grammars that it was made with. */
  grammars: unknown;
  verbs: Map<string, Entry<Verb>>;
  /** The words that the grammars give for a rule. */
  rule(name: string): string[];
}

/** A verb, the phrase of it that was typed, and the text that is left. */
export type Found = { verb: Entry<Verb>; word: string; target: string };

const LONGEST_PHRASE = 4;
const vocabularies = new WeakMap<object, Vocabulary>();

export function vocabularyOf({ content }: AdventureRun): Vocabulary {
  const [all, grammars] = [content.verbs.all(), content.grammars.all()];
  const known = vocabularies.get(all);
  if (known?.grammars === grammars) return known;
  const rules = grammars.flatMap((grammar) => Object.entries(grammar.rules));
  const rule = (name: string): string[] => rules.flatMap(([key, words]) => (key === name ? words.map(phraseOf) : []));
  const verbs = new Map<string, Entry<Verb>>();
  for (const verb of all) {
    for (const phrase of [verb.grammar ?? [], verb.words].flat().flatMap(rule)) verbs.set(phrase, verb);
  }
  for (const verb of all) for (const word of verb.words) verbs.set(phraseOf(word), verb);
  const vocabulary = { grammars, verbs, rule };
  vocabularies.set(all, vocabulary);
  return vocabulary;
}

export function phraseOf(text: string): string {
  return wordsOf(text).join(' ') || text.trim();
}

/** Cuts a line at full stops, semicolons and "then", and at "and" or a comma that a verb follows. Quotes stay whole. */
export function commandsIn(vocabulary: Vocabulary, line: string, isName: (text: string) => boolean): string[] {
  if (/^(\p{L}{1,2}\.){2,}\p{L}{0,2}$/u.test(line)) return line.split('.').filter(Boolean);
  const [, condition, deed = ''] = /^((?:if|unless|when) [^,]+), *([^.;]+)\.?$/i.exec(line) ?? [];
  if (findVerb(vocabulary, deed)) return [`${deed} ${condition}`];
  const commands: string[] = [];
  let start = 0;
  const joints =
    /"[^"]*"|(?<hard>;|(?<!\b(?:mr|mrs|dr|st))\.(?=\s|$)|,?\s(?:and\s+)?then\s)|(?<soft>,\s*(?:and\s)?|\sand\s)/gi;
  for (const { 0: joint, index, groups } of line.matchAll(joints)) {
    const rest = line.slice(index + joint.length);
    const next = rest.split(/[,;.]|\s(?:and|then)\s/i)[0] ?? '';
    const current = findVerb(vocabulary, line.slice(start, index));
    const follows = findVerb(vocabulary, next);
    const soft = groups?.soft && follows && current && !isName(next) && !isAim(next);
    const hard = groups?.hard && (follows || !current?.verb.prose || !current.target);
    if (!hard && !soft) continue;
    commands.push(line.slice(start, index));
    start = index + joint.length;
  }
  return [...commands, line.slice(start)].map((command) => command.trim().replace(/^then\s+/i, '')).filter(Boolean);
}

/** As in "grab her and walk her back to safety", where the second half says why. */
export function isAim(text: string): boolean {
  const [, whom = '', ...rest] = wordsOf(text);
  return ['him', 'her', 'them'].includes(whom) && rest.some((word) => INTENTS.has(word));
}

/** Passes over "please", "I will", "gently" and the like until it comes to a verb. */
export function findVerb(vocabulary: Vocabulary, command: string): Found | undefined {
  const typed = command.trim().split(/\s+/);
  const word = wordsOf(typed[0] ?? '')[0] ?? '';
  const filler = FILLERS.has(word) || MANNERS.has(word) || TONES.has(word) || vocabulary.rule('fillers').includes(word);
  // "i" alone is the inventory, so a filler is passed over only when a verb follows it.
  return (filler && findVerb(vocabulary, typed.slice(1).join(' '))) || verbAt(vocabulary, typed);
}

/** The verb that the first word is the beginning of, if there is only one. */
export function findAbbreviated({ verbs }: Vocabulary, command: string): Found | undefined {
  const [first = '', ...rest] = command.split(/\s+/);
  const fitting = [...verbs].filter(([phrase]) => !phrase.includes(' ') && abbreviates(phraseOf(first), phrase));
  const [word, verb] = fitting[0] ?? [];
  return word && verb && fitting.every(([, other]) => other === verb)
    ? { verb, word, target: rest.join(' ') }
    : undefined;
}

function verbAt({ verbs }: Vocabulary, typed: string[]): Found | undefined {
  const [first = '', ...others] = typed.map(phraseOf);
  const readings = stemsOf(first).flatMap((stem) => {
    const phrase = (length: number): Omit<Found, 'verb'> => ({
      word: [stem, ...others.slice(0, length - 1)].join(' '),
      target: typed.slice(length).join(' '),
    });
    const longer = Array.from({ length: Math.min(LONGEST_PHRASE, typed.length) - 1 }, (_, at) => phrase(at + 2));
    const parted = { word: `${stem} ${others.at(-1)}`, target: typed.slice(1, -1).join(' ') };
    return [...longer.toReversed(), parted, phrase(1)];
  });
  return readings.flatMap((reading) => {
    const verb = verbs.get(reading.word);
    return verb ? [{ verb, ...reading }] : [];
  })[0];
}
