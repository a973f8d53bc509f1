import type { SettingValue } from './world.js';

/** What every setting may declare. */
export interface SettingBasics<T> {
  default: T;
  /** Shown in the mod menu. The default is made from the setting's name. */
  label?: string;
  description?: string;
  /** The heading that it stands under. The default is `General`. */
  category?: string;
}

export interface Range {
  min?: number;
  max?: number;
  step?: number;
}

/** A setting's kind, with the limits that go with it. */
export type SettingKind =
  | { kind: 'toggle' | 'key' | 'colour' }
  | ({ kind: 'slider' | 'number' } & Range)
  | { kind: 'text'; maxLength?: number }
  | { kind: 'choice'; options: readonly string[] };

/** A setting as the mod menu and the settings file show it. */
export type SettingView = SettingKind & {
  /** `mod:name`. */
  key: string;
  mod: string;
  name: string;
  label: string;
  description?: string;
  category: string;
  default: SettingValue;
  value: SettingValue;
};

const LONGEST_TEXT = 10_000;
const SWITCHES = new Map([
  ...['true', 'on', 'yes'].map((word) => [word, true] as const),
  ...['false', 'off', 'no'].map((word) => [word, false] as const),
]);

/** A value as this kind of setting holds it, read kindly since people type them, or nothing when it does not fit. */
export function fit(setting: SettingKind, value: unknown): SettingValue | undefined {
  if (!['string', 'number', 'boolean'].includes(typeof value)) return undefined;
  const text = String(value).trim();
  switch (setting.kind) {
    case 'toggle':
      return SWITCHES.get(text.toLowerCase());
    case 'slider':
    case 'number': {
      const { min = -Infinity, max = Infinity, step } = setting;
      const number = text === '' ? Number.NaN : Number(text);
      if (!(Number.isFinite(number) && number >= min && number <= max)) return undefined;
      const steps = step ? (number - (setting.min ?? 0)) / step : 0;
      return Math.abs(steps - Math.round(steps)) < 1e-6 ? number : undefined;
    }
    case 'text':
      return String(value).length <= (setting.maxLength ?? LONGEST_TEXT) ? String(value) : undefined;
    case 'choice':
      return (
        setting.options.find((option) => option === value) ??
        setting.options.find((option) => option.toLowerCase() === text.toLowerCase())
      );
    case 'key':
      if (/^[a-z]$/i.test(text)) return `Key${text.toUpperCase()}`;
      if (/^\d$/.test(text)) return `Digit${text}`;
      return /^([a-z][a-z\d]{1,30})?$/i.test(text) ? text.charAt(0).toUpperCase() + text.slice(1) : undefined;
    case 'colour': {
      const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(text)?.[1]?.toLowerCase();
      return digits && `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
    }
  }
}

/** What a setting accepts, in words that follow "takes". */
export function expectation(setting: SettingKind): string {
  switch (setting.kind) {
    case 'toggle':
      return 'true or false';
    case 'slider':
    case 'number': {
      const { min, max, step } = setting;
      const from = min === undefined ? '' : ` from ${min}`;
      const to = max === undefined ? '' : ` ${from ? 'to' : 'up to'} ${max}`;
      return `a number${from}${to}${step ? ` in steps of ${step}` : ''}`;
    }
    case 'text':
      return `text of up to ${setting.maxLength ?? LONGEST_TEXT} characters`;
    case 'choice':
      return `one of ${setting.options.map((option) => JSON.stringify(option)).join(', ')}`;
    case 'key':
      return 'the code of a key, such as "KeyT", "Space" or "F2"';
    case 'colour':
      return 'a colour such as "#ff8800"';
  }
}
