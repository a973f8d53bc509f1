import type { DecideEvent, Events, Fire, GameEvent, ModifyEvent, NotifyEvent } from './declarations.js';
import { type Dispatcher, loopOver, unroll } from './dispatcher.js';
import type { Problem } from './problem.js';
import { type Held, Ranked, undoOf } from './ranked.js';
import { assertFunction, type Holding, type Scope, type Undo } from './scope.js';
import { didYouMean } from './spelling.js';
import type { Inspectable, Stage } from './stage.js';

export interface ListenOptions {
  /** Higher runs first. The default is 0. */
  priority?: number;
  /** A name to pass to `off`. */
  label?: string;
}

/** Declares events for other mods, which hear them as `modid:name`. Each method returns the function that fires. */
export interface ModEventsApi {
  notify<Payload = void>(
    name: string,
  ): Fire<NotifyEvent<Payload>> & {
    /** Fires the event and waits for each handler in turn. Only while mods load. */
    awaited(payload: Payload): Promise<void>;
  };
  modify<Value, Payload = void>(name: string): Fire<ModifyEvent<Value, Payload>>;
  decide<Answer, Payload = void>(name: string): Fire<DecideEvent<Answer, Payload>>;
}

interface Listener {
  when: 'on' | 'once' | 'after';
  /** The mod's own function, by which it names the listener. */
  given: unknown;
  handler: Dispatcher;
  priority: number;
  label: string | undefined;
}

/** Generating a dispatcher pays off for an event that is fired this often, with no more handlers than this. */
const HOT = 4096;
const MOST_UNROLLED = 256;

/** One event and its listeners. */
export class Channel {
  kind: GameEvent['kind'] | undefined;
  cancellable = false;
  readonly listeners: Ranked<Listener>;
  readonly #name: string;
  readonly #stage: Stage;
  fire: Dispatcher;

  constructor(name: string, stage: Stage, kind?: GameEvent['kind']) {
    this.#name = name;
    this.#stage = stage;
    this.kind = kind;
    this.listeners = new Ranked(stage, () => this.reset());
    this.fire = this.#rebuild;
  }

  reset(): void {
    this.fire = this.#rebuild;
  }

  /** Calls listeners one at a time, waiting for each. */
  async await(listeners: readonly Held<Listener>[], payload?: unknown): Promise<void> {
    const [afters, others] = split(listeners);
    for (const listener of [...others, ...afters]) {
      const { when, handler, owner, holding } = listener;
      if (when === 'on' || owner.end(holding)) await this.#stage.blame.await(owner.number, () => handler(payload));
    }
  }

  readonly #rebuild: Dispatcher = (first, second) => {
    const { blame } = this.#stage;
    const { items } = this.listeners;
    const loop = this.over(items);
    let fired = 0;
    const warming: Dispatcher = (value, payload) => {
      if (++fired === HOT) this.fire = unroll(this.#name, this.kind ?? 'notify', items.map(callOf), blame);
      return loop(value, payload);
    };
    const unrollable = blame.plain && items.length <= MOST_UNROLLED && items.every(({ when }) => when !== 'after');
    this.fire = unrollable ? warming : loop;
    return this.fire(first, second);
  };

