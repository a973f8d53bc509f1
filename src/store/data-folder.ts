import { join, resolve } from 'node:path';
import envPaths from 'env-paths';

/** Where everything that outlasts a launch is kept. Each path is absolute, and is made when it is first written. */
export interface DataFolder {
  root: string;
  mods: string;
  settings: string;
  saves: string;
  choices: string;
  profile: string;
  log: string;
  cache: string;
}

/** The folder that the player chose, or else the system's usual place for this game. */
export function dataFolderOf(game: string, chosen?: string): DataFolder {
  const usual = envPaths('modloom', { suffix: '' });
  const root = chosen === undefined ? join(usual.data, game) : resolve(chosen);
  return {
    root,
    mods: join(root, 'mods'),
    settings: join(root, 'settings'),
    saves: join(root, 'saves'),
    choices: join(root, 'choices.json'),
    profile: join(root, 'profile.json'),
    log: join(root, 'logs', 'modloom.log'),
    cache: chosen === undefined ? join(usual.cache, game) : join(root, 'cache'),
  };
}
