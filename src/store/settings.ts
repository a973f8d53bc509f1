import { join } from 'node:path';
import type { Problem } from '../kernel/problem.js';
import type { SettingView } from '../kernel/setting-kinds.js';
import type { SettingValue } from '../kernel/world.js';
import type { Disk } from './disk.js';
import { SettingsFile } from './settings-file.js';

/** Names that Windows keeps for devices, whatever their ending. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** The folder of settings files, one for each mod. It is the truth about settings, and a run follows it. */
export class SettingsFolder {
  readonly #folder: string;
  readonly #disk: Disk;
  readonly #files = new Map<string, SettingsFile>();

  constructor(folder: string, disk: Disk) {
    this.#folder = folder;
    this.#disk = disk;
  }

  get problems(): Problem[] {
    return [...this.#files.values()].flatMap(({ problems }) => problems);
  }

  /** What the player has chosen, by `mod:name`, for these mods and for all that were asked about before. */
  valuesFor(mods: readonly { id: string }[]): Record<string, SettingValue> {
    const values: Record<string, SettingValue> = {};
    for (const { id } of mods) this.#fileOf(id);
    for (const [id, file] of this.#files) for (const [name, value] of file.values) values[`${id}:${name}`] = value;
    return values;
  }

  /** Writes the files of the mods whose settings are new or have changed their form. */
  declare(settings: readonly SettingView[]): void {
    const byMod = new Map<string, SettingView[]>();
    for (const setting of settings) if (!byMod.get(setting.mod)?.push(setting)) byMod.set(setting.mod, [setting]);
    for (const [mod, own] of byMod) this.#fileOf(mod).declare(own);
  }

  /** `null` stands for the default. */
  set({ mod, name }: SettingView, value: SettingValue | null): void {
    this.#fileOf(mod).set(name, value);
  }

  /** Reads the files at these paths again, or all of them when the folder itself is named. */
  refresh(paths: readonly string[]): void {
    const changed = new Set(paths.map((path) => path.toLowerCase()));
    const all = changed.has(this.#folder.toLowerCase());
    for (const file of this.#files.values()) if (all || changed.has(file.path.toLowerCase())) file.reread();
  }

  #fileOf(mod: string): SettingsFile {
    const known = this.#files.get(mod);
    if (known) return known;
    const file = new SettingsFile(mod, settingsPathOf(this.#folder, mod), this.#disk);
    this.#files.set(mod, file);
    return file;
  }
}

/** Where a mod's settings file is. In some formats an id is any text at all. */
export function settingsPathOf(folder: string, mod: string): string {
  const name = mod.replace(/[\\/:*?"<>|%]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return join(folder, `${RESERVED.test(name) ? '_' : ''}${name}.toml`);
}
