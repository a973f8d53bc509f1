import type { Blame } from '../kernel/blame.js';
import { type Bundle, serverHalfOf } from '../kernel/bundle.js';
import { assertShowable, copy, type Json, own } from '../kernel/data.js';
import { isRefusal, type Refusal, refuse, type Schema } from '../kernel/declarations.js';
import { type Failure, Kernel, type KernelOptions } from '../kernel/kernel.js';
import { type Dice, draw } from '../kernel/random.js';
import { check } from '../kernel/schema.js';
import type { Scope } from '../kernel/scope.js';
import { assertSeat, isSeat, listSeats } from '../kernel/seats.js';
import { didYouMean } from '../kernel/spelling.js';
import type { Inspectable } from '../kernel/stage.js';
import { canonical } from '../kernel/text.js';
import type { World } from '../kernel/world.js';
import { Animator } from './frames/animator.js';
import { inputScript, TICKS } from './frames/input.js';
import type { Game, Run } from './game.js';
import type { SeatScreen } from './match/rules.js';
import { moddingOf } from './modding.js';
import type { Input } from './record.js';
import { type HostRequest, type News, requestSchema } from './requests.js';
import { modScreenOf, type Screen } from './screen.js';
import { auditWorld, snapshotOf } from './snapshot.js';

export interface LiveRunOptions extends Omit<KernelOptions, 'game' | 'world'> {
  game: Game & Partial<Tailored>;
  /** Makes what all mods share proof against any one of them. */
  harden?: <T>(value: T) => T;
}

/** A game of the platform's own, which gives each mod a `mod.game` made for it. */
export interface Tailored {
  fieldsFor(owner: Scope, run: Run, kernel: Kernel): Record<string, () => unknown>;
}

/** How an input went. A command may answer with text, a message with a value, and an action with a request. */
export type Outcome = Refusal | { text?: string; value?: Json; request?: HostRequest };

/** Mods that could not be loaded. */
export class LoadError extends Error {
  constructor(readonly failures: Failure[]) {
    super(failures.map(({ culprit, file }) => `${culprit.id} failed to load${file ? ` ${file}` : ''}`).join(', '), {
      cause: failures[0]?.error,
    });
  }
}

/** A game and its mods, running. It recovers from nothing: after any of its methods has thrown, make another. */
export class LiveRun {
  readonly kernel: Kernel;
  readonly run: Run;
  readonly seats: number;
  /** Of a real-time game. */
  readonly animator: Animator | undefined;
  readonly #game: Game;
  readonly #blame: Blame;
  #seat = 0;
  #request: HostRequest | undefined;

  constructor({ game, harden = Object.freeze, ...options }: LiveRunOptions, world: World) {
    let api: unknown;
    const stateForMods = (): unknown => {
      // A classic script expects a game around it as it loads, and a replay loads it at the same moment.
      if ((stage.loading && !stage.loading.bundle.classic) || stage.world.game === null) {
        throw new Error('The state exists in play, not while mods load. Use it in a handler, a hook or a command.');
      }
      return stage.world.game;
    };
    const declared = { events: game.events ?? {}, content: game.content ?? {}, state: stateForMods, api: () => api };
    const seats = game.match?.seats ?? 1;
    const extend = (owner: Scope): Record<string, () => unknown> => game.fieldsFor?.(owner, this.run, kernel) ?? {};
    const inspector: Inspectable = {
      conflicts: () => game.conflicts?.(this.run) ?? [],
      warnings: () => game.warnings?.(this.run) ?? [],
    };
    const kernel: Kernel = new Kernel({ ...options, world, game: { ...declared, seats, extend, inspector } });
    const { blame } = options;
    const seat = (): number => this.#seat;
    const { stage } = kernel;
    const running: Omit<Run, keyof ReturnType<typeof moddingOf>> = {
      get state() {
        return stage.loading ? stateForMods() : stage.world.game;
      },
      get api() {
        return api;
      },
      get watched() {
        return stage.audience.cue !== undefined && !stage.preview;
      },
      get previewing() {
        return stage.preview !== undefined;
      },
      get seat() {
        return seat();
      },
      get caller() {
        return blame.running;
      },
      get mods() {
        return kernel.bundles.flatMap(({ id, name, version, base }) => (base ? [] : [{ id, name, version }]));
      },
      commands: {
        names: () => kernel.parts.commands.names(),
        run: (line) => kernel.parts.commands.run(line, { privileges: game.match ? [] : ['*'] }),
      },
      ask: (request) => {
        const read = readArgs(requestSchema, request, 'A request');
        if (isRefusal(read)) throw new TypeError(read.message);
        if (!stage.preview && !game.match) this.#request = read.value;
      },
      onBehalfOf: (mod, action) => (mod === undefined ? action() : blame.onBehalfOf(mod, action)),
      cue: (cue, to) => stage.cue(to === undefined ? cue : { ...cue, visibleTo: listSeats(to, seats) }),
      preview: (action, dice) => kernel.preview(action, dice),
    };
    // Node keeps an object with getters of its own as a hash table, but inlines those that it inherits.
    this.run = Object.create(Object.defineProperties(moddingOf(kernel), Object.getOwnPropertyDescriptors(running)));
    api = harden(game.api?.(this.run) ?? {});
    this.kernel = kernel;
    this.#game = game;
    this.#blame = blame;
    this.seats = seats;
    const { frames } = game;
    this.animator = frames && new Animator({ ...game, frames }, kernel, this.run, options.progress);
  }

