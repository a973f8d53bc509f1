/** The global through which patched code finds the table. Whichever of the two runs first creates it. */
export const HOOKS_GLOBAL = '__modloomHooks';

export const HOOK_KINDS = ['before', 'after', 'around', 'instead'] as const;
export type HookKind = (typeof HOOK_KINDS)[number];

/** One call of a hooked function. */
export interface HookCall<Self = unknown, Args extends unknown[] = unknown[], Result = unknown> {
  /** The function's `this`. A subclass's constructor has none until it has run. */
  readonly self: Self;
  /** Change these before the function runs, and it gets the changed ones. */
  args: Args;
  /** What the function returned; for an `after` hook on an async function, what it resolved to. It can be set. */
  result: Result;
  /** Runs the function from an `around` or `instead` hook: with these arguments, or with `args` if none are given. */
  next(...args: Args | []): Result;
}

/** Unless it runs `before`, what a hook returns is the function's result. `undefined` leaves that at `call.result`. */
export type Hook = (call: HookCall) => unknown;

/** A variable of the game that a patch has exposed. */
export interface Exposed<Value = unknown> {
  /** Whether the game has run the code that declares it. */
  readonly ready: boolean;
  /** `undefined` until it is ready. Setting it before then, or setting a constant, throws. */
  value: Value;
}

/** What patched code says of a hooked function. Its JSON is the key that the code passes to the table. */
export type Site = [isAsync: boolean, ...uses: [mod: string, hook: string, kind: HookKind][]];

type Body = (args: unknown[]) => unknown;
type Runner = (self: () => unknown, args: unknown[], body: Body) => unknown;

interface Attachment {
  hook: Hook;
  rank: () => number;
  onError: (error: unknown) => void;
  live: boolean;
}

interface Table {
  /** By `keyOf(mod, name)`. Patched code writes these. */
  variables: Record<string, [get: () => unknown, set: (value: unknown) => void]>;
  /** Patched code asks on every call, and runs as it always did when there is no answer. */
  at?: (site: string) => Runner | false;
  attached?: Map<string, Attachment[]>;
  runners?: Map<string, Runner | false>;
}

const gameErrors = new WeakSet<object>();

/** Names a mod's hook or variable in the table. */
export function keyOf(mod: string, name: string): string {
  return `${mod} ${name}`;
}

/**
 * Supplies the hook that a mod's patches call `name`, and returns the undo. Hooks run in order of `rank`, which is
 * read after each change. A hook's own error goes to `onError` and the game carries on as if the hook were not there.
 */
export function attach(
  mod: string,
  name: string,
  hook: Hook,
  rank: () => number = () => 0,
  onError: (error: unknown) => void = (error) => console.error(`The hook "${name}" of ${mod} failed:`, error),
): () => void {
  const { attached, runners } = table();
  const key = keyOf(mod, name);
  const attachment: Attachment = { hook, rank, onError, live: true };
  const update = (): void => {
    const all = new Set([...(attached.get(key) ?? []), attachment]);
    const live = [...all].filter((each) => each.live);
    attached.set(key, live);
    runners.clear();
  };
  update();
  return () => {
    attachment.live = false;
    update();
  };
}

/** The variable that a mod's patches expose as `name`. Of a closure that runs many times, it is the latest. */
export function exposed(mod: string, name: string): Exposed {
  const { variables } = table();
  const key = keyOf(mod, name);
  const read = (): { value: unknown } | undefined => {
    try {
      return variables[key] && { value: variables[key][0]() };
    } catch {
      // The closure has started, but has not reached the `let` or `const`.
      return undefined;
    }
  };
  return {
    get ready(): boolean {
      return read() !== undefined;
    },
    get value(): unknown {
      return read()?.value;
    },
    set value(value: unknown) {
      if (!read()) throw new Error(`"${name}" cannot be set before the game declares it. Wait until it is ready.`);
      variables[key]?.[1](value);
    },
  };
}

/** Whether an error came out of `call.next()`, and so is no fault of the hook that it passed through. */
export function isGameError(error: unknown): boolean {
  return error instanceof Object && gameErrors.has(error);
}

function table(): Required<Table> {
  const globals = globalThis as { [HOOKS_GLOBAL]?: Table };
  globals[HOOKS_GLOBAL] ??= { variables: {} };
  const found = globals[HOOKS_GLOBAL];
  const { attached = new Map<string, Attachment[]>(), runners = new Map<string, Runner | false>() } = found;
  const at = (site: string): Runner | false => {
    let runner = runners.get(site);
    if (runner === undefined) {
      runner = runnerOf(JSON.parse(site), attached);
      runners.set(site, runner);
    }
    return runner;
  };
  return Object.assign(found, { attached, runners, at: found.at ?? at });
}

