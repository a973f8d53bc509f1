import { own } from '../../kernel/data.js';
import { type Refusal, refuse } from '../../kernel/declarations.js';
import type { Problem } from '../../kernel/problem.js';
import type { SettingView } from '../../kernel/setting-kinds.js';
import type { Offer } from '../../online/wire.js';
import type { MenuEvent, MenuState, ModListing, ModsConnection } from '../../runtime/menu.js';
import { Listeners } from '../signal.js';
import { servedAssetUrl } from './fetch-half.js';
import type { OwnMods } from './own-mods.js';
import type { RoomLine } from './room-line.js';

const FIXED = refuse('The mods of a match and their settings were chosen when it was created.', 'fixed');
const NO_CONSOLE = refuse('An online match takes no commands.', 'no-commands');
const NOTHING = { windows: [], conflicts: [], warnings: [], problems: [], timings: {}, language: 'en', languages: [] };

/** The mod menu of a room. Its mods and their settings can be read, and only the player's own can be switched. */
export class RoomMods implements ModsConnection {
  menu: MenuState;
  readonly logs = [];
  readonly close: () => void;
  readonly #line: RoomLine<unknown>;
  readonly #offer: Offer;
  readonly #ownMods: OwnMods;
  readonly #events = new Listeners<[MenuEvent]>();
  readonly #faults: Problem[] = [];

  constructor(line: RoomLine<unknown>, offer: Offer, ownMods: OwnMods) {
    this.#line = line;
    this.#offer = offer;
    this.#ownMods = ownMods;
    this.menu = this.#menu();
    this.close = ownMods.changes.add(() => this.#changed());
    line.subscribe((cues) => {
      this.#changed();
      for (const cue of cues) this.#events.tell({ type: 'cue', cue });
    });
    line.faults.add(({ mod, message }) => {
      const notice: Problem = { code: 'mod-fault', severity: 'error', mod, message };
      this.#faults.push(notice);
      this.#changed();
      this.#events.tell({ type: 'notice', notice });
    });
  }

  /** The host's form, as it was filled in. */
  get settings(): SettingView[] {
    const chosen = this.#line.welcome?.settings ?? {};
    const forms = this.#offer.mods.flatMap(({ id, settings }) => (this.has(id) ? settings : []));
    return forms.map((setting) => ({ ...setting, value: own(chosen, setting.key) ?? setting.value }));
  }

  has(mod: string): boolean {
    return this.#line.welcome?.mods.some(({ id }) => id === mod) ?? false;
  }

  readonly watch = (listener: (event: MenuEvent) => void): (() => void) => this.#events.add(listener);
  readonly setEnabled = async (mod: string, on: boolean): Promise<Refusal | undefined> =>
    this.has(mod) ? FIXED : this.#ownMods.setEnabled(mod, on);
  readonly retry = async (): Promise<Refusal> => FIXED;
  readonly setSetting = this.retry;
  readonly setLanguage = this.retry;
  readonly answer = this.retry;
  readonly press = async (): Promise<undefined> => undefined;
  readonly command = async (): Promise<Refusal> => NO_CONSOLE;
  readonly complete = async (): Promise<never[]> => [];

  assetUrl(id: string): string | undefined {
    const file = own(this.menu.assets, id);
    return file && servedAssetUrl(this.#line.welcome?.mods ?? [], file);
  }

  #changed(): void {
    this.menu = this.#menu();
    this.#events.tell({ type: 'menu' });
  }

  #menu(): MenuState {
    const room = (this.#line.welcome?.mods ?? []).map((tag) => {
      const description = this.#offer.mods.find(({ id }) => id === tag.id)?.description;
      return { ...tag, description, enabled: true, offered: true };
    });
    const mine = this.#ownMods.list.filter(({ id }) => !this.has(id));
    const listings = [...room, ...mine].map(({ id, name, version, description, enabled, offered }): ModListing => {
      const problems = this.#faults.filter(({ mod }) => mod === id);
      const running = enabled && problems.length === 0;
      return {
        id,
        name,
        version,
        description,
        enabled,
        running,
        problems,
        bundled: offered,
        authors: [],
        kind: 'addon',
      };
    });
    return { ...NOTHING, listings, settings: this.settings, assets: this.#line.state?.screen.assets ?? {} };
  }
}
