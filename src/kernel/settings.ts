import { assertPlain, copy, own } from './data.js';
import { type Refusal, refuse } from './declarations.js';
import type { Problem } from './problem.js';
import { Ranked, undoOf } from './ranked.js';
import type { Scope, Undo } from './scope.js';
import {
  expectation,
  fit,
  type Range,
  type SettingBasics,
  type SettingKind,
  type SettingView,
} from './setting-kinds.js';
import { didYouMean } from './spelling.js';
import type { Inspectable, Stage } from './stage.js';
import type { SettingValue } from './world.js';

/** One of a mod's settings. */
export interface Setting<T> {
  /** What the player has chosen. It changes while the game runs: a mod that read it while loading is then reloaded. */
  readonly value: T;
  onChange(handler: (value: T, old: T) => void): Undo;
}

/** A key binding. Its value is a `KeyboardEvent.code`, or empty when unbound. */
export interface KeySetting extends Setting<string> {
  onPress(handler: () => void): Undo;
}

/** Declares settings, which appear in the mod menu and in the mod's settings file. */
export interface SettingsApi {
  toggle(name: string, options: SettingBasics<boolean>): Setting<boolean>;
  /** The step is 1 when the limits and the default are whole numbers. */
  slider(name: string, options: SettingBasics<number> & { min: number; max: number; step?: number }): Setting<number>;
  number(name: string, options: SettingBasics<number> & Range): Setting<number>;
  text(name: string, options: SettingBasics<string> & { maxLength?: number }): Setting<string>;
  choice<const T extends string>(
    name: string,
    options: SettingBasics<NoInfer<T>> & { options: readonly T[] },
  ): Setting<T>;
  key(name: string, options: SettingBasics<string>): KeySetting;
  /** Its value is `#rrggbb`. */
  colour(name: string, options: SettingBasics<string>): Setting<string>;
}

type Declared = SettingKind & Omit<SettingView, 'value' | 'kind'>;
type Options = SettingBasics<unknown> & Range & { maxLength?: number; options?: readonly string[] };

export class Settings implements Inspectable {
  readonly #stage: Stage;
  readonly #changed: (owner: Scope) => void;
  readonly #declared: Ranked<{ setting: Declared }>;
  readonly #byKey = new Map<string, { setting: Declared; owner: Scope }>();
  readonly #handlers: Ranked<{ key: string; on: 'change' | 'press'; handler: (...values: unknown[]) => unknown }>;

  /** `changed` hears of a change before the mod's own handlers do. */
  constructor(stage: Stage, changed: (owner: Scope) => void) {
    this.#stage = stage;
    this.#changed = changed;
    this.#declared = new Ranked(stage);
    this.#handlers = new Ranked(stage);
  }

  list(): SettingView[] {
    return this.#declared.items.map(({ setting }) => ({ ...setting, value: this.#valueOf(setting) }));
  }

  /** Why a value cannot be set, if it cannot. */
  refusal(key: string, value: unknown): Refusal | undefined {
    const setting = this.#byKey.get(key)?.setting;
    if (!setting)
      return refuse(`There is no setting "${key}".${didYouMean(key, this.#byKey.keys())}`, 'unknown-setting');
    if (fit(setting, value) === undefined)
      return refuse(`${setting.label} takes ${expectation(setting)}.`, 'bad-value');
    return undefined;
  }

