import { clientHalfOf } from '../kernel/bundle.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import type { Problem } from '../kernel/problem.js';
import { cuesFor } from '../kernel/seats.js';
import type { Cue } from '../kernel/stage.js';
import { changesBetween, type SettingValue } from '../kernel/world.js';
import type { LibraryState } from '../runtime/library.js';
import { differences, type RunFile } from '../runtime/run-file.js';
import type { Screen } from '../runtime/screen.js';
import { type Errand, noSuchSave, type Session, type SessionListener } from '../runtime/session.js';
import { needsOfSave } from '../store/save-needs.js';
import { catalogueOf } from './catalogue.js';
import { bundlesOf, type Fixtures } from './fixtures.js';
import { loadMod } from './loadmod.js';
import type { PageRequest, Reply, ServedCatalogue } from './protocol.js';
import { keepRun, type Resumed, type ResumeOptions, resume } from './resume.js';
import { chooseSetting } from './setting-changes.js';
import { Shortfall } from './shortfall.js';
import type { Subject } from './tabs.js';
import { type Turn, takeTurns } from './turns.js';

/** The player at this computer may use every command. */
const PRIVILEGES = ['*'];
const PLAYING: PageRequest['type'][] = ['action', 'frame', 'concede', 'command', 'undo', 'newRun'];

/** A session kept in step with what is stored and the open pages. Changes take effect in the order asked. */
export class ServedGame implements Subject {
  readonly session: Session;
  /** Whether the run came from a save. */
  readonly continued: boolean;
  /** Whether bots see a run: one of them has started or loaded it, or a person has played since the launch. */
  underWay = false;
  /** Whether the run may hold a person's moves. */
  #byHand: boolean;
  readonly #fixtures: Fixtures;
  /** The one tab whose ticks a real-time game takes. */
  #driver: string | undefined;
  #opening: Cue[] = [];
  #shortfall: Shortfall;
  /** The settings that the run has been given. */
  #applied: Record<string, SettingValue>;
  #catalogue: ServedCatalogue = { listings: [], problems: [], assetRoots: {} };
  /** What the catalogue was made from. */
  #listed: unknown[] = [];
  /** Anything that is done may cost a mod its place, or add a setting. */
  readonly #turn: Turn;

  private constructor(fixtures: Fixtures, resumed: Resumed, applied: Record<string, SettingValue>) {
    this.#fixtures = fixtures;
    this.session = resumed.session;
    this.continued = resumed.continued;
    this.#byHand = resumed.continued;
    this.#shortfall = new Shortfall(resumed.problems, resumed.needs, this.session.mods);
    this.#applied = applied;
    this.#turn = takeTurns(fixtures.herald, () => this.#settle());
  }

