import type { Effect } from './api-types.js';
import type { Holder, Self } from './holders.js';
import type { HookName } from './hooks.js';
import type { Memory, PokerState } from './state.js';
import type { Amount, Odds } from './trial-types.js';

/** What stands in for chance: whether every chance comes up, and what every other draw gives. */
export interface Dice {
  lucky: boolean;
  roll: number;
}

/** What a joker did in one call of a hook, or with no hook through `gives`. */
export interface Deed {
  joker: number;
  hook?: HookName;
  gave: Partial<Record<Amount, number>>;
  growth: Partial<Record<Amount, number>>;
  messages: string[];
  spent: boolean;
  /** How likely it was to go this way. */
  odds?: Odds;
  /** It drew a number that has no odds to it. */
  drew?: boolean;
  /** It relied on a stand-in, so it tells nothing. */
  void?: boolean;
}

/** The highest number that a draw gives. */
export const TOP_ROLL = 1 - 2 ** -40;

/** Past this many draws in one hook they start to vary, or one that rolls until it gets another result would hang. */
const STEADY_DRAWS = 40;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
const GROWING = ['chips', 'mult', 'xMult', 'money'] as const;
const COUNTED: Partial<Record<HookName, Amount>> = {
  repeatsScored: 'repeats',
  repeatsHeld: 'repeats',
  destroysScored: 'destroyed',
  payout: 'money',
};

/** Has a witness only during a trial, which is synchronous, so that no other run can meet it. */
export const stand: { witness: Witness | undefined } = { witness: undefined };

/** Stands in for chance during a trial, and writes down what the jokers do. */
export class Witness {
  readonly deeds: Deed[] = [];
  /** Whether other dice might have given another result. */
  rolled = false;
  readonly #dice: Dice;
  #draws = 0;
  /** The deed of the hook that is running, and of the last one to return an effect. */
  #open: Deed | undefined;
  #answered: { effect: unknown; deed: Deed } | undefined;
  #effects = 0;

  /** `trying` is false for one that only keeps the streams from being read. */
  constructor(
    dice: Dice,
    readonly trying = true,
  ) {
    this.#dice = dice;
  }

  /** Stands in for the next number of any stream. */
  draw(): number {
    this.rolled = true;
    if (this.#open) this.#open.drew = true;
    return this.#strayRoll() ?? this.#dice.roll;
  }

  chance({ hits, of }: Odds): boolean {
    if (hits >= of || hits <= 0) return hits > 0;
    this.rolled = true;
    const stray = this.#strayRoll();
    const hit = stray === undefined ? this.#dice.lucky : stray < hits / of;
    if (this.#open) {
      const earlier = this.#open.odds ?? { hits: 1, of: 1 };
      this.#open.odds = { hits: earlier.hits * (hit ? hits : of - hits), of: earlier.of * of };
    }
    return hit;
  }

  /** The hook that is running has looked at a stand-in. */
  discount(): void {
    if (this.#open) this.#open.void = true;
  }

  /** Watches one call of a hook. */
  call(
    state: PokerState,
    { actor }: Holder,
    name: HookName,
    hook: (context: never) => unknown,
    context: never,
  ): unknown {
    const outer = this.#open;
    const joker = actor?.type === 'joker' ? actor : undefined;
    const deed = joker && this.#begin(joker.id, name);
    const before = { memory: { ...joker?.memory }, purse: purseOf(state), effects: this.#effects };
    if (!outer) this.#draws = 0;
    this.#open = deed;
    const answer = hook(context);
    this.#open = outer;
    if (!joker || !deed) return answer;

    deed.growth = changes(before.memory, joker.memory);
    // A hook may write to the state itself, with no effect to show for it.
    if (before.effects === this.#effects) deed.gave = changes(before.purse, purseOf(state));
    const counted = COUNTED[name];
    if (counted) addTo(deed.gave, counted, Number(answer ?? 0));
    this.#answered = { effect: answer, deed };
    return answer;
  }

  /** Watches an effect being carried out. */
  effect(state: PokerState, effect: Effect, actor: Self | 'mod'): void {
    this.#effects++;
    const deed = actor === 'mod' ? this.#open : this.#deedBehind(effect, actor);
    if (!deed) return;
    for (const amount of state.tally ? GROWING : (['money'] as const)) {
      if (effect[amount] !== undefined) addTo(deed.gave, amount, effect[amount]);
    }
    if (effect.message) deed.messages.push(String(effect.message));
    if (effect.spent && deed.hook) deed.spent = true;
  }

  #deedBehind(effect: Effect, actor: Self): Deed | undefined {
    if (actor?.type !== 'joker') return undefined;
    const answered = this.#answered;
    this.#answered = undefined;
    return answered?.effect === effect ? answered.deed : this.#begin(actor.id);
  }

  #begin(joker: number, hook?: HookName): Deed {
    const deed: Deed = { joker, hook, gave: {}, growth: {}, messages: [], spent: false };
    this.deeds.push(deed);
    return deed;
  }

  #strayRoll(): number | undefined {
    return ++this.#draws > STEADY_DRAWS ? (this.#draws * GOLDEN_RATIO) % 1 : undefined;
  }
}

function addTo(amounts: Deed['gave'], amount: Amount, value: number): void {
  if (amount !== 'xMult') {
    if (value) amounts[amount] = (amounts[amount] ?? 0) + value;
  } else if (value !== 1) amounts.xMult = (amounts.xMult ?? 1) * value;
}

function purseOf({ tally, money }: PokerState): Memory {
  return { ...tally, money };
}

function changes(before: Memory, after: Memory): Deed['growth'] {
  const changed: Deed['growth'] = {};
  for (const field of GROWING) {
    const change = Number(after[field]) - Number(before[field]);
    if (change && Number.isFinite(change)) changed[field] = change;
  }
  return changed;
}
