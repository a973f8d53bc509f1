import type { GameTypes, Optional, Refusal } from '../kernel/declarations.js';
import type { Random } from '../kernel/random.js';
import type { Action, Run } from '../runtime/game.js';

/** A copy of the run to play ahead in. What the player cannot know has been dealt anew, and its chance is its own. */
export interface Imagined<G extends GameTypes = GameTypes> extends Pick<Run<G>, 'state' | 'api' | 'content'> {
  act(name: string, args?: unknown): Refusal | undefined;
  legal(): Action[];
  outcome(): 'won' | 'lost' | undefined;
  /** Tries something from here, and then comes back. */
  branch<T>(play: () => T): T;
}

/** What a bot has to go on when it must decide. */
export interface Turn<G extends GameTypes = GameTypes, View = unknown> {
  /** The game's name for what is being decided. */
  readonly decision: string;
  /** What a player would see. */
  readonly view: View;
  readonly legal: readonly Action[];
  /** The bot's own chance, which tells nothing of the run's. */
  readonly random: Random;
  /** Plays ahead in a copy of the run. Each call deals the hidden things differently. */
  imagine<T>(play: (copy: Imagined<G>) => T): T;
  log(...values: unknown[]): void;
}

/** Chooses an action. Nothing leaves the choice to `otherwise`, and after that to chance. */
export type Decider<G extends GameTypes = GameTypes, View = unknown> = (turn: Turn<G, View>) => Optional<Action>;

/** A method for each decision that the bot cares about. */
export type Bot<G extends GameTypes = GameTypes, View = unknown, Decision extends string = string> = {
  [Name in Decision | 'otherwise']?: Decider<G, View>;
};

/** Gives a bot its types. It is the default export of its file. */
export function defineBot<G extends GameTypes = GameTypes, View = unknown, Decision extends string = string>(
  bot: Bot<G, View, Decision>,
): Bot<G, View, Decision> {
  return bot;
}

/** Plays any game. It picks a kind of action first, so that a kind with hundreds of forms does not crowd out the rest. */
export const randomBot: Bot = {
  otherwise({ legal, random }) {
    const name = random.pick([...new Set(legal.map((action) => action.name))]);
    return random.pick(legal.filter((action) => action.name === name));
  },
};