  /** Throws a `ProblemError` when the game cannot start. */
  static async start(fixtures: Fixtures, options: ResumeOptions): Promise<ServedGame> {
    const { game, runner, settings, choices, profile, save, tabs, herald } = fixtures;
    let served: ServedGame | undefined;
    const opening: Cue[] = [];
    const listener: SessionListener = {
      log: (line) => herald.log(line),
      problem: (problem) => herald.problem(problem),
      profile: (storage) => profile.save(storage),
      screen(screen, cues) {
        const seen = screen.match ? cuesFor(screen.match.seat, cues) : cues;
        tabs.tell({ type: 'screen', screen: forPage(screen), cues: seen });
        if (served) served.#saveSoon();
        else if (screen.match) opening.push(...seen);
      },
    };
    const mods = bundlesOf(fixtures);
    const inputs = { settings: settings.valuesFor(mods), profile: profile.storage, language: choices.language ?? 'en' };
    herald.review(fixtures.mods.problems);
    const grant = async (request: Errand): Promise<Reply | Refusal> => (served ? served.#grant(request) : {});
    const resumed = await resume(save, { game, runner, mods, inputs, listener, grant }, options);
    for (const problem of resumed.problems) herald.problem(problem);
    if (resumed.keptAs) herald.note(`The save as it was is kept as ${resumed.keptAs}`);
    served = new ServedGame(fixtures, resumed, inputs.settings);
    if (!resumed.continued) served.#opening = opening;
    served.#saveSoon();
    await served.#settle();
    return served;
  }

  /** The mods that the open save needs, and that are absent or switched off. */
  get lacking(): LibraryState['missing'] {
    return this.#shortfall.lackingIn(this.#catalogue.listings);
  }

  hello(): ReturnType<Subject['hello']> {
    const opening = this.underWay ? [] : this.#opening;
    return { screen: forPage(this.session.screen), catalogue: this.#catalogue, opening };
  }

  answer(request: PageRequest): Promise<Reply | Refusal> {
    const { screen } = this.session;
    const work = async (): Promise<Reply | Refusal> => {
      const reply = await this.#handle(request);
      if (!isRefusal(reply) && PLAYING.includes(request.type)) this.underWay = this.#byHand = true;
      return reply;
    };
    return this.#turn(work, () => request.type !== 'frame' || this.session.screen !== screen);
  }

  /** Does a bot's work in the same queue as the pages' requests. */
  inTurn(work: () => Promise<Reply | Refusal>): Promise<Reply | Refusal> {
    return this.#turn(work);
  }

  /** Call it within a turn. Only a run that a person has played is kept, since a bot may start thousands. */
  async replaceForBot(replace: () => Promise<Reply | Refusal>): Promise<Reply | Refusal> {
    const outcome = await (this.#byHand ? this.#replaceRun(replace) : replace());
    if (isRefusal(outcome)) return outcome;
    this.underWay = true;
    this.#byHand = false;
    this.#shortfall = new Shortfall();
    return outcome;
  }

  /** Goes on with a save that the player has brought, in the place of this run, which is kept. */
  openRun(file: RunFile): Promise<Reply | Refusal> {
    return this.#turn(() => this.#open(file));
  }

  /** Files in the mod folders have changed. */
  async modsEdited(paths: readonly string[]): Promise<void> {
    await this.#turn(async () => {
      await this.#fixtures.mods.refresh(paths);
      return this.#loadMods();
    });
  }

  /** Files in the settings folder have changed. */
  async settingsEdited(paths: readonly string[]): Promise<void> {
    await this.#turn(async () => {
      this.#fixtures.settings.refresh?.(paths);
      return {};
    });
  }

  async #handle(request: PageRequest): Promise<Reply | Refusal> {
    const { session } = this;
    switch (request.type) {
      case 'action':
      case 'answer':
      case 'key':
      case 'message':
      case 'timeUp':
        return session.play(request);
      case 'frame': {
        if (request.whole) this.#driver = request.tab;
        if (request.tab !== this.#driver) return refuse('The game is being played in another tab.', 'other-tab');
        const frame = await session.frame(request);
        return isRefusal(frame) ? frame : { frame };
      }
      case 'concede':
        return session.play({ type: 'concede', seat: 0 });
      case 'command':
        return session.play({ ...request, privileges: PRIVILEGES });
      case 'complete':
        return { completions: await session.complete(request.line, PRIVILEGES) };
      case 'query':
        return session.query(request.name, request.args);
      case 'undo':
        return session.undo();
      case 'newRun':
        return this.#replaceRun(() =>
          session.restart({ seed: request.seed?.trim() || undefined, options: request.options }),
        );
      case 'setting':
        return chooseSetting(request, session.screen.settings, this.#fixtures.settings);
      case 'language': {
        const outcome = await session.play(request);
        if (!isRefusal(outcome)) this.#fixtures.choices.setLanguage(request.language);
        return outcome;
      }
      case 'enable': {
        const known = await this.#fixtures.mods.setEnabled(request.mod, request.enabled);
        return known ? this.#loadMods() : refuse(`There is no mod "${request.mod}".`, 'unknown-mod');
      }
      case 'retry':
        return this.#changingMods(() => session.forgive(request.mod));
      case 'library':
        return refuse('Mods cannot be installed here.', 'no-library');
    }
  }

  /** Does what an action has asked for, within that action's turn. */
  async #grant(request: Errand): Promise<Reply | Refusal> {
    const { session } = this;
    const { save, mods } = this.#fixtures;
    switch (request.type) {
      case 'restart':
        return this.#replaceRun(() => session.restart());
      case 'save':
        return save.writeNamed(request.name, session.file()).then(
          () => ({}),
          (error: Error) => refuse(`The game could not be saved: ${error.message}`, 'not-saved'),
        );
      case 'load': {
        const saved = await save.readNamed(request.name);
        if (!saved) return noSuchSave(request.name);
        if (saved.ok) return this.#open(saved.value);
        return refuse(saved.problems.map(({ message }) => message).join('\n'), 'unreadable-save');
      }
      case 'loadmod': {
        const load = () => this.#loadMods().then(() => ({ running: session.mods, faults: session.faults }));
        const { done, text } = await loadMod(request.path, { mods, load });
        return done ? { text } : refuse(text, 'not-loaded');
      }
    }
  }

  async #open(file: RunFile): Promise<Reply | Refusal> {
    const outcome = await this.#replaceRun(() => this.session.load(file));
    if (isRefusal(outcome)) return outcome;
    const problems = differences(file, this.session.mods);
    for (const problem of problems) this.#fixtures.herald.problem(problem);
    this.#shortfall = new Shortfall(problems, needsOfSave(file), this.session.mods);
    return outcome;
  }

  async #replaceRun(replace: () => Promise<Reply | Refusal>): Promise<Reply | Refusal> {
    const { save, herald } = this.#fixtures;
    const ended = this.session.file();
    await save.flush();
    const outcome = await replace();
    if (isRefusal(outcome)) return outcome;
    const replay = keepRun(save, ended);
    if (replay) herald.note(`The last run is kept as ${replay}`);
    this.#shortfall = new Shortfall();
    return outcome;
  }

  #loadMods(): Promise<Reply> {
    return this.#changingMods(async () => {
      // A mod may read its settings while it loads.
      await this.#applySettings();
      await this.session.setMods(bundlesOf(this.#fixtures));
    });
  }

  async #changingMods(change: () => Promise<void>): Promise<Reply> {
    const before = this.session.mods;
    await change();
    const after = this.session.mods;
    this.#shortfall.meet(after);
    await this.#settle();
    const troubled = [...this.#standingProblems(), ...this.session.faults];
    this.#fixtures.herald.modsChanged(before, after, new Set(troubled.map(({ mod }) => mod)));
    return {};
  }

  /** Brings the settings files and the run into agreement, and tells the pages what has become of the mods. */
  async #settle(): Promise<void> {
    const { mods, settings, herald, tabs } = this.#fixtures;
    const { session } = this;
    settings.declare?.(session.screen.settings);
    await this.#applySettings();
    const standing = this.#standingProblems();
    herald.review([...standing, ...forPage(session.screen).warnings]);
    const problems = [...session.faults, ...standing, ...this.#shortfall.problems];
    // This runs after every move, and with hundreds of mods making the list would cost more than the move.
    const sources = [mods.mods, ...session.mods, ...problems];
    if (sources.length === this.#listed.length && sources.every((source, at) => source === this.#listed[at])) return;
    this.#listed = sources;
    const before = JSON.stringify(this.#catalogue);
    this.#catalogue = catalogueOf(mods.path, mods.mods, session.mods, problems, this.#fixtures.iconOf);
    if (session.screen.match) this.#catalogue.clientHalves = session.mods.flatMap((mod) => clientHalfOf(mod) ?? []);
    if (JSON.stringify(this.#catalogue) !== before) tabs.tell({ type: 'menu', catalogue: this.#catalogue });
  }

  #standingProblems(): Problem[] {
    const running = new Set(this.session.mods.map(({ id }) => id));
    const { mods, settings } = this.#fixtures;
    return [...mods.problems, ...settings.problems.filter(({ mod = '' }) => running.has(mod))];
  }

  async #applySettings(): Promise<void> {
    const wanted = this.#fixtures.settings.valuesFor(bundlesOf(this.#fixtures));
    const values = changesBetween(this.#applied, wanted);
    this.#applied = wanted;
    if (values) await this.session.play({ type: 'settings', values });
  }

  #saveSoon(): void {
    this.#fixtures.save.changed(() => this.session.file());
  }
}

/** The settings files report a bad value themselves, with its line. */
function forPage(screen: Screen): Screen {
  return { ...screen, warnings: screen.warnings.filter(({ code }) => code !== 'bad-setting') };
}
