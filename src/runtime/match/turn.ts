import { isEqual } from 'es-toolkit';
import { assertPlain, copy, freeze } from '../../kernel/data.js';
import { type Fire, type NotifyEvent, notify, type Schema } from '../../kernel/declarations.js';
import { check } from '../../kernel/schema.js';
import type { Run } from '../game.js';

/** The start or the end of a turn. */
export interface TurnEvent<Order> {
  addOrder(order: Order): void;
}

/** An order whose result has been worked out, and not yet applied. */
export interface OrderEvent<Order, Result> {
  readonly order: Readonly<Order>;
  /** The mod that added it. Absent for a player's own. */
  readonly addedBy: string | undefined;
  /** Change it in place, or assign to it. */
  result: Result;
  /** Whether it stands to be skipped. Of all calls to `skip` and `keep`, the last one counts. */
  readonly skipped: boolean;
  /** Its player is told, unless it is `silently`. */
  skip(options?: { silently?: boolean }): void;
  keep(): void;
  /** Adds an order right after this one. With `ifKept`, it is dropped should this one be skipped. */
  addOrder(order: Order, options?: { ifKept?: boolean }): void;
}

export type TurnEvents<Order, Result, Setup = void> = {
  matchCreated: NotifyEvent<Setup>;
  matchStarted: NotifyEvent;
  turnStarted: NotifyEvent<TurnEvent<Order>>;
  order: NotifyEvent<OrderEvent<Order, Result>>;
  turnEnded: NotifyEvent<TurnEvent<Order>>;
};

/** Declares the events of a match. The game fires the first two itself, and `resolveTurn` fires the rest. */
export function turnEvents<Order, Result, Setup = void>(): TurnEvents<Order, Result, Setup> {
  return {
    matchCreated: notify('A match has been created, and nothing is dealt yet: the moment to change how it is set up.'),
    matchStarted: notify('The match is set up, and its first turn begins.'),
    turnStarted: notify("All have committed, and the turn is carried out. Orders added now come before the players'."),
    order: notify('An order is about to be applied. Keep it, skip it, change its result or add orders after it.'),
    turnEnded: notify("The players' orders have been carried out. Orders added now come last."),
  };
}

/** How a game carries out one order. Orders and results are plain data. */
export interface OrderRules<Order, Result> {
  /** Works out what an order would do, and changes nothing. */
  plan(order: Order): Result;
  apply(order: Order, result: Result, addedBy: string | undefined): void;
  /** Tells the order's player that a mod has skipped it. */
  skipped?(order: Order, mod: string): void;
  /** What the orders that mods add, and the results that they change, must fit. */
  schemas?: { order?: Schema<unknown, unknown>; result?: Schema<unknown, unknown> };
}

type TurnRun<Order, Result> = Pick<Run, 'caller' | 'onBehalfOf'> & {
  readonly fire: { readonly [Name in 'turnStarted' | 'order' | 'turnEnded']: Fire<TurnEvents<Order, Result>[Name]> };
};

interface Queued<Order> {
  order: Order;
  /** The mods that added the orders which led to this one, and last the mod that added it. */
  chain: readonly string[];
  ifKept?: boolean;
}

/** Both count one mod's orders alone, so that a mod which only answers another's endless chain is not blamed for it. */
const LONGEST_CHAIN = 16;
const MOST_ADDED_IN_A_TURN = 500;

