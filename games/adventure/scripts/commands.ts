import type { Command, Reply } from '../rules/command.js';
import { DIRECTIONS } from '../rules/directions.js';
import type { Stay } from './stay.js';
import { type Callback, fieldsOf, nameOf, replyOf } from './values.js';

/** Verbs whose words do not all mean the same, as "listen" and "push" do not. */
const MIXED = ['sense', 'gather', 'eat', 'status', 'befriend'];

/** The part of the API that adds, overrides and intercepts commands. */
export function commandsFor(stay: Stay): Record<string, Callback> {
  const { mod } = stay;
  const overrides = new Map<string, Callback>();
  const wordOf = (name: unknown): string => nameOf(name).toLowerCase();

  function answer(handler: Callback | undefined, target: string): Reply | undefined {
    const result = handler?.(target);
    return result ? replyOf(result) : undefined;
  }

  function overrideVerb({ verb, word, target }: Command): Reply | undefined {
    // Each direction is a word for "go", but one does not stand for another.
    const direction = verb === 'go' ? DIRECTIONS.get(target.toLowerCase() || word) : undefined;
    const words = MIXED.includes(verb) ? [] : (mod.content.verbs.get(verb)?.words ?? []);
    const synonyms = words.filter((other) => !DIRECTIONS.has(other));
    const name = [word, direction ?? word, verb, ...synonyms].find((candidate) => overrides.has(candidate));
    return answer(overrides.get(name ?? ''), direction ?? target.replace(/^(at |to )?(the )?/i, ''));
  }

  /** A script may override a command that its own game has and this one lacks. */
  function overrideUnknown({ line }: { line: string }): Reply | undefined {
    const word = [...overrides.keys()].find((name) => `${line.toLowerCase()} `.startsWith(`${name} `));
    return word === undefined ? undefined : answer(overrides.get(word), line.slice(word.length).trim());
  }

  return {
    addCommand(name, given) {
      const word = wordOf(name);
      const handler = stay.handler(given, 'addCommand');
      const run = ({ target }: Command): Reply => replyOf(handler(target));
      mod.content.verbs.add(`script ${word}`, { words: [word], help: `From ${mod.name}.`, prose: true, run });
    },
    overrideCommand(name, given) {
      if (overrides.size === 0) {
        mod.on('override', overrideVerb);
        mod.on('unknown', overrideUnknown);
      }
      overrides.set(wordOf(name), stay.handler(given, 'overrideCommand'));
    },
    onCommand(given) {
      const hook = stay.handler(given, 'onCommand');
      mod.on('command', ({ line }) => {
        const result = fieldsOf(hook(line, line.replace(/^\S+\s*/, '')));
        return result.handled ? replyOf(result) : undefined;
      });
    },
    executeCommand(line) {
      let success = true;
      stay.inPlay(() => {
        success = mod.game.execute(String(line));
      });
      // The command has shown its own output, so a handler that returns this adds none.
      return { success, message: '' };
    },
  };
}
