import { isEqual, pickBy } from 'es-toolkit';
import type { WebSocket } from 'ws';
import type { Bundle } from '../../kernel/bundle.js';
import { type Refusal, refuse } from '../../kernel/declarations.js';
import type { SettingValue } from '../../kernel/world.js';
import { changesBetween } from '../../kernel/world.js';
import type { FoundMod } from '../../loader/index.js';
import type { EditListener } from '../../server/folders.js';
import type { Herald } from '../../server/herald.js';
import type { PageRequest, Reply } from '../../server/protocol.js';
import { chooseSetting } from '../../server/setting-changes.js';
import type { Subject, Tabs } from '../../server/tabs.js';
import { type Turn, takeTurns } from '../../server/turns.js';
import type { Choices } from '../../store/choices.js';
import type { ModFolder } from '../../store/mod-folder.js';
import type { Profile } from '../../store/profile.js';
import type { SettingsFolder } from '../../store/settings.js';
import type { Container } from '../container.js';
import type { Draft } from '../draft.js';
import { injectRuntime } from '../page/inject.js';
import type { PageBoot, PageMods, ToPage } from '../page/link.js';
import { type Grants, untrusted } from '../trust.js';
import { digestOf, type Edition, editionOf } from './edition.js';
import { type Overview, overviewOf } from './overview.js';
import { PageReports } from './page-reports.js';
import type { Pages } from './pages.js';

/** Games have no folder of this name, and some have a `socket`. */
export const SOCKET_PATH = '/.modloom/socket';

/** All that a modded game stands on. */
export interface Fixtures {
  game: Container;
  urls: { game: string; menu: string };
  cacheDir: string;
  /** It counts every mod that is not trusted as switched off. */
  mods: ModFolder;
  grants: Grants;
  settings: SettingsFolder;
  choices: Choices;
  profile: Profile;
  /** The mod menus. */
  tabs: Tabs;
  pages: Pages;
  herald: Herald;
  /** For what the pages have said themselves. */
  echo: Herald;
}

/** A finished game's mods, kept in step with the files on disk, the game's pages and the mod menus. */
export class ModdedGame implements Subject, EditListener {
  readonly #fixtures: Fixtures;
  readonly #reports: PageReports;
  readonly #turn: Turn;
  #edition: Edition;
  /** The settings that the pages have been given. */
  #applied: Record<string, SettingValue> = {};
  #overview: Overview;