  /** A dispatcher for these listeners alone. */
  over(listeners: readonly Held<Listener>[]): Dispatcher {
    const { kind = 'notify' } = this;
    const [afters, others] = split(listeners);
    const main = loopOver(this.#name, kind, others.map(callOf), this.#stage.blame);
    if (afters.length === 0) return main;
    const last = loopOver(this.#name, 'notify', afters.map(callOf), this.#stage.blame);
    return (first, second) => {
      const outcome = main(first, second);
      last(kind === 'modify' ? second : first, outcome);
      return outcome;
    };
  }
}

function split(listeners: readonly Held<Listener>[]): [afters: Held<Listener>[], others: Held<Listener>[]] {
  return [listeners.filter(({ when }) => when === 'after'), listeners.filter(({ when }) => when !== 'after')];
}

function callable({ when, handler, owner, holding }: Held<Listener>): Dispatcher {
  if (when !== 'on') return (first, second) => (owner.end(holding) ? handler(first, second) : undefined);
  // Where errors are contained, a mod can be switched off in the middle of an event.
  return owner.stage.blame.plain ? handler : (first, second) => (owner.disposed ? undefined : handler(first, second));
}

function callOf(listener: Held<Listener>): { owner: number; handler: Dispatcher } {
  return { owner: listener.owner.number, handler: callable(listener) };
}

export const PHASES = ['resources', 'allLoaded', 'dispose'] as const;

/** All the events of a kernel: the game's, the phases of loading, and those that mods declare. */
export class EventBus implements Inspectable {
  /** The functions that fire the game's events, by name. */
  readonly fire: Record<string, Dispatcher> = {};
  readonly #stage: Stage;
  readonly #channels = new Map<string, Channel>();
  /** Each mod's listeners by event. A phase is one mod's alone, and `off` need not search everyone's. */
  readonly #byOwner = new WeakMap<Scope, Map<string, Held<Listener>[]>>();

  constructor(stage: Stage, events: Events) {
    this.#stage = stage;
    for (const phase of PHASES) this.#channels.set(phase, new Channel(phase, stage, 'notify'));
    for (const [name, event] of Object.entries(events)) {
      if (this.#channels.has(name) || name.includes(':')) throw new Error(`A game cannot name an event "${name}".`);
      const channel = new Channel(name, stage, event.kind);
      channel.cancellable = 'cancellable' in event;
      this.#channels.set(name, channel);
      this.fire[name] = (first, second) => channel.fire(first, second);
    }
  }

  listen(owner: Scope, when: Listener['when'], name: string, handler: unknown, options: ListenOptions = {}): Undo {
    const { priority = 0, label } = options;
    if (!Number.isFinite(priority)) throw new TypeError(`The priority of a handler of "${name}" must be a number.`);
    const called = this.#stage.blame.handling(owner.id, name, assertFunction(handler) as Dispatcher);
    const { listeners, cancellable } = this.#channel(name);
    const answering: Dispatcher = cancellable ? (payload, outcome) => called(payload, outcome) || undefined : called;
    const listener = { when, given: handler, handler: answering, priority, label };
    const mine = this.#listenersOf(owner, name);
    const { loading } = this.#stage;
    // What a library registers for one dependant goes with that one, so it cannot stand for another's.
    const lasts = ({ via }: Holding): boolean => !loading || via === loading || via === owner;
    const twin = mine.find((other) => other.given === handler && other.when === when && lasts(other.holding));
    if (twin) return undoOf(twin);
    if (name === 'resources' || name === 'allLoaded') owner.gathers = true;
    const held = listeners.add(owner, listener);
    mine.push(held);
    return undoOf(held);
  }

  /** Removes a mod's own handlers by function or label, and returns whether there were any. */
  off(owner: Scope, name: string, which: unknown): boolean {
    this.#channel(name);
    const matches = this.#listenersOf(owner, name).filter(({ given, label }) => {
      return given === which || (label !== undefined && label === which);
    });
    return matches.filter(({ holding }) => owner.end(holding)).length > 0;
  }

  /** Runs one mod's handlers of a phase. Returns nothing when it has none, so that loading need not wait. */
  phase(owner: Scope, phase: (typeof PHASES)[number]): Promise<void> | undefined {
    if (!this.#byOwner.get(owner)?.has(phase)) return undefined;
    const listeners = this.#listenersOf(owner, phase).toSorted((a, b) => b.priority - a.priority);
    return this.#channel(phase).await(listeners);
  }

  /** Fires an event for one mod's handlers alone. */
  tellOnly(owner: Scope, name: string, payload: unknown): void {
    const channel = this.#channel(name);
    channel.over(channel.listeners.items.filter((listener) => listener.owner === owner))(payload);
  }

  /** The load order has changed. */
  reorder(): void {
    for (const channel of this.#channels.values()) channel.reset();
  }

  apiFor(owner: Scope): ModEventsApi {
    const declare = (kind: GameEvent['kind']) => (name: string) => this.#declare(owner, kind, name);
    return { notify: declare('notify'), modify: declare('modify'), decide: declare('decide') } as ModEventsApi;
  }

  warnings(): Problem[] {
    return [...this.#channels].flatMap(([name, { kind, listeners }]) => {
      if (kind || !this.#stage.scopes.has(name.slice(0, name.indexOf(':')))) return [];
      const declared = [...this.#channels].flatMap(([other, channel]) => (channel.kind ? [other] : [])).sort();
      const message = `listens to "${name}", which that mod does not declare.${didYouMean(name, declared)}`;
      return listeners.items.map(({ owner }) => owner.warning('unknown-event', message));
    });
  }

  #declare(owner: Scope, kind: GameEvent['kind'], name: string): Dispatcher {
    const id = owner.keyOf(name);
    const channel = this.#channel(id);
    const become = (declared: Channel['kind']): void => {
      channel.kind = declared;
      channel.reset();
    };
    if (channel.kind) throw new Error(`The event "${id}" is declared twice.`);
    owner.hold(
      () => become(undefined),
      () => become(kind),
    );
    // While mods load, only the listeners that a load of them all together would have by now are called.
    const fire: Dispatcher = (first, second) =>
      this.#stage.loading ? channel.over(channel.listeners.visible)(first, second) : channel.fire(first, second);
    const awaited = (payload: unknown): Promise<void> => {
      if (!this.#stage.loading) throw new Error(`"${id}" can be awaited only while mods load. Play is synchronous.`);
      return channel.await(channel.listeners.visible, payload);
    };
    return kind === 'notify' ? Object.assign(fire, { awaited }) : fire;
  }

  #channel(name: string): Channel {
    let channel = this.#channels.get(name);
    if (channel) return channel;
    // Another mod's event may be listened to while that mod is absent.
    if (typeof name !== 'string' || !name.includes(':')) {
      throw new Error(`There is no event "${name}".${didYouMean(String(name), this.#channels.keys())}`);
    }
    channel = new Channel(name, this.#stage);
    this.#channels.set(name, channel);
    return channel;
  }

  #listenersOf(owner: Scope, name: string): Held<Listener>[] {
    const byName = this.#byOwner.get(owner) ?? new Map<string, Held<Listener>[]>();
    const live = byName.get(name)?.filter(({ holding }) => owner.holds(holding)) ?? [];
    this.#byOwner.set(owner, byName.set(name, live));
    return live;
  }
}