/** Carries out a turn's orders, one by one, under the eyes of mods. `orders` is read after `turnStarted`, and lazily. */
export function resolveTurn<Order, Result>(
  run: TurnRun<Order, Result>,
  orders: Iterable<NoInfer<Order>>,
  rules: OrderRules<NoInfer<Order>, NoInfer<Result>>,
): void {
  const counts = new Map<string, number>();

  /** Fires an event, and returns the orders that its handlers add. */
  function gather(
    chain: readonly string[],
    fire: (add: OrderEvent<Order, Result>['addOrder']) => void,
  ): Queued<Order>[] {
    const added: Queued<Order>[] = [];
    let over = false;
    fire((order, { ifKept = false } = {}) => {
      const mod = run.caller ?? 'base';
      const count = (counts.get(mod) ?? 0) + 1;
      if (over) throw new Error('That event is over. Add orders while its handler runs.');
      if (count > MOST_ADDED_IN_A_TURN) throw new RangeError(`A mod may add ${MOST_ADDED_IN_A_TURN} orders in a turn.`);
      if (chain.filter((link) => link === mod).length >= LONGEST_CHAIN) {
        throw new RangeError(
          `Its orders have led to one another ${LONGEST_CHAIN} times over. Look at "addedBy" first.`,
        );
      }
      counts.set(mod, count);
      added.push({ order: vetted(order, rules.schemas?.order, 'The order'), chain: [...chain, mod], ifKept });
    });
    over = true;
    return added;
  }

  function carryOut({ order, chain }: Queued<Order>): void {
    const addedBy = chain.at(-1);
    const planned = run.onBehalfOf(addedBy, () => rules.plan(order));
    const result = new Amendable(run, planned, rules.schemas?.result);
    let skip: { mod: string; silently: boolean } | undefined;
    const added = gather(chain, (addOrder) =>
      run.fire.order(
        Object.freeze<OrderEvent<Order, Result>>({
          order: freeze(copy(order)),
          addedBy,
          get result() {
            return result.lend();
          },
          set result(value) {
            result.replace(value);
          },
          get skipped() {
            return skip !== undefined;
          },
          skip({ silently = false } = {}) {
            skip = { mod: run.caller ?? 'base', silently };
          },
          keep() {
            skip = undefined;
          },
          addOrder,
        }),
      ),
    );
    const verdict = skip;
    const { value, changedBy } = result.settle();
    if (!verdict) run.onBehalfOf(changedBy ?? addedBy, () => rules.apply(order, value, addedBy));
    else if (!verdict.silently) run.onBehalfOf(addedBy, () => rules.skipped?.(order, verdict.mod));
    for (const next of added) if (!verdict || !next.ifKept) carryOut(next);
  }

  function edge(event: 'turnStarted' | 'turnEnded'): void {
    for (const next of gather([], (addOrder) => run.fire[event](Object.freeze({ addOrder })))) carryOut(next);
  }

  edge('turnStarted');
  for (const order of orders) carryOut({ order, chain: [] });
  edge('turnEnded');
}

/** A result that mods change in place. It is looked over each time it changes hands, so that a bad one has an author. */
class Amendable<Result> {
  readonly #run: Pick<Run, 'caller' | 'onBehalfOf'>;
  readonly #schema: Schema<unknown, unknown> | undefined;
  #value: Result;
  #changedBy: string | undefined;
  #loan: { mod: string | undefined; value: Result } | undefined;

  constructor(run: Pick<Run, 'caller' | 'onBehalfOf'>, value: Result, schema: Schema<unknown, unknown> | undefined) {
    this.#run = run;
    this.#value = value;
    this.#schema = schema;
  }

  lend(): Result {
    if (this.#loan && this.#loan.mod === this.#run.caller) return this.#loan.value;
    return this.replace(copy(this.settle().value));
  }

  replace(value: Result): Result {
    this.#loan = { mod: this.#run.caller, value };
    return value;
  }

  settle(): { value: Result; changedBy: string | undefined } {
    const loan = this.#loan;
    this.#loan = undefined;
    if (loan) {
      this.#run.onBehalfOf(loan.mod, () => {
        if (isEqual(loan.value, this.#value)) return;
        this.#value = vetted(loan.value, this.#schema, 'The result');
        this.#changedBy = loan.mod;
      });
    }
    return { value: this.#value, changedBy: this.#changedBy };
  }
}

function vetted<T>(value: T, schema: Schema<unknown, unknown> | undefined, what: string): T {
  assertPlain(value, what);
  const checked = schema ? check(schema, copy(value)) : { value: copy(value) };
  if (checked.fault !== undefined) throw new TypeError(`${what} does not fit the game: ${checked.fault}.`);
  return checked.value as T;
}
