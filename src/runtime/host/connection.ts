import type { AssetFile } from '../../kernel/assets.js';
import type { Completion } from '../../kernel/commands.js';
import { own } from '../../kernel/data.js';
import { type Refusal, refuse } from '../../kernel/declarations.js';
import type { LogLine } from '../../kernel/stage.js';
import { canonical } from '../../kernel/text.js';
import type { Answer } from '../../kernel/windows.js';
import type { SettingValue } from '../../kernel/world.js';
import type { LogEntry, MenuEvent, MenuState, ModsConnection } from '../menu.js';
import { modScreenOf } from '../screen.js';
import type { HostedMods } from './hosted-mods.js';

const MOST_LOGS = 500;
/** A game may fire events in every frame. Panels follow it at this many milliseconds. */
const REDRAW = 100;
const PLAYER = { privileges: ['*'] };

/** Serves the mod menu and the console from a kernel in the same page. */
export class HostConnection implements ModsConnection {
  logs: readonly LogEntry[] = [];
  readonly #mods: HostedMods;
  readonly #assetUrl: (file: AssetFile) => string | undefined;
  readonly #listeners = new Set<(event: MenuEvent) => void>();
  #menu: MenuState | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(mods: HostedMods, assetUrl: (file: AssetFile) => string | undefined) {
    this.#mods = mods;
    this.#assetUrl = assetUrl;
  }

  get menu(): MenuState {
    const mods = this.#mods;
    if (this.#menu) return this.#menu;
    const screen = mods.recovering(() => mods.kernel.preview(() => modScreenOf(mods.kernel)));
    this.#menu = { ...screen, ...mods.catalogue, conflicts: [...mods.conflicts, ...screen.conflicts] };
    return this.#menu;
  }

  watch(listener: (event: MenuEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  setEnabled(mod: string, enabled: boolean): Promise<Refusal | undefined> {
    return this.#request(async () => {
      if (!this.#mods.has(mod)) return refuse(`There is no mod "${mod}".`, 'unknown-mod');
      await this.#mods.setEnabled(mod, enabled);
    });
  }

  retry(mod: string): Promise<Refusal | undefined> {
    return this.setEnabled(mod, true);
  }

  setSetting(key: string, value: SettingValue | null): Promise<Refusal | undefined> {
    const { settings } = this.#mods.kernel.parts;
    return this.#request(async () => {
      const refusal = value === null ? undefined : settings.refusal(key, value);
      if (refusal) return refusal;
      settings.set({ [key]: value });
      await this.#mods.catchUp();
    });
  }

  setLanguage(language: string): Promise<Refusal | undefined> {
    return this.#request(async () => {
      this.#mods.kernel.stage.world.language = canonical(language);
      await this.#mods.catchUp();
      return undefined;
    });
  }

  command(line: string): Promise<string | Refusal> {
    return this.#request(() => this.#mods.kernel.parts.commands.run(line, PLAYER));
  }

  async complete(line: string): Promise<Completion[]> {
    const { kernel } = this.#mods;
    try {
      return this.#mods.asGame(() => kernel.preview(() => kernel.parts.commands.complete(line, PLAYER)));
    } catch {
      return [];
    }
  }

  answer(answer: Answer): Promise<Refusal | undefined> {
    return this.#request(() => this.#mods.kernel.parts.windows.answer(answer));
  }

  press(code: string): Promise<Refusal | undefined> {
    return this.#request(() => void this.#mods.kernel.parts.settings.press(code));
  }

  assetUrl(id: string): string | undefined {
    const file = own(this.#mods.kernel.parts.assets.table(), id);
    return file && this.#assetUrl(file);
  }

  emit(event: MenuEvent): void {
    for (const listener of [...this.#listeners]) listener(event);
  }

  log(line: LogLine): LogEntry {
    const entry = { ...line, time: Date.now() };
    this.logs = [...this.logs.slice(1 - MOST_LOGS), entry];
    this.emit({ type: 'log', entry });
    return entry;
  }

  /** The menu has changed. */
  redraw(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#menu = undefined;
    this.emit({ type: 'menu' });
  }

  /** Mods have run, so what their panels show may have changed. */
  redrawSoon(): void {
    if (this.#listeners.size === 0) this.#menu = undefined;
    else this.#timer ??= setTimeout(() => this.redraw(), REDRAW);
  }

  async #request<R>(action: () => R | Promise<R>): Promise<R | Refusal> {
    try {
      return await this.#mods.asGame(action);
    } catch (error) {
      return refuse(error instanceof Error ? error.message : String(error), 'failed');
    } finally {
      this.redraw();
    }
  }
}