  private constructor(fixtures: Fixtures, edition: Edition) {
    const { echo, herald, profile } = fixtures;
    this.#fixtures = fixtures;
    this.#edition = edition;
    this.#turn = takeTurns(herald, async () => this.#settle());
    this.#reports = new PageReports({
      herald: echo,
      profile,
      mayRun: (id) => this.trusted(id) !== undefined,
      stateChanged: () => void this.#catchUp(),
    });
    this.#overview = overviewOf(fixtures, { edition, state: undefined, chosen: {} });
  }

  static async start(fixtures: Fixtures): Promise<ModdedGame> {
    const { game, mods, grants, cacheDir } = fixtures;
    const modded = new ModdedGame(fixtures, await editionOf(game, mods, grants, cacheDir));
    await modded.#publish();
    return modded;
  }

  /** The mod with this id, if the player trusts it. */
  trusted(id: string): FoundMod | undefined {
    return this.#fixtures.grants.has(id) ? this.#find(id) : undefined;
  }

  /** The files to serve. A page that is `opening` waits for changes that are under way. */
  async draft(opening: boolean): Promise<Draft> {
    if (opening) await this.#catchUp();
    return this.#edition.draft;
  }

  /** A page of the game has connected. `mark` is the one that its boot gave it. */
  admit(socket: WebSocket, mark: string): void {
    const { pages, choices } = this.#fixtures;
    const defaults = Object.fromEntries(this.#overview.screen.settings.map(({ key }) => [key, null]));
    const greeting: ToPage[] = [
      { type: 'settings', values: { ...defaults, ...this.#applied } },
      { type: 'language', language: choices.language ?? 'en' },
      { type: 'mods', ...this.#pageMods() },
    ];
    pages.admit(socket, mark, greeting, {
      hear: (message) => this.#reports.hear(message),
      left: () => void this.#catchUp(),
    });
    void this.#catchUp();
  }

  hello(): ReturnType<Subject['hello']> {
    const { screen, catalogue } = this.#overview;
    return { screen, catalogue };
  }

  /** Takes a request from the mod menu or the trust prompt, and never from the game's page. */
  answer(request: PageRequest): Promise<Reply | Refusal> {
    return this.#turn(() => this.#handle(request));
  }

  async modsEdited(paths: readonly string[]): Promise<void> {
    await this.#turn(async () => {
      await this.#fixtures.mods.refresh(paths);
      return this.#republish();
    });
  }

  async settingsEdited(paths: readonly string[]): Promise<void> {
    await this.#turn(async () => {
      this.#fixtures.settings.refresh(paths);
      return {};
    });
  }

  close(): void {
    this.#reports.close();
  }

  async #handle(request: PageRequest): Promise<Reply | Refusal> {
    const { mods, settings, choices, pages } = this.#fixtures;
    switch (request.type) {
      case 'enable': {
        const found = this.#find(request.mod);
        if (!found) return unknownMod(request.mod);
        if (!this.trusted(request.mod)) return refuse(untrusted(found.manifest).message, 'not-trusted');
        await mods.setEnabled(request.mod, request.enabled);
        return this.#republish();
      }
      case 'retry':
        pages.tell({ type: 'retry', mod: request.mod });
        return {};
      case 'setting':
        return chooseSetting(request, this.#overview.screen.settings, settings);
      case 'language':
        choices.setLanguage(request.language);
        pages.tell({ type: 'language', language: request.language });
        return {};
      case 'action':
        if (request.name === 'trust' || request.name === 'revoke') {
          return this.#setTrust(String(request.args), request.name === 'trust');
        }
        if (request.name !== 'reload') break;
        pages.tell({ type: 'reload' });
        return {};
    }
    return refuse("That is done in the game's own page.", 'bad-request');
  }

  async #setTrust(id: string, trusted: boolean): Promise<Reply | Refusal> {
    const { mods, grants, herald } = this.#fixtures;
    const found = this.#find(id);
    if (!found) return unknownMod(id);
    herald.note(`${found.manifest.name} is ${trusted ? 'now' : 'no longer'} trusted.`);
    if (trusted) {
      grants.grant([id]);
      await mods.setEnabled(id, true);
    } else {
      grants.revoke(id);
      await mods.replan();
    }
    return this.#republish();
  }

  /** Makes a new edition after the mods have changed. */
  async #republish(): Promise<Reply> {
    const { game, mods, grants, cacheDir, pages, herald } = this.#fixtures;
    const before = this.#bundles;
    this.#edition = await editionOf(game, mods, grants, cacheDir);
    await this.#publish();
    herald.modsChanged(before, this.#bundles, new Set(this.#overview.problems.map(({ mod }) => mod)));
    if (pages.stale) herald.note("The game's files have changed. Reload its page to see that.");
    return {};
  }

  /** Readies the edition for new pages, and gives the open ones what they can take of it without a reload. */
  async #publish(): Promise<void> {
    const { pages } = this.#fixtures;
    await injectRuntime(this.#edition.draft, () => this.#boot());
    // A mod may read its settings while it loads.
    this.#settle();
    pages.tell({ type: 'mods', ...this.#pageMods() });
    pages.serve(this.#mark);
  }

  /** Brings the settings files and the pages into agreement, and tells the menus what has become of the mods. */
  #settle(): void {
    const { settings, pages, herald, echo, tabs } = this.#fixtures;
    settings.declare(this.#reports.state?.screen.settings ?? []);
    const wanted = settings.valuesFor(this.#bundles);
    const values = changesBetween(this.#applied, wanted);
    this.#applied = wanted;
    if (values) pages.tell({ type: 'settings', values });

    const before = this.#overview;
    this.#overview = overviewOf(this.#fixtures, { edition: this.#edition, state: this.#reports.state, chosen: wanted });
    const { screen, catalogue, problems, remarks } = this.#overview;
    herald.review(problems);
    echo.review(remarks);
    if (!isEqual(catalogue, before.catalogue)) tabs.tell({ type: 'menu', catalogue });
    if (!isEqual(screen, before.screen)) tabs.tell({ type: 'screen', screen, cues: [] });
  }

  #pageMods(): PageMods {
    const { mods, listings, draft } = this.#edition;
    const { problems, waiting } = this.#overview;
    return { mods, listings, problems: [...problems, ...waiting], conflicts: draft.conflicts };
  }

  #boot(): PageBoot {
    const { game, urls, profile, choices } = this.#fixtures;
    this.#reports.save();
    return {
      ...this.#pageMods(),
      game: { id: 'game', version: game.version ?? '0.0.0' },
      settings: this.#applied,
      profile: pickBy(
        profile.storage,
        (_, key) => this.trusted(key.split(':')[0] ?? '') !== undefined,
      ) as PageBoot['profile'],
      language: choices.language ?? 'en',
      link: { socketUrl: `${SOCKET_PATH}?${this.#mark}`, menuUrl: `${urls.menu}/` },
    };
  }

  /** Stands for all of a page that only a reload can change. */
  get #mark(): string {
    return digestOf(`${this.#edition.fingerprint} ${this.#fixtures.urls.menu}`);
  }

  get #bundles(): Bundle[] {
    return this.#edition.mods.map(({ bundle }) => bundle);
  }

  #find(id: string): FoundMod | undefined {
    return this.#fixtures.mods.mods.find(({ found }) => found.manifest.id === id)?.found;
  }

  #catchUp(): Promise<unknown> {
    return this.#turn(async () => ({}));
  }
}

function unknownMod(id: string): Refusal {
  return refuse(`There is no mod "${id}".`, 'unknown-mod');
}