  async load(bundles: readonly Bundle[]): Promise<void> {
    const failures = await this.kernel.load(this.#game.match ? bundles.map(serverHalfOf) : bundles);
    if (failures.length > 0) throw new LoadError(failures);
  }

  /** Sets up a new run. */
  begin(given: Json): Refusal | undefined {
    const options = readArgs(this.#game.options, given, 'The options of the run');
    if (isRefusal(options)) return options;
    const state = this.#game.setup(this.run, options.value);
    if (isRefusal(state)) return state;
    this.kernel.stage.world.game = state;
    return this.#move(0, () => void this.#game.start?.(this.run));
  }

  act(name: string, given?: unknown, seat = 0): Refusal | undefined {
    if (this.#game.match || seat !== 0) return this.#move(seat, () => this.#act(name, given));
    // Bots play millions of actions of games for one, which need none of the rest.
    this.kernel.parts.messages.nextMove();
    return this.#act(name, given);
  }

  play(input: Input): Outcome {
    this.#request = undefined;
    if (input.type === 'action') {
      return this.act(input.name, copy(input.args), input.seat) ?? (this.#request ? { request: this.#request } : {});
    }
    return this.#move(('seat' in input ? input.seat : undefined) ?? 0, () => this.#play(input));
  }

  hear(news: News): void {
    this.#move(0, () => this.#game.hear?.(this.run, copy(news)));
  }

  query(name: string, given?: unknown, seat = 0): Refusal | { value: Json } {
    if (!isSeat(seat, this.seats)) return noSeat(seat);
    const { queries = {} } = this.#game;
    const query = own(queries, name);
    if (!query) return unknown('query', name, queries);
    const args = readArgs(query.args, given, name);
    if (isRefusal(args)) return args;
    const value = this.#look(seat, () => query.run(this.run, args.value)) ?? null;
    assertShowable(value, `The answer to "${name}"`);
    return isRefusal(value) ? this.#told(value) : { value };
  }

  screen(): Screen {
    const match = this.#game.match && this.seatScreen(0);
    const still = this.animator?.still();
    return this.kernel.preview(() => {
      const view = match ? match.view : this.#view();
      const outcome = this.#game.outcome?.(this.run);
      return {
        view,
        seed: this.run.seed,
        outcome,
        ...modScreenOf(this.kernel),
        ...(this.#game.hear && { hears: true }),
        ...(match && { match }),
        ...(still && { still }),
      };
    });
  }

  /** All that one player of a match may be sent, besides their cues. */
  seatScreen(seat: number): SeatScreen {
    assertSeat(seat, this.seats);
    const { match } = this.#game;
    const { storage, assets } = this.kernel.parts;
    const shared = { storage: storage.sharedWith(seat), assets: assets.table() };
    return this.#look(seat, () => {
      return { seat, turn: match?.turn(this.run), result: match?.result(this.run), view: this.#view(), ...shared };
    });
  }

  /** Throws if the world holds anything that would not come back the same from JSON. */
  audit(): void {
    auditWorld(this.kernel.stage.world, this.#blame);
  }

  /** The world as JSON. Refuses anything that would not come back the same. */
  snapshot(): string {
    return snapshotOf(this.kernel.stage.world, this.#blame);
  }

  #act(name: string, given: unknown): Refusal | undefined {
    if (this.animator && name === TICKS) {
      const script = readArgs(inputScript, given, name);
      return isRefusal(script) ? script : void this.animator.play(script.value);
    }
    const action = own(this.#game.actions, name);
    if (!action) return unknown('action', name, this.#game.actions);
    const args = readArgs(action.args, given, name);
    const result = isRefusal(args) ? args : action.run(this.run, args.value);
    return isRefusal(result) ? result : undefined;
  }

  #play(input: Exclude<Input, { type: 'action' }>): Outcome {
    const { parts, stage } = this.kernel;
    const { match } = this.#game;
    switch (input.type) {
      case 'message':
        return parts.messages.receive(input, this.#seat);
      case 'timeUp':
      case 'concede':
        if (!match) return refuse('This is a game for one player.', 'no-match');
        if (match.result(this.run)) return refuse('The match is over.', 'match-over');
        match[input.type](this.run);
        return {};
      case 'command': {
        const reply = parts.commands.run(input.line, input);
        return typeof reply === 'string' ? { text: reply } : reply;
      }
      case 'answer':
        return parts.windows.answer(input) ?? {};
      case 'key':
        return parts.settings.press(input.code) ? {} : refuse('No mod uses that key.', 'unbound-key');
      case 'settings':
        parts.settings.set(input.values);
        return {};
      case 'language':
        try {
          stage.world.language = canonical(input.language);
          return {};
        } catch (error) {
          return refuse((error as RangeError).message, 'bad-language');
        }
    }
  }

  #view(): Json {
    const view = this.#game.view(this.run);
    assertShowable(view, 'view');
    return view;
  }

  #move<T>(seat: number, move: () => T): T | Refusal {
    if (!isSeat(seat, this.seats)) return noSeat(seat);
    const { messages, storage } = this.kernel.parts;
    messages.nextMove();
    const outcome = this.#as(seat, move);
    if (this.#game.match) storage.auditShared();
    return isRefusal(outcome) ? this.#told(outcome) : outcome;
  }

  /** In a match a refusal goes to one player, so whatever else was put in it stays behind. */
  #told(refusal: Refusal): Refusal {
    return this.#game.match ? refuse(refusal.message, refusal.refused) : refusal;
  }

  #look<T>(seat: number, look: () => T): T {
    return this.#as(seat, () => this.kernel.preview(look, this.#game.match && blindDice()));
  }

  #as<T>(seat: number, action: () => T): T {
    const before = this.#seat;
    this.#seat = seat;
    try {
      return action();
    } finally {
      this.#seat = before;
    }
  }
}

/** Chance that has nothing to do with the seed, so that a player who looks ahead learns nothing of what will come. */
function blindDice(): Dice {
  const streams = { seed: '', draws: {} };
  return () => draw(streams, '');
}

function noSeat(seat: unknown): Refusal {
  return refuse(`There is no seat ${seat}.`, 'unknown-seat');
}

function readArgs<T>(schema: Schema<unknown, T> | undefined, given: unknown, what: string): Refusal | { value: T } {
  if (!schema) return { value: undefined as T };
  const result = check(schema, given);
  if (result.fault === undefined) return result;
  // An action whose arguments are all optional may be given none.
  const empty = given === undefined ? check(schema, {}) : result;
  return empty.fault === undefined ? empty : refuse(`${what}: ${empty.fault}.`, 'bad-arguments');
}

function unknown(what: string, name: string, known: object): Refusal {
  return refuse(`There is no ${what} "${name}".${didYouMean(name, Object.keys(known))}`, `unknown-${what}`);
}
