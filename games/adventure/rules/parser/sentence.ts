// The parts of a command after its verb.
import { once } from 'es-toolkit';
import type { Command } from '../command.js';
import type { AdventureRun } from '../run.js';
import { MANNERS, TONES } from './lexicon.js';
import { startsPurpose } from './meaning.js';
import { inScope } from './nouns.js';
import { type Found, isAim, vocabularyOf } from './vocabulary.js';
import { ARTICLES, bestNamed, wordsOf } from './words.js';

export function commandOf(run: AdventureRun, line: string, { verb, word, target }: Found): Command {
  const { rule } = vocabularyOf(run);
  const idle = new Set([...ARTICLES, 'please', ...rule('articles'), ...rule('fillers')]);
  const scope = once(() => inScope(run, verb.object));
  const names = (words: string[]): boolean => bestNamed(words.join(' '), scope()).length > 0;

  const all = wordsOf(target.replace(/^(this|that)$/i, 'it'));
  const aside = all.findIndex(
    (word, at) =>
      ['if', 'unless', 'when'].includes(word) ||
      startsPurpose(all, at) ||
      (word === 'and' && isAim(all.slice(at + 1).join(' '))),
  );
  const named = aside < 0 || names(all.slice(aside + 1)) ? all : all.slice(0, aside);
  const words = named.filter((word) => !idle.has(word) && !MANNERS.has(word) && !TONES.has(word));
  const parts = (object: string[], preposition = '', indirect: string[] = []): Command => {
    return {
      line,
      verb: verb.id,
      word,
      target,
      objectText: textOf(object),
      preposition,
      indirectText: textOf(indirect),
    };
  };

  // A name may have a preposition in it, as a ship in a bottle does.
  const prepositions = words.flatMap((word, at) => (verb.prepositions.includes(word) ? [at] : []));
  const joints = prepositions.length > 0 && names(words) ? [] : prepositions;
  const afterName = joints.filter((joint) => names(words.slice(0, joint)));
  const beforeName = joints.filter((joint) => verb.indirect && names(words.slice(joint + 1)));
  const at = afterName.find((joint) => beforeName.includes(joint)) ?? beforeName[0] ?? afterName.at(-1) ?? joints[0];
  if (at !== undefined)
    return parts(words.slice(0, at), words[at], words.slice(words[at + 1] === 'of' ? at + 2 : at + 1));
  if (verb.indirect?.among !== 'characters' || names(words)) return parts(words);
  // As in "give the miller an apple".
  const people = scope().filter(({ thing }) => thing.kind === 'entity');
  const cut = words.findIndex(
    (_, at) => bestNamed(words.slice(0, at).join(' '), people).length > 0 && names(words.slice(at)),
  );
  return cut < 0 ? parts(words) : parts(words.slice(cut), verb.prepositions[0], words.slice(0, cut));
}

function textOf(words: string[]): string {
  return words.join(' ').replace(/^, | ,$|^,$/g, '');
}
