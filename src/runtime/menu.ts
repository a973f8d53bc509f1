import type { Completion } from '../kernel/commands.js';
import type { Refusal } from '../kernel/declarations.js';
import type { Problem } from '../kernel/problem.js';
import type { Cue, LogLine } from '../kernel/stage.js';
import type { Answer } from '../kernel/windows.js';
import type { SettingValue } from '../kernel/world.js';
import type { ModKind } from '../loader/manifest.js';
import type { AskLibrary, LibraryState } from './library.js';
import type { ModScreen } from './screen.js';

/** A mod that was found, whether or not it runs. */
export interface ModListing {
  id: string;
  name: string;
  /** Its name by language, if it gives several. */
  names?: Record<string, string> | undefined;
  version: string;
  description?: string | undefined;
  authors: string[];
  /** A URL. */
  icon?: string | undefined;
  kind: ModKind;
  contentWarning?: string | undefined;
  /** The player wants it on. */
  enabled: boolean;
  /** It is loaded. A mod that is enabled and not running has the reason among its problems. */
  running: boolean;
  /** It came with the game. */
  bundled: boolean;
  /** Of a mod that is not sandboxed: whether the player has granted it the `page` permission. */
  trusted?: boolean | undefined;
  problems: Problem[];
}

/** The mods that were found. It changes with the mods, and not with play. */
export interface Catalogue {
  /** One for each id, without the game's own content. */
  listings: ModListing[];
  /** Those that belong to no listing, such as a manifest that cannot be read. */
  problems: Problem[];
  /** Where the player puts mods. */
  folder?: string | undefined;
  /** Present where mods can be installed. */
  library?: LibraryState | undefined;
}

/** All that the mod menu, the panels and the dialogs draw. */
export interface MenuState extends ModScreen, Catalogue {}

export interface LogEntry extends LogLine {
  /** Milliseconds since 1970. */
  time: number;
}

/** News for the player. Errors and warnings stay until they are dismissed, and the rest fade. */
export interface Notice extends Omit<Problem, 'severity'> {
  /** A notice replaces an earlier one about the same mod, so "reloaded" clears "did not compile". */
  severity: Problem['severity'] | 'info';
}

export type MenuEvent =
  { type: 'menu' } | { type: 'log'; entry: LogEntry } | { type: 'notice'; notice: Notice } | { type: 'cue'; cue: Cue };

/** The saves of a game that keeps them where the player cannot reach them as files. */
export interface SaveFiles {
  /** The names of earlier runs that have been kept, the latest first. */
  kept(): Promise<string[]>;
  /** A kept run, or with `null` the present one. */
  export(kept: string | null): Promise<File | Refusal>;
  /** Goes on with this save. The present run is kept. */
  import(file: File): Promise<Refusal | undefined>;
}

/** What the mod menu and the console need from a game, whether it runs behind a server or in the page. */
export interface ModsConnection {
  /** Absent until the game has started. It is replaced on each change, never changed in place. */
  readonly menu: MenuState | undefined;
  /** The latest lines, oldest first. */
  readonly logs: readonly LogEntry[];
  /** Calls the listener after `menu` or `logs` has changed, and for each notice and cue. Returns its undo. */
  watch(listener: (event: MenuEvent) => void): () => void;
  /** Like every request here, it resolves once `menu` shows the outcome, and it never rejects. */
  setEnabled(mod: string, enabled: boolean): Promise<Refusal | undefined>;
  /** Loads a mod again that was switched off for a fault. */
  retry(mod: string): Promise<Refusal | undefined>;
  /** Where listings say whether they are `trusted`: lets the player grant that, or take it back. */
  reviewTrust?(mod: string): void;
  /** `key` is `mod:name`, and `null` stands for the default. */
  setSetting(key: string, value: SettingValue | null): Promise<Refusal | undefined>;
  setLanguage(language: string): Promise<Refusal | undefined>;
  /** Resolves with the command's reply, which may be empty. */
  command(line: string): Promise<string | Refusal>;
  complete(line: string): Promise<Completion[]>;
  answer(answer: Answer): Promise<Refusal | undefined>;
  /** The player pressed a key that a mod has bound. `code` is a `KeyboardEvent.code`. */
  press(code: string): Promise<Refusal | undefined>;
  assetUrl(id: string): string | undefined;
  /** Present where mods can be installed. */
  library?: AskLibrary | undefined;
  /** Present where saves are kept in the browser. */
  saves?: SaveFiles | undefined;
}