  /** Stores values, `null` for the default. One that does not fit is kept and reported, and the default is used. */
  set(values: Record<string, SettingValue | null>): void {
    const { settings } = this.#stage.world;
    const before = Object.keys(values).flatMap((key) => {
      const found = this.#byKey.get(key);
      return found ? [{ ...found, old: this.#valueOf(found.setting) }] : [];
    });
    for (const [key, value] of Object.entries(values)) {
      if (value === null) delete settings[key];
      else if (key.includes(':')) settings[key] = value;
    }
    for (const { setting, owner, old } of before) {
      const value = this.#valueOf(setting);
      if (value === old) continue;
      this.#changed(owner);
      this.#tell(setting.key, 'change', value, old);
    }
  }

  /** The player pressed a key. Returns whether it is bound. */
  press(code: string): boolean {
    const bound = this.list().filter(({ kind, value }) => kind === 'key' && value === code && code !== '');
    for (const { key } of bound) this.#tell(key, 'press');
    return bound.length > 0;
  }

  apiFor(owner: Scope): SettingsApi {
    const kinds = ['toggle', 'slider', 'number', 'text', 'choice', 'key', 'colour'] as const;
    const declarer = (kind: SettingKind['kind']) => (name: string, options: Options) =>
      this.#declare(owner, kind, name, options);
    return Object.fromEntries(kinds.map((kind) => [kind, declarer(kind)])) as unknown as SettingsApi;
  }

  warnings(): Problem[] {
    return this.#declared.items.flatMap(({ setting, owner }) => {
      const stored = this.#stage.world.settings[setting.key];
      if (stored === undefined || fit(setting, stored) !== undefined) return [];
      const message = `uses the default of its setting "${setting.name}": it takes ${expectation(setting)}, not ${JSON.stringify(stored).slice(0, 80)}.`;
      return [owner.warning('bad-setting', message, 'Change it in the mod menu or in the settings file.')];
    });
  }

  #declare(
    owner: Scope,
    kind: SettingKind['kind'],
    name: string,
    options: Options,
  ): KeySetting | Setting<SettingValue> {
    const setting = describe(owner, kind, name, options);
    const { key } = setting;
    if (this.#byKey.has(key)) throw new Error(`The setting "${name}" is declared twice.`);
    this.#declared.add(owner, { setting });
    owner.hold(
      () => this.#byKey.delete(key),
      () => this.#byKey.set(key, { setting, owner }),
    );
    const listen = (on: 'change' | 'press') => (handler: (...values: never[]) => void) =>
      undoOf(this.#handlers.add(owner, { key, on, handler: owner.guard(handler as () => void) }));
    const read = (): SettingValue => this.#valueOf(setting);
    return {
      get value() {
        return owner.stage.rely(read);
      },
      onChange: listen('change'),
      ...(kind === 'key' && { onPress: listen('press') }),
    } as Setting<SettingValue>;
  }

  #valueOf(setting: Declared): SettingValue {
    const stored = this.#stage.world.settings[setting.key];
    return (stored === undefined ? undefined : fit(setting, stored)) ?? setting.default;
  }

  #tell(key: string, on: 'change' | 'press', ...values: unknown[]): void {
    for (const item of this.#handlers.items) if (item.key === key && item.on === on) item.handler(...values);
  }
}

function describe(owner: Scope, kind: SettingKind['kind'], name: string, given: Options): Declared {
  const wrong = (what: string): Error => new TypeError(`The setting "${name}" needs ${what}.`);
  const key = owner.keyOf(name);
  if (typeof given !== 'object' || given === null) throw wrong('options with a default');
  assertPlain(given as unknown, `The setting "${name}"`);
  const { min, max, maxLength, options, description, category = 'General', label = labelOf(name) } = copy(given);
  let { step } = given;
  if ([min, max, step, maxLength].some((limit) => limit !== undefined && typeof limit !== 'number'))
    throw wrong('numbers as limits');
  if ([label, category, description ?? ''].some((text) => typeof text !== 'string'))
    throw wrong('text as its label, description and category');
  if (step !== undefined && step <= 0) throw wrong('a step above 0');
  if (kind === 'slider' && (min === undefined || max === undefined)) throw wrong('a min and a max');
  if (kind === 'slider' && [min, max, given.default].every(Number.isInteger)) step ??= 1;
  if (kind === 'choice' && !(Array.isArray(options) && options.every((option) => typeof option === 'string'))) {
    throw wrong('a list of options, as text');
  }
  const limits = { kind, min, max, step, maxLength, options } as SettingKind;
  const fallback = fit(limits, given.default);
  if (fallback === undefined) throw wrong(`a default that is ${expectation(limits)}`);
  const shipped = fit(limits, own(owner.bundle.defaults ?? {}, name.toLowerCase()));
  return { ...limits, key, mod: owner.id, name, label, description, category, default: shipped ?? fallback };
}

/** `showPanel` and `show_panel` read as `Show panel`. */
function labelOf(name: string): string {
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[-_.]+/g, ' ')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}
