import { pickBy, throttle } from 'es-toolkit';
import type { Problem } from '../../kernel/problem.js';
import type { Inputs } from '../../kernel/world.js';
import { rateLimit } from '../../runtime/rate-limit.js';
import type { Herald } from '../../server/herald.js';
import type { Profile } from '../../store/profile.js';
import type { FromPage } from '../page/link.js';
import { LARGEST_MESSAGE } from './pages.js';

export type PageState = Omit<Extract<FromPage, { type: 'state' }>, 'type'>;

interface Hearers {
  /** It must not tell the pages, which know. */
  herald: Herald;
  profile: Profile;
  /** Whether there is such a mod, and it is trusted. */
  mayRun(mod: string): boolean;
  stateChanged(): void;
}

const LINES_A_SECOND = 500;
const CHARACTERS_A_SECOND = 500_000;
/** A page may report in every frame, and the disk follows at this many milliseconds. */
const PACE = 100;
/** What the log calls anything in the page that is not one of its mods. */
const PAGE = 'page';

/** Takes what the game's pages say, as far as it concerns mods that may run there, and at a pace that the disk can bear. */
export class PageReports {
  /** The latest. */
  state: PageState | undefined;
  readonly #hearers: Hearers;
  readonly #admitsLine = rateLimit(LINES_A_SECOND);
  readonly #admitsText = rateLimit(CHARACTERS_A_SECOND);
  readonly #stateChanged = throttle(() => this.#hearers.stateChanged(), PACE);
  readonly #saveSoon = throttle(() => this.save(), PACE);
  readonly #warned = new Set<string>();
  #unsaved: Inputs['profile'] | undefined;

  constructor(hearers: Hearers) {
    this.#hearers = hearers;
  }

  hear(message: FromPage): void {
    const { herald, mayRun } = this.#hearers;
    switch (message.type) {
      case 'log': {
        const { mod, level, text } = message.entry;
        if (this.#admits(text)) herald.log({ mod: mayRun(mod) ? mod : PAGE, level, text });
        break;
      }
      case 'problem':
        if (this.#admits(JSON.stringify(message.problem))) herald.problem(this.#attributed(message.problem));
        break;
      case 'state': {
        const { running, faults, screen } = message;
        // A setting's mod becomes the name of a file.
        const settings = screen.settings.filter(({ key, mod, name }) => mayRun(mod) && key === `${mod}:${name}`);
        const warnings = screen.warnings.slice(0, LINES_A_SECOND).map((problem) => this.#attributed(problem));
        this.state = {
          running,
          faults: faults.filter(({ mod = '' }) => mayRun(mod)),
          screen: { ...screen, settings, warnings },
        };
        this.#stateChanged();
        break;
      }
      case 'profile':
        this.#unsaved = pickBy(message.profile, (_, key) => mayRun(key.split(':')[0] ?? '')) as Inputs['profile'];
        this.#saveSoon();
    }
  }

  /** Writes what mods have stored and the disk lacks. */
  save(): void {
    const { profile } = this.#hearers;
    const storage = this.#unsaved;
    this.#unsaved = undefined;
    if (!storage) return;
    if (JSON.stringify({ ...profile.storage, ...storage }).length <= LARGEST_MESSAGE) profile.save(storage);
    else this.#warn('storage-full', `Mods may store ${LARGEST_MESSAGE / 2 ** 20} MB in all, so some was not saved.`);
  }

  close(): void {
    this.#stateChanged.cancel();
    this.#saveSoon.cancel();
    this.save();
  }

  #admits(text: string): boolean {
    if (this.#admitsLine() && this.#admitsText(text.length)) return true;
    this.#warn(
      'too-fast',
      `The page logs over ${LINES_A_SECOND} lines a second, or very long ones. Some are left out.`,
    );
    return false;
  }

  #attributed(problem: Problem): Problem {
    return this.#hearers.mayRun(problem.mod ?? '') ? problem : { ...problem, mod: PAGE };
  }

  #warn(code: string, message: string): void {
    if (!this.#warned.has(code)) this.#hearers.herald.problem({ code, severity: 'warning', message });
    this.#warned.add(code);
  }
}
