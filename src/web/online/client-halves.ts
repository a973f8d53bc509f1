import { isEqual, mapKeys } from 'es-toolkit';
import type { AssetFile } from '../../kernel/assets.js';
import type { Bundle } from '../../kernel/bundle.js';
import { isRecord, type Json } from '../../kernel/data.js';
import { isRefusal, type Refusal } from '../../kernel/declarations.js';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import type { Cue } from '../../kernel/stage.js';
import type { SettingValue } from '../../kernel/world.js';
import { changesBetween } from '../../kernel/world.js';
import type { SeatState } from '../../online/platform.js';
import type { Action } from '../../runtime/game.js';
import {
  type ClientActions,
  type ClientCue,
  type ClientView,
  MATCH_SETTING,
  type Sight,
} from '../../runtime/match/client-protocol.js';
import type { LogEntry, MenuEvent, Notice } from '../../runtime/menu.js';
import type { Input } from '../../runtime/record.js';
import type { Runner } from '../../runtime/runner.js';
import type { Screen } from '../../runtime/screen.js';
import { Session } from '../../runtime/session.js';
import { Listeners, Signal } from '../signal.js';
import { CardPrompt } from './card-prompt.js';
import { Kept } from './kept.js';
import type { Ask } from './line.js';
import type { MatchConnection } from './match-connection.js';
import { openSandbox } from './sandbox.js';

type Settings = Record<string, SettingValue>;

/** The client halves that should run. */
export interface Lineup {
  bundles: readonly Bundle[];
  /** The server halves' settings, by `mod:name`. */
  settings: Settings;
  language: string;
}

export interface Surroundings {
  ask: Ask;
  assetUrl(file: AssetFile): string | undefined;
  openRunner?(): Promise<Runner>;
}

const MOST_LOGS = 1000;
const preferences = new Kept<{ values: Settings }>('modloom-client-settings', ({ values }) => isRecord(values));

/**
 * The client halves of one match, in a sandbox that starts when the first one comes. Calls take effect in the order
 * made. Whatever goes wrong in there is told to the player, and the match goes on.
 */
