// From a typed line to its commands, and the turn that each takes.
import { isRefusal } from 'modloom';
import { passTime } from './clock.js';
import { strikeBack, wakeIfFainted } from './combat.js';
import { checkGoals } from './goals.js';
import { inScope } from './parser/nouns.js';
import { asAnswer } from './parser/questions.js';
import { commandOf } from './parser/sentence.js';
import { commandsIn, findAbbreviated, findVerb, phraseOf, vocabularyOf } from './parser/vocabulary.js';
import { nearest } from './parser/words.js';
import { perform } from './perform.js';
import type { AdventureRun } from './run.js';
import { fail, say, silently, tell } from './telling.js';
import { charactersIn } from './whereabouts.js';

/** `free` succeeded and changed nothing, and `aside` changed something outside the story. Only `done` takes a turn. */
type Result = 'done' | 'aside' | 'free' | 'failed';

const MINUTES_A_TURN = 10;
const DEEPEST_NESTING = 16;

/** The commands that are running, outermost first: a mod's command may run others. */
const running = new WeakMap<AdventureRun, string[]>();

/** Plays a line that the player has typed. It stops at the first command that fails. */
export function playLine(run: AdventureRun, line: string): void {
  say(run, line, 'input');
  run.state.parser.idle++;
  for (const typed of commandsOf(run, line)) {
    const answer = asAnswer(run, typed);
    const command = answer !== null && /^(g|again)$/i.test(answer) ? run.state.parser.last : answer;
    if (!command) {
      say(run, command === null ? 'Never mind, then.' : 'There is nothing to do again yet.', 'note');
      break;
    }
    const company = charactersIn(run);
    const result = obey(run, command);
    run.state.parser.last = command;
    if (result === 'failed') break;
    if (result !== 'free') run.state.parser.idle = 0;
    if (result === 'done') endTurn(run, company);
  }
  keepSaveData(run, false);
}

/** Runs a line for a mod, within the present turn. */
export function execute(run: AdventureRun, line: string): boolean {
  return commandsOf(run, line).every((command) => obey(run, command) !== 'failed');
}

/** The command that is running, or else the last that ran. */
export function currentCommand(run: AdventureRun): string {
  return running.get(run)?.at(-1) ?? run.state.parser.last;
}

/** `company` is who was there before the player acted: nobody strikes a player who has only just come in. */
export function endTurn(run: AdventureRun, company: readonly string[]): void {
  run.state.turn++;
  strikeBack(run, company);
  passTime(run, MINUTES_A_TURN);
  run.fire.turn({ turn: run.state.turn });
  run.advance();
  wakeIfFainted(run);
  checkGoals(run);
}

export function keepSaveData(run: AdventureRun, asked: boolean): void {
  const gather = (): void => {
    // What a mod that is absent had kept stays, and the copy shares nothing with a mod's own variables.
    run.state.saveData = JSON.parse(JSON.stringify(run.fire.saving({ ...run.state.saveData }, { asked })));
  };
  if (asked) gather();
  else silently(run, gather);
}

function commandsOf(run: AdventureRun, line: string): string[] {
  if (isConsoleCommand(run, line)) return [line];
  const isName = (text: string): boolean =>
    inScope(run).some(({ name, aliases }) => [name, ...aliases].some((known) => phraseOf(known) === phraseOf(text)));
  const commands = commandsIn(vocabularyOf(run), line, isName);
  return commands.length > 0 ? commands : [line];
}

function obey(run: AdventureRun, typed: string): Result {
  const outer = running.get(run) ?? [];
  if (outer.length >= DEEPEST_NESTING)
    throw new RangeError(`Commands run one another more than ${DEEPEST_NESTING} deep.`);
  const line = String(run.fire.rewrite(typed));
  running.set(run, [...outer, line]);
  try {
    return dispatch(run, line);
  } finally {
    running.set(run, outer);
  }
}

function dispatch(run: AdventureRun, line: string): Result {
  const taken = run.fire.command({ line });
  if (taken !== undefined) return tell(run, taken) ? 'done' : 'failed';
  if (isConsoleCommand(run, line)) {
    const reply = run.commands.run(line);
    say(run, isRefusal(reply) ? reply.message : reply, isRefusal(reply) ? 'bad' : 'note');
    return isRefusal(reply) ? 'failed' : 'aside';
  }
  const vocabulary = vocabularyOf(run);
  const known = findVerb(vocabulary, line);
  const otherwise = known ? undefined : run.fire.unknown({ line });
  if (otherwise !== undefined) return tell(run, otherwise) ? 'done' : 'failed';
  const found = known ?? findAbbreviated(vocabulary, line);
  if (!found) return puzzleOver(run, line);
  if (!perform(run, found.verb, commandOf(run, line, found))) return 'failed';
  return found.verb.free ? 'free' : 'done';
}

/** A verb comes before a console command of the same name, unless the line starts with a slash. */
function isConsoleCommand(run: AdventureRun, line: string): boolean {
  const [first = ''] = line.toLowerCase().split(/\s/);
  return first.startsWith('/') || (run.commands.names().includes(first) && !findVerb(vocabularyOf(run), line));
}

function puzzleOver(run: AdventureRun, line: string): Result {
  const [first = '', ...rest] = line.split(/\s+/);
  const meant = nearest(first.toLowerCase(), [...vocabularyOf(run).verbs.keys(), ...run.commands.names()]);
  run.state.parser.offer = meant ? [meant, ...rest].join(' ') : null;
  const hint = meant ? `Did you mean "${run.state.parser.offer}"?` : 'Type "help" for the words that I know.';
  tell(run, fail(`I do not know how to "${first}". ${hint}`));
  return 'failed';
}
