import {
  ARGUMENT_TYPES,
  type Argument,
  type ArgumentValues,
  optionsOf,
  readArguments,
  usageOf,
  wordsOf,
} from './arguments.js';
import { conflictsAmong } from './conflicts.js';
import { isRefusal, type Optional, type Refusal, refuse } from './declarations.js';
import { adopt } from './layers.js';
import { Ranked, undoOf } from './ranked.js';
import { assertFunction, type Scope, type Undo } from './scope.js';
import { didYouMean } from './spelling.js';
import type { Conflict, Inspectable, Stage } from './stage.js';

/** Who typed a command. The privilege `*` stands for all of them, and a player at their own computer has it. */
export interface Caller {
  privileges: readonly string[];
}

/** Text for the player, or `refuse(…)`. */
export type CommandReply = Optional<string | Refusal>;

export interface Command<Args extends Record<string, Argument> = Record<string, Argument>> {
  help: string;
  aliases?: readonly string[];
  /** In the order they are typed. */
  args?: Args;
  /** It runs only after `cheats on`. */
  cheat?: boolean;
  /** It runs only for a caller who has this privilege. */
  privilege?: string;
  run(args: ArgumentValues<Args>, caller: Caller): CommandReply;
}

type Values = Record<string, unknown>;
type Override = (args: Values, next: (args?: Values) => CommandReply, caller: Caller) => CommandReply;

export interface CommandsApi {
  /** Of two mods' commands with one name the later wins, and `modid:name` reaches either. */
  add<const Args extends Record<string, Argument>>(name: string, command: Command<Args>): Undo;
  /** Stands in front of a command. Call `next` to run what was there, with the same arguments or others. */
  override(name: string, handler: Override): Undo;
}

/** A way to finish what has been typed. */
export interface Completion {
  /** The whole line, completed. */
  line: string;
  label: string;
  help?: string;
}

interface Listed {
  name: string;
  /** Every word that reaches it, in lower case. */
  names: string[];
  command: Command;
}

const LONGEST_LINE = 4000;
const MOST_COMPLETIONS = 50;

export class Commands implements Inspectable {
  readonly #stage: Stage;
  readonly #builtIn: Listed[];
  readonly #added: Ranked<Listed>;
  readonly #overrides: Ranked<{ name: string; handler: Override }>;

