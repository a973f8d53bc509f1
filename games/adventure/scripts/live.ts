// Scripts expect the game's own objects, and change them in place. These stand in for such objects.
import { type Fields, isObject, plainOf } from './values.js';

/** Where the fields of a live object come from and go to. */
export interface Source {
  keys(): string[];
  get(key: string): unknown;
  /** `undefined` takes the field away. */
  set(key: string, value: unknown): void;
}

const MUTATORS = ['push', 'pop', 'shift', 'unshift', 'splice', 'sort', 'reverse', 'fill', 'copyWithin'];

/** An object that reads its source at every access, and writes to it at every change, however deep. */
export function liveObject(source: Source): Fields {
  return proxyOf({}, source) as Fields;
}

function proxyOf(target: object, source: Source): object {
  const children = new Map<string, Child>();
  const has = (key: string | symbol): key is string => typeof key === 'string' && source.keys().includes(key);

  function read(key: string): unknown {
    const value = source.get(key);
    if (!isObject(value) && !Array.isArray(value)) return value;
    const known = children.get(key);
    if (known && Array.isArray(known.proxy) === Array.isArray(value)) return known.proxy;
    const child = childOf(source, key, value);
    children.set(key, child);
    return child.proxy;
  }

  function write(key: string | symbol, value: unknown): boolean {
    if (typeof key !== 'string' || (value !== undefined && value === children.get(key)?.proxy)) return true;
    children.get(key)?.detach();
    children.delete(key);
    source.set(key, value);
    return true;
  }

  return new Proxy(target, {
    get: (_, key) => {
      const value = typeof key === 'string' ? read(key) : undefined;
      return value === undefined ? Reflect.get(target, key) : value;
    },
    set: (_, key, value) => write(key, value),
    deleteProperty: (_, key) => write(key, undefined),
    has: (_, key) => has(key) || key in target,
    ownKeys: () => [...new Set([...source.keys(), ...Reflect.ownKeys(target)])],
    getOwnPropertyDescriptor: (_, key) =>
      has(key)
        ? { value: read(key), writable: true, enumerable: true, configurable: true }
        : Reflect.getOwnPropertyDescriptor(target, key),
  });
}

interface Child {
  proxy: object;
  /** Once its field holds something else, it keeps its last value, as a real object would. */
  detach(): void;
}

function childOf(parent: Source, name: string, first: object): Child {
  let last = first;
  let attached = true;
  const whole = (): object => {
    const value = attached ? parent.get(name) : undefined;
    if (typeof value === 'object' && value !== null) last = value;
    return last;
  };
  function change<T>(edit: (draft: object) => T): T {
    const now = whole();
    const draft = Array.isArray(now) ? [...now] : { ...now };
    const result = edit(draft);
    last = draft;
    if (attached) parent.set(name, draft);
    return result;
  }
  const list = Array.isArray(first);
  const proxy = proxyOf(list ? [] : {}, {
    keys: () => Object.keys(whole()),
    get(key) {
      // All at once, since the game may put a list in another order between the steps of a splice.
      if (list && MUTATORS.includes(key)) {
        return (...args: unknown[]) => change((draft) => Reflect.apply(Reflect.get(draft, key), draft, args));
      }
      return Object.hasOwn(whole(), key) ? Reflect.get(whole(), key) : undefined;
    },
    set: (key, value) =>
      change((draft) =>
        value === undefined ? Reflect.deleteProperty(draft, key) : Reflect.set(draft, key, plainOf(value)),
      ),
  });
  const detach = (): void => {
    last = plainOf(whole()) as object;
    attached = false;
  };
  return { proxy, detach };
}
