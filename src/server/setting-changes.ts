import { type Refusal, refuse } from '../kernel/declarations.js';
import { expectation, fit, type SettingView } from '../kernel/setting-kinds.js';
import type { SettingsFolder } from '../store/settings.js';
import type { PageRequest, Reply } from './protocol.js';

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