  constructor(stage: Stage) {
    this.#stage = stage;
    this.#added = new Ranked(stage);
    this.#overrides = new Ranked(stage);
    const help: Command<{ command: Argument }> = {
      help: 'Lists the commands, or explains one.',
      args: { command: { type: 'word', optional: true, suggest: () => this.#reachable().map(({ name }) => name) } },
      run: ({ command }, caller) => (command ? this.#explain(String(command)) : this.#overview(caller)),
    };
    const cheats: Command = {
      help: 'Allows or forbids the commands that are cheats, for this run.',
      privilege: 'cheats',
      args: { allowed: { type: 'boolean', default: true } },
      run: ({ allowed }) => {
        stage.world.cheats = Boolean(allowed);
        return `Cheats are ${allowed ? 'on' : 'off'}.`;
      },
    };
    this.#builtIn = [
      { name: 'help', names: ['help', '?'], command: help },
      { name: 'cheats', names: ['cheats'], command: cheats },
    ];
  }

  run(line: string, caller: Caller): string | Refusal {
    if (line.length > LONGEST_LINE) return refuse(`A command may have ${LONGEST_LINE} characters at most.`, 'too-long');
    const [first, ...words] = wordsOf(line);
    const found = this.#find(first?.text ?? 'help');
    if (isRefusal(found)) return found;
    const { name, command } = found;
    if (!mayUse(command, caller))
      return refuse(`"${name}" needs the privilege "${command.privilege}".`, 'no-privilege');
    if (command.cheat && !this.#stage.world.cheats)
      return refuse(`"${name}" is a cheat. Type "cheats on" first.`, 'cheats-off');
    const read = readArguments(command.args ?? {}, line, words);
    if (isRefusal(read)) return { ...read, message: `${read.message} Usage: ${usageOf(name, command.args ?? {})}` };

    const who = Object.freeze({ privileges: Object.freeze([...caller.privileges]) });
    let run = (args: Values): CommandReply => command.run(args as never, who);
    for (const override of this.#overrides.items) {
      const inner = run;
      if (found.names.includes(override.name))
        run = (args) => override.handler(args, (changed = args) => inner(changed), who);
    }
    return run(read.values) ?? '';
  }

  /** Every word that reaches a command, in lower case. */
  names(): string[] {
    return [...this.#builtIn, ...this.#added.items].flatMap(({ names }) => names);
  }

  complete(line: string, caller: Caller): Completion[] {
    const words = wordsOf(line.slice(0, LONGEST_LINE));
    const typing = words.at(-1)?.end === line.length ? words.pop() : undefined;
    const start = (typing?.text ?? '').toLowerCase().replace(/^\//, '');
    const lead = line.slice(0, typing?.start);
    const [first, ...given] = words;
    let offers: { label: string; help?: string }[];
    if (first) {
      const found = this.#find(first.text);
      const argument =
        isRefusal(found) || !mayUse(found.command, caller)
          ? undefined
          : Object.values(found.command.args ?? {})[given.length];
      offers = argument ? optionsOf(argument).map((label) => ({ label, help: argument.help })) : [];
    } else {
      offers = this.#reachable(caller).map(({ name, names, command }) => ({
        label: names.find((known) => known.startsWith(start)) ?? name,
        help: command.help,
      }));
    }
    const place = ({ label }: { label: string }): number => label.toLowerCase().indexOf(start);
    return offers
      .filter((offer) => place(offer) >= 0)
      .sort((a, b) => Math.sign(place(a)) - Math.sign(place(b)))
      .slice(0, MOST_COMPLETIONS)
      .map((offer) => ({ ...offer, line: `${lead}${/\s/.test(offer.label) ? `"${offer.label}"` : offer.label} ` }));
  }

  apiFor(owner: Scope): CommandsApi {
    const replying = <A extends unknown[]>(handler: (...args: A) => CommandReply): ((...args: A) => CommandReply) => {
      assertFunction(handler);
      return owner.guard((...args: A) => asReply(handler(...args)));
    };
    return {
      add: (name, { run, ...given }) => {
        const command = { ...(adopt(owner, given) as Omit<Command, 'run'>), run: replying(run) } as Command;
        const { help = '', args = {}, aliases = [] } = command;
        const wrong = Object.keys(args).find((key) => !ARGUMENT_TYPES.includes(args[key]?.type ?? ''));
        if (wrong)
          throw new TypeError(`The argument "${wrong}" of "${name}" needs a type: ${ARGUMENT_TYPES.join(', ')}.`);
        for (const word of aliases) owner.idOf(word);
        const names = [name, ...aliases, owner.keyOf(name)].map((word) => word.toLowerCase());
        return undoOf(this.#added.add(owner, { name, names, command: { ...command, help: String(help) } }));
      },
      override: (name, handler) =>
        undoOf(this.#overrides.add(owner, { name: name.toLowerCase(), handler: replying(handler) })),
    };
  }

  conflicts(): Conflict[] {
    return conflictsAmong(
      this.#added.items.flatMap(({ names, owner }) => names.map((name) => [`command ${name}`, owner.id] as const)),
    );
  }

  #find(typed: string): Listed | Refusal {
    const word = typed.toLowerCase().replace(/^\//, '');
    const all = [...this.#builtIn, ...this.#added.items];
    const hint = (): string => didYouMean(word, this.names()) || ' Type "help" for a list.';
    return (
      all.findLast(({ names }) => names.includes(word)) ??
      refuse(`There is no command "${typed}".${hint()}`, 'unknown-command')
    );
  }

  #reachable(caller: Caller = { privileges: ['*'] }): Listed[] {
    const byName = new Map([...this.#builtIn, ...this.#added.items].map((listed) => [listed.name, listed]));
    return [...byName.values()]
      .filter(({ command }) => mayUse(command, caller))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  #overview(caller: Caller): string {
    return this.#reachable(caller)
      .map(
        ({ name, command }) =>
          `${usageOf(name, command.args ?? {})}${command.cheat ? ' (cheat)' : ''}: ${command.help}`,
      )
      .join('\n');
  }

  #explain(typed: string): string | Refusal {
    const found = this.#find(typed);
    if (isRefusal(found)) return found;
    const { args = {}, help, aliases, cheat, privilege } = found.command;
    const lines = [
      usageOf(found.name, args),
      help,
      ...Object.entries(args).map(([name, argument]) => argument.help && `  ${name}: ${argument.help}`),
      aliases?.length && `Also: ${aliases.join(', ')}`,
      cheat && 'This is a cheat.',
      privilege && `It needs the privilege "${privilege}".`,
    ];
    return lines.filter(Boolean).join('\n');
  }
}

function mayUse({ privilege }: Command, { privileges }: Caller): boolean {
  return !privilege || privileges.includes(privilege) || privileges.includes('*');
}

/** Mods in plain JavaScript return anything; an arrow function's value is often no reply at all. */
function asReply(reply: unknown): CommandReply {
  if (isRefusal(reply)) return refuse(String(reply.message), String(reply.refused));
  return typeof reply === 'string' ? reply : undefined;
}
