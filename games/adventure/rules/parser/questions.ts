// What the parser asks when it is unsure, and how the next line answers.
import type { AdventureRun } from '../run.js';
import { nameOf } from '../telling.js';
import { candidateOf } from './nouns.js';
import { findVerb, phraseOf, vocabularyOf } from './vocabulary.js';
import { bestNamed } from './words.js';

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth'];
const YES = ['yes', 'y', 'yeah', 'yep', 'ok', 'sure'];
const NO = ['no', 'nope', 'never mind', 'cancel'];

/** The command that a line stands for, given what was last asked. It is null when the line declines. */
export function asAnswer(run: AdventureRun, line: string): string | null {
  const { parser } = run.state;
  const { question, offer } = parser;
  const vocabulary = vocabularyOf(run);
  const said = phraseOf(line);
  Object.assign(parser, { question: null, offer: null });
  if (offer && [...YES, ...vocabulary.rule('affirmations')].includes(said)) return offer;
  if ((offer || question) && [...NO, ...vocabulary.rule('negations')].includes(said)) return null;
  if (!question) return line;

  const { before, after, options } = question;
  const choice = said.replace(/^the | one$/g, '');
  const numbered = options[/^\d+$/.test(choice) ? Number(choice) - 1 : ORDINALS.indexOf(choice)];
  const named = bestNamed(
    choice,
    options.map((thing) => candidateOf(run, thing)),
  );
  const chosen = numbered ?? (named.length === 1 ? named[0]?.thing : undefined);
  if (!chosen && findVerb(vocabulary, line)) return line;
  const answer = chosen
    ? nameOf(run, chosen)
    : said === 'both'
      ? options.map((thing) => nameOf(run, thing)).join(' and ')
      : line;
  return `${before} ${answer} ${after}`.trim();
}
