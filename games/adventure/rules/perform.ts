// Carries out one command whose verb is known: finds its things, and lets mods, the things and the verb answer.
import { upperFirst } from 'es-toolkit';
import type { Command, Reply } from './command.js';
import type { Noun, Verb } from './content.js';
import { meansScenery, obvious, PRONOUNS, type Reading, readNoun, remember, sceneryNamed } from './parser/nouns.js';
import type { AdventureRun } from './run.js';
import type { Thing } from './state.js';
import { fail, nameOf, say, series, tell } from './telling.js';
import { isDark } from './things.js';
import { here } from './whereabouts.js';

/** The command as it would be typed again, with a gap where a noun stands. */
type Gap = { before: string; after: string };

/** The things for a noun, or whether what was said in their place was a success. */
type Filled = (Thing | undefined)[] | boolean;

const MOST_OPTIONS = 8;

/** Says whether it succeeded, for any of its things. */
export function perform(run: AdventureRun, verb: Verb, command: Command): boolean {
  const overridden = run.fire.override({ ...command });
  if (overridden !== undefined) return conclude(run, command, overridden);

  const { word, objectText, indirectText } = command;
  const preposition = command.preposition || verb.prepositions[0] || '';
  const tail = indirectText && `${preposition} ${indirectText}`;
  const indirectGap = { before: `${word} ${objectText} ${preposition}`, after: '' };
  const early = indirectText ? fill(run, command, verb.indirect, indirectText, indirectGap) : undefined;
  if (typeof early === 'boolean') return early;
  const from = verb.object?.among === 'here' && early?.[0]?.kind === 'item' ? early[0] : undefined;
  const objects = fill(run, command, verb.object, objectText, { before: word, after: tail }, from);
  if (typeof objects === 'boolean') return objects;
  const indirects = early ?? fill(run, command, verb.indirect, '', indirectGap);
  if (typeof indirects === 'boolean') return indirects;

  remember(
    run,
    indirects.flatMap((thing) => thing ?? []),
  );
  remember(
    run,
    objects.flatMap((thing) => thing ?? []),
  );
  const failed = new Set<string | undefined>();
  let succeeded = false;
  for (const object of objects) {
    if (failed.has(object?.id)) continue;
    const whole = { ...command, object, indirect: indirects[0] };
    if (conclude(run, whole, answer(run, verb, whole))) succeeded = true;
    else failed.add(object?.id);
  }
  return succeeded;
}

function answer(run: AdventureRun, verb: Verb, command: Command): Reply {
  const ask = (thing?: Thing): Reply | undefined =>
    (thing && run.content[thing.kind === 'item' ? 'items' : 'entities'].resolve(thing.id).respond?.(command)) ??
    undefined;
  return (
    run.fire.acting(command) ??
    ask(command.object) ??
    ask(command.indirect) ??
    askRoom(run, command) ??
    verb.run(command) ??
    ''
  );
}

function askRoom(run: AdventureRun, command: Command): Reply | undefined {
  return run.content.rooms.resolve(here(run)).respond?.(command) ?? undefined;
}

function conclude(run: AdventureRun, command: Command, reply: Reply): boolean {
  const success = tell(run, reply);
  run.fire.acted({ ...command, success });
  return success;
}

function fill(
  run: AdventureRun,
  command: Command,
  noun: Noun | undefined,
  text: string,
  gap: Gap,
  from?: Thing,
): Filled {
  if (!noun || (!text && noun.optional)) return [undefined];
  if (!text) return guess(run, command, noun, gap);
  if (noun.orText && meansScenery(run, text, noun)) return [undefined];
  const reading = readNoun(run, text, noun, from);
  if ('things' in reading) {
    return reading.things.length > 0 ? reading.things : tell(run, fail(`There is nothing to ${command.word}.`));
  }
  if (reading.trouble === 'unknown') {
    if (noun.orText && (!reading.nearest || sceneryNamed(run, text))) return [undefined];
    const reply = askRoom(run, command);
    if (reply !== undefined) return conclude(run, command, reply);
  }
  const at = Math.max(0, text.indexOf(reading.phrase));
  const before = `${gap.before} ${text.slice(0, at)}`.trim();
  const after = `${text.slice(at + reading.phrase.length)} ${gap.after}`.trim();
  return tell(run, fail(puzzlement(run, reading, { before, after })));
}

/** Takes the one thing that makes sense, or else asks. */
function guess(run: AdventureRun, command: Command, noun: Noun, gap: Gap): Filled {
  const options = obvious(run, noun);
  const [only] = options;
  const people = noun.among === 'characters';
  if (only && options.length === 1 && (people || noun.suits)) return [only];
  const reply = askRoom(run, command);
  if (reply !== undefined) return conclude(run, command, reply);
  if (people && !only) return tell(run, fail('There is nobody here for that.'));
  run.state.parser.question = { ...gap, options: options.slice(0, MOST_OPTIONS) };
  say(run, `${upperFirst(gap.before.trim())} ${people ? 'whom' : 'what'}?`, 'note');
  return false;
}

function puzzlement(run: AdventureRun, reading: Exclude<Reading, { things: Thing[] }>, gap: Gap): string {
  const { parser } = run.state;
  if (reading.trouble === 'ambiguous') {
    parser.question = { ...gap, options: reading.options };
    return `Which do you mean: ${series(
      reading.options.map((thing) => nameOf(run, thing, 'the')),
      'or',
    )}?`;
  }
  const { phrase, nearest } = reading;
  if (sceneryNamed(run, phrase)) return 'That is part of the scenery: you can look, but there is no need to do more.';
  if (PRONOUNS.includes(phrase)) return `I am not sure what "${phrase}" is just now.`;
  if (phrase === 'all' || phrase === 'everything') return 'One thing at a time, for that.';
  if (!nearest) return isDark(run) ? 'It is too dark to find that.' : `You see no "${phrase}" here.`;
  parser.offer = `${gap.before} ${nearest} ${gap.after}`.trim();
  return `You see no "${phrase}" here. Did you mean "${nearest}"?`;
}
