import type { Bundle } from '../kernel/bundle.js';
import type { Runner } from '../runtime/runner.js';
import type { SessionOptions } from '../runtime/session.js';
import type { Choices } from '../store/choices.js';
import type { ModFolder } from '../store/mod-folder.js';
import type { Profile } from '../store/profile.js';
import type { SettingsFolder } from '../store/settings.js';
import type { IconOf } from './catalogue.js';
import type { Herald } from './herald.js';
import type { SaveSlot } from './resume.js';
import type { Tabs } from './tabs.js';

/** All that a served game stands on, in Node or in a page. Only what lies on disk has a `path`, or can be edited. */
export interface Fixtures {
  game: SessionOptions['game'];
  base: Bundle | undefined;
  runner: Runner;
  mods: Pick<ModFolder, 'mods' | 'bundles' | 'problems' | 'refresh' | 'setEnabled'> &
    Partial<Pick<ModFolder, 'path' | 'take'>>;
  settings: Pick<SettingsFolder, 'problems' | 'valuesFor' | 'set'> &
    Partial<Pick<SettingsFolder, 'declare' | 'refresh'>>;
  choices: Pick<Choices, 'language' | 'setLanguage'>;
  profile: Pick<Profile, 'storage' | 'save'>;
  save: SaveSlot;
  iconOf?: IconOf;
  tabs: Pick<Tabs, 'tell'>;
  herald: Herald;
}

/** In load order, the base mod first. */
export function bundlesOf({ base, mods }: Fixtures): Bundle[] {
  return base ? [base, ...mods.bundles] : mods.bundles;
}
