/** Lends plain data for reading, without copying it. Outside `lend`, a view that someone has kept is the data itself. */
export class ReadOnly {
  readonly #views = new WeakMap<object, object>();
  readonly #traps: ProxyHandler<object>;
  #lent = false;

  /** `objection` is the message of the error that a write throws. */
  constructor(objection: (key: string) => string) {
    const allow = (key: PropertyKey): true => {
      if (this.#lent) throw new TypeError(objection(String(key)));
      return true;
    };
    this.#traps = {
      get: (target, key) => this.#viewOf((target as Record<PropertyKey, unknown>)[key]),
      set: (target, key, value) => allow(key) && Reflect.set(target, key, value),
      defineProperty: (target, key, field) => allow(key) && Reflect.defineProperty(target, key, field),
      deleteProperty: (target, key) => allow(key) && Reflect.deleteProperty(target, key),
      setPrototypeOf: () => false,
      preventExtensions: () => false,
    };
  }

  lend<T, R>(data: T, read: (view: T) => R): R {
    this.#lent = true;
    try {
      return read(this.#viewOf(data));
    } finally {
      this.#lent = false;
    }
  }

  #viewOf<T>(value: T): T {
    if (typeof value !== 'object' || value === null || !this.#lent) return value;
    let view = this.#views.get(value);
    if (!view) {
      // A proxy may not hand out stand-ins for the fields of a frozen object.
      view = Object.isFrozen(value) ? value : new Proxy(value, this.#traps);
      this.#views.set(value, view).set(view, view);
    }
    return view as T;
  }
}
