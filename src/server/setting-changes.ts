import { type Refusal, refuse } from '../kernel/declarations.js';
import { expectation, fit, type SettingView } from '../kernel/setting-kinds.js';
import type { SettingValue } from '../kernel/world.js';
import type { SettingsFolder } from '../store/settings.js';
import type { PageRequest, Reply } from './protocol.js';

type Values = Record<string, SettingValue>;

/** Writes what the player chose in the mod menu to its settings file, if it fits one of the declared settings. */
export function chooseSetting(
  { key, value }: Extract<PageRequest, { type: 'setting' }>,
  declared: readonly SettingView[],
  folder: Pick<SettingsFolder, 'set'>,
): Reply | Refusal {
  const setting = declared.find((candidate) => candidate.key === key);
  if (!setting) return refuse(`There is no setting "${key}".`, 'unknown-setting');
  const fitting = value === null ? null : fit(setting, value);
  if (fitting === undefined) return refuse(`${setting.label} takes ${expectation(setting)}.`, 'bad-value');
  folder.set(setting, fitting);
  return {};
}

/** What must be sent to bring a game from the values that it was given to those that are wanted. `null` is the default. */
export function changesBetween(given: Values, wanted: Values): Record<string, SettingValue | null> | undefined {
  const changed = Object.keys({ ...given, ...wanted }).filter((key) => given[key] !== wanted[key]);
  return changed.length > 0 ? Object.fromEntries(changed.map((key) => [key, wanted[key] ?? null])) : undefined;
}