function runnerOf([isAsync, ...uses]: Site, attached: Map<string, Attachment[]>): Runner | false {
  const [befores = [], afters = [], arounds = [], insteads = []] = HOOK_KINDS.map((wanted) =>
    uses
      .flatMap(([mod, name, kind]) => (kind === wanted ? (attached.get(keyOf(mod, name)) ?? []) : []))
      .sort((a, b) => a.rank() - b.rank()),
  );
  const layers = [...arounds, ...insteads.slice(-1)];
  if (befores.length + afters.length + layers.length === 0) return false;
  return (self, args, body) => {
    const call = new Call(self, args);
    for (const each of befores) if (each.live) runBefore(each, call);
    const descend = (depth: number, given: unknown[]): unknown => {
      const layer = layers[depth];
      if (!layer) return body(given);
      const inner: Body = (passed) => descend(depth + 1, passed);
      return layer.live ? runAround(layer, self, given, inner, isAsync) : inner(given);
    };
    const result = descend(0, call.args);
    if (isAsync) return afters.length > 0 ? finishLater(afters, call, result) : result;
    call.result = result;
    for (const each of afters) if (each.live) runAfter(each, call);
    return call.result;
  };
}

class Call implements HookCall {
  result: unknown;
  readonly #self: () => unknown;

  constructor(
    self: () => unknown,
    public args: unknown[],
    readonly next: (...args: unknown[]) => unknown = refuseNext,
  ) {
    this.#self = self;
  }

  get self(): unknown {
    try {
      return this.#self();
    } catch {
      // Reading `this` throws until `super()` has run.
      return undefined;
    }
  }
}

function refuseNext(): never {
  throw new Error('Only an "around" or "instead" hook can call next().');
}

function runBefore({ hook, onError }: Attachment, call: Call): void {
  const args = [...call.args];
  try {
    const returned = hook(call);
    if (returned instanceof Promise) returned.catch(onError);
    if (!Array.isArray(call.args)) throw new TypeError('call.args must be an array.');
  } catch (error) {
    call.args = args;
    onError(error);
  }
}

function runAfter({ hook, onError }: Attachment, call: Call): void {
  const { result } = call;
  try {
    const returned = hook(call);
    // An async hook must not hand a promise to a caller that expects none.
    if (returned instanceof Promise && !(result instanceof Promise)) returned.catch(onError);
    else if (returned !== undefined) call.result = returned;
  } catch (error) {
    call.result = result;
    onError(error);
  }
}

async function finishLater(afters: readonly Attachment[], call: Call, pending: unknown): Promise<unknown> {
  call.result = await pending;
  for (const { hook, onError, live } of afters) {
    const { result } = call;
    try {
      const returned = live ? await hook(call) : undefined;
      if (returned !== undefined) call.result = returned;
    } catch (error) {
      call.result = result;
      onError(error);
    }
  }
  return call.result;
}

function runAround(layer: Attachment, self: () => unknown, args: unknown[], inner: Body, isAsync: boolean): unknown {
  let outcome: { result: unknown } | undefined;
  let failure: { error: unknown } | undefined;
  const noteFailure = (error: unknown): never => {
    failure = { error };
    if (error instanceof Object) gameErrors.add(error);
    throw error;
  };
  const call: Call = new Call(self, [...args], (...given) => {
    try {
      const result = inner(given.length > 0 ? given : call.args);
      call.result = isAsync ? Promise.resolve(result).catch(noteFailure) : result;
      [outcome, failure] = [{ result: call.result }, undefined];
      return call.result;
    } catch (error) {
      return noteFailure(error);
    }
  });
  const settle = (returned: unknown): unknown => {
    if (returned !== undefined) return returned;
    // The hook has caught that rejection, so the promise must not throw it again.
    return failure && call.result === outcome?.result ? undefined : call.result;
  };
  const recover = (error: unknown): unknown => {
    if (!failure || !Object.is(failure.error, error)) layer.onError(error);
    if (failure) throw failure.error;
    return outcome ? outcome.result : inner(args);
  };
  try {
    const returned = layer.hook(call);
    const awaited = isAsync && returned instanceof Promise;
    return awaited ? returned.then(settle, recover) : settle(returned);
  } catch (error) {
    return recover(error);
  }
}
