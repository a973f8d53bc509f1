import type { SettingValue } from '../../kernel/world.js';

/** A setting as another loader's file gives it. */
export interface ForeignSetting {
  category: string;
  name: string;
  kind: 'toggle' | 'number' | 'text' | 'key';
  comment?: string;
  value: SettingValue;
}

/** All that such a file holds. */
export interface SettingSheet {
  categories: { name: string; comment?: string }[];
  settings: ForeignSetting[];
  /** The lines that could not be read, from 1. */
  skipped: { line: number; text: string }[];
}

/** The settings by their names in modloom, where a name is unique in a mod: `Category.Name` for one that repeats. */
export function byUniqueName(settings: readonly ForeignSetting[]): Map<string, ForeignSetting> {
  const homes = new Map<string, Set<string>>();
  for (const { name, category } of settings) {
    homes.set(name.toLowerCase(), (homes.get(name.toLowerCase()) ?? new Set<string>()).add(category));
  }
  return new Map(
    settings.map((setting) => {
      const { name, category } = setting;
      const whole = homes.get(name.toLowerCase())?.size === 1 ? name : `${category}.${name}`;
      return [whole.replace(/[\s:]+/g, '-'), setting];
    }),
  );
}
