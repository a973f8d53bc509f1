import { isEqual } from 'es-toolkit';
import type { Problem } from '../kernel/problem.js';
import { expectation, fit, type SettingView } from '../kernel/setting-kinds.js';
import { didYouMean } from '../kernel/spelling.js';
import type { SettingValue } from '../kernel/world.js';
import { quote } from '../loader/refusal.js';
import { type Disk, readTextFile, type TextFile } from './disk.js';
import { entriesFor, layOutSettings, settingFor } from './settings-layout.js';
import { type Entry, type Piece, readSettingsText, SETTINGS_FORMAT } from './settings-text.js';

const LARGEST = 1024 * 1024;
const MOST_LINES = 20_000;
const MOST_PROBLEMS = 20;

/** One mod's settings file. */
export class SettingsFile {
  /** The values that the player has chosen, by name. One that does not fit may fit the mod's next version. */
  values = new Map<string, SettingValue>();
  problems: Problem[] = [];
  readonly path: string;
  readonly #mod: string;
  readonly #disk: Disk;
  #settings: SettingView[] = [];
  #read: TextFile = {};
  #pieces: Piece[] = [];
  /** Why the file is left alone. */
  #fault: string | undefined;
  /** Changes from the menu that the file does not hold yet. */
  readonly #unsaved = new Map<string, SettingValue | null>();

  constructor(mod: string, path: string, disk: Disk) {
    this.#mod = mod;
    this.path = path;
    this.#disk = disk;
    this.reread();
  }

  /** Describes the mod's settings in the file. */
  declare(views: readonly SettingView[]): void {
    const settings = views.map((view) => ({ ...view, value: view.default }));
    if (isEqual(settings, this.#settings)) return;
    this.#settings = settings;
    this.#write();
  }

  /** `null` stands for the default. */
  set(name: string, value: SettingValue | null): void {
    this.#unsaved.set(name, value);
    this.#write();
  }

  /** Never writes, since the person may still have the file open. */
  reread(): void {
    this.#take(readTextFile(this.path, LARGEST));
  }

  #write(): void {
    this.reread();
    const { text: old, guessed } = this.#read;
    const doubtful = guessed || this.#pieces.some(({ kind }) => kind === 'garbled');
    if (this.#fault || (doubtful && this.#unsaved.size === 0)) return;
    if (guessed && !this.#disk.keep(this.path, 'original')) return;
    const text = layOutSettings(this.#mod, this.#pieces, this.#settings, this.#unsaved);
    const durable = old !== undefined || this.#unsaved.size > 0;
    if ((guessed || text !== old) && !this.#disk.write(this.path, text, { durable })) return;
    for (const { name } of this.#settings) this.#unsaved.delete(name);
    this.#take({ text });
  }

  #take(read: TextFile): void {
    const { text, guessed, fault } = read;
    const endless = (text ?? '').split('\n', MOST_LINES + 1).length > MOST_LINES;
    const { format, pieces } = readSettingsText(endless ? '' : (text ?? ''));
    this.#read = read;
    this.#fault = fault;
    if (text?.includes('\0')) this.#fault = 'it is not text';
    else if (endless) this.#fault = `it has over ${MOST_LINES} lines`;
    else if (format > SETTINGS_FORMAT) this.#fault = 'a newer modloom wrote it';
    this.#pieces = this.#fault ? [] : pieces;
    this.values = new Map();
    this.problems = [];
    if (this.#fault) {
      const message = `cannot be read: ${this.#fault}. It is left as it is, and the defaults are used.`;
      this.#warn(message, 'Mend the file, or delete it to get a new one.', undefined, 'unreadable-settings');
    } else if (guessed) {
      const line = (text ?? '').split('\n').findIndex((written) => /\P{ASCII}/u.test(written)) + 1;
      this.#warn('is not saved as UTF-8, so some of its letters may be misread.', 'Save it as UTF-8.', line);
    }
    const used = entriesFor(this.#pieces, this.#settings);
    for (const piece of this.#pieces) {
      if (piece.kind === 'entry') this.#takeEntry(piece, used);
      else if (piece.kind === 'garbled') {
        const message = `has a line that was skipped: ${quote(piece.lines.at(-1)?.trim() ?? '')}.`;
        this.#warn(message, 'Write it as name = value, or start it with # to make it a comment.', piece.line);
      }
    }
    for (const [name, value] of this.#unsaved) {
      if (value === null) this.values.delete(name);
      else this.values.set(name, value);
    }
  }

  #takeEntry(entry: Entry, used: ReadonlyMap<string, Entry>): void {
    const { name, value, line, chosen } = entry;
    const setting = settingFor(entry, this.#settings);
    // A name that is not known yet may be one that the mod is about to declare.
    if (chosen && value !== undefined) this.values.set(setting?.name ?? name, value);
    else this.values.delete(setting?.name ?? name);
    if (this.problems.length === MOST_PROBLEMS) return;
    if (!setting) {
      const names = this.#settings.map((known) => known.name);
      const hint = chosen && didYouMean(name, names).trim();
      if (hint) this.#warn(`has ${quote(name)}, which is not one of its settings.`, hint, line);
      return;
    }
    const last = used.get(setting.name);
    if (last !== entry) {
      this.#warn(`has ${quote(name)} twice, and line ${last?.line} is the one used.`, 'Delete one of them.', line);
    } else if (chosen && fit(setting, value) === undefined) {
      const message = `gives ${quote(name)} the value ${entry.written.slice(0, 100) || '(none)'}, but it takes ${expectation(setting)}. The default is used.`;
      this.#warn(message, 'Change it in the file or in the mod menu.', line);
    }
  }

  #warn(clause: string, fix: string, line: number | undefined, code = 'bad-setting'): void {
    if (this.problems.length === MOST_PROBLEMS) return;
    const message = `The settings file of ${this.#mod} ${clause}`;
    this.problems.push({ code, severity: 'warning', mod: this.#mod, message, fix, file: this.path, line });
  }
}