export class ClientHalves {
  readonly events = new Listeners<[MenuEvent]>();
  readonly menus = new Signal<MatchConnection['menus']>([]);
  readonly logs: LogEntry[] = [];
  readonly assetUrl: Surroundings['assetUrl'];
  screen: Screen<ClientView> | undefined;
  readonly #surroundings: Surroundings;
  readonly #card = new CardPrompt();
  readonly #undos: (() => void)[] = [];
  #lineup: Lineup = { bundles: [], settings: {}, language: 'en' };
  #preferred = preferences.read()?.values ?? {};
  /** The settings that the sandbox has been given. */
  #applied: Settings = {};
  #seen: { match: string; sight: Sight } | undefined;
  #session: Session | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
    this.assetUrl = surroundings.assetUrl;
  }

  /** Why halves are switched off. */
  get faults(): Problem[] {
    return this.#session?.faults.map(forThisPlayer) ?? [];
  }

  /** What is asked while the lineup is still being fetched waits for it. */
  field(coming: Lineup | Promise<Lineup>): void {
    void this.#turn(async () => {
      const before = this.#lineup;
      this.#lineup = await coming;
      const { bundles, language } = this.#lineup;
      if (!this.#session) return this.#start();
      await this.#applySettings();
      if (language !== before.language) await this.#session.play({ type: 'language', language });
      await this.#session.setMods(bundles);
      await this.#refresh();
    });
  }

  show({ match, screen: { seat, view, storage } }: SeatState<unknown>, cues: readonly Cue[]): void {
    const sight = { seat, view: view as Json, storage };
    void this.#turn(async () => {
      const before = this.#seen;
      this.#seen = { match, sight };
      if (!before) await this.#start();
      else if (before.match !== match) await this.#session?.restart({ options: sight });
      if (before && !isEqual(before, this.#seen)) await this.#refresh();
      for (const cue of cues) if (cue.type === 'message') await this.#act('deliver', cue as ClientActions['deliver']);
    });
  }

  consult(event: 'orderCreated' | 'commit', action: Action): Promise<Refusal | undefined> {
    return this.#turn(async () => {
      const refusal = await this.#act(event, action);
      // A failure of the sandbox itself must not keep anyone from playing.
      return refusal?.refused === 'game-fault' ? undefined : refusal;
    });
  }

  presentCard(card: string): ReturnType<MatchConnection['presentCard']> {
    const [mod = ''] = card.split(':');
    return this.#card.open(mod, async (ticket) => {
      await this.#turn(() => this.#act('playCard', { mod, card, ticket }));
      return this.screen;
    });
  }

  play(input: Input): Promise<Refusal | undefined> {
    return this.#turn(() => this.#play(input));
  }

  setSetting(key: string, value: SettingValue | null): Promise<undefined> {
    const { [key]: _, ...others } = this.#preferred;
    this.#preferred = value === null ? others : { ...others, [key]: value };
    preferences.write({ values: this.#preferred });
    return this.#turn(() => this.#applySettings());
  }

  retry(mod: string): Promise<undefined> {
    return this.#turn(async () => {
      await this.#session?.forgive(mod);
      await this.#refresh();
      return undefined;
    });
  }

  tell(notice: Notice): void {
    this.events.tell({ type: 'notice', notice });
  }

  untilClosed(undo: () => void): void {
    this.#undos.push(undo);
  }

  close(): void {
    this.#closed = true;
    this.#card.drop();
    for (const undo of this.#undos.splice(0)) undo();
  }

  get #settings(): Settings {
    return { ...this.#preferred, ...mapKeys(this.#lineup.settings, (_, key) => MATCH_SETTING + key) };
  }

  async #start(): Promise<void> {
    const { bundles, language } = this.#lineup;
    if (!this.#seen || bundles.length === 0) return;
    const runner = await (this.#surroundings.openRunner ?? openSandbox)();
    if (this.#closed) return runner.close();
    this.untilClosed(() => void runner.close());
    this.#applied = this.#settings;
    this.#session = await Session.start({
      runner,
      game: { id: 'client-halves', version: '1.0.0' },
      mods: bundles,
      options: this.#seen.sight,
      inputs: { settings: this.#applied, language },
      listener: {
        screen: (screen, cues) => this.#draw(screen as Screen<ClientView>, cues as ClientCue[]),
        problem: (problem) => this.tell(forThisPlayer(problem)),
        log: (line) => {
          const entry = { ...line, time: Date.now() };
          if (this.logs.push(entry) > MOST_LOGS) this.logs.shift();
          this.events.tell({ type: 'log', entry });
        },
      },
    });
    await this.#refresh();
  }

  async #refresh(): Promise<void> {
    if (this.#seen) await this.#act('refresh', this.#seen.sight);
  }

  async #applySettings(): Promise<undefined> {
    const values = changesBetween(this.#applied, this.#settings);
    this.#applied = this.#settings;
    if (values) await this.#play({ type: 'settings', values });
    return undefined;
  }

  #draw(screen: Screen<ClientView>, cues: ClientCue[]): void {
    const menusBefore = this.screen?.view.menus ?? [];
    this.screen = screen;
    this.events.tell({ type: 'menu' });
    if (!isEqual(menusBefore, screen.view.menus)) {
      this.menus.value = screen.view.menus.map((menu) => ({
        ...menu,
        open: () => void this.#turn(() => this.#act('openMenu', menu)),
      }));
    }
    for (const cue of cues) {
      if (cue.type === 'send') void this.#send(cue);
      else if (cue.type === 'card') this.#card.hear(cue);
      else if (cue.type === 'sound') this.events.tell({ type: 'cue', cue });
      else this.tell({ code: 'refused', severity: 'warning', message: cue.message });
    }
    this.#card.review(screen);
  }

  async #send({ mod, name, payload, ticket, replyTo }: Extract<ClientCue, { type: 'send' }>): Promise<void> {
    const result = await this.#surroundings.ask({ type: 'message', mod, name, payload, replyTo });
    const outcome = isRefusal(result) ? { refusal: result } : { value: result.value };
    if (ticket !== undefined) await this.#turn(() => this.#act('reply', { ticket, ...outcome }));
  }

  #act<Name extends keyof ClientActions>(name: Name, args: ClientActions[Name]): Promise<Refusal | undefined> {
    return this.#play({ type: 'action', name, args: args as Json });
  }

  async #play(input: Input): Promise<Refusal | undefined> {
    const outcome = await this.#session?.play(input);
    return isRefusal(outcome) ? outcome : undefined;
  }

  #turn<T>(work: () => Promise<T>): Promise<T | undefined> {
    const result = this.#queue
      .then(() => (this.#closed ? undefined : work()))
      .catch((error: unknown) => {
        if (this.#closed) return undefined;
        if (!(error instanceof ProblemError)) reportError(error);
        else for (const problem of error.problems) this.tell(problem);
        return undefined;
      });
    this.#queue = result;
    return result;
  }
}

function forThisPlayer(problem: Problem): Problem {
  return problem.mod
    ? { ...problem, message: `${problem.message} Only this page is without it: the match goes on.` }
    : problem;
}
