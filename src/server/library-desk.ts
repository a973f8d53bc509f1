// It runs in a browser too.
import type { Json } from '../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import { ProblemError } from '../kernel/problem.js';
import type { LibraryState } from '../runtime/library.js';
import { callLibrary } from '../store/library/calls.js';
import type { Library } from '../store/library/library.js';
import type { Herald } from './herald.js';
import type { PageRequest, Reply } from './protocol.js';
import type { Subject } from './tabs.js';
import { bugReport } from './turns.js';

interface Fixtures {
  /** Gets every request that is not the library's. */
  game: Subject & { readonly lacking?: LibraryState['missing'] };
  /** Its `onChange` is to tell the pages `{ type: 'library', state }`. */
  library: Library;
  herald: Pick<Herald, 'problem'>;
  /** Where the page may load a source's picture from. The default is the picture's own URL. */
  previewUrl?(url: string): string | undefined;
}

/** A game with a library beside it. The library's requests take no turn of the game's, so play goes on in a download. */
export class LibraryDesk implements Subject {
  readonly #fixtures: Fixtures;

  constructor(fixtures: Fixtures) {
    this.#fixtures = fixtures;
    this.#noteMissing();
  }

  hello(): ReturnType<Subject['hello']> {
    const { catalogue, ...rest } = this.#fixtures.game.hello();
    return { ...rest, catalogue: { ...catalogue, library: this.#fixtures.library.state } };
  }

  async answer(request: PageRequest): Promise<Reply | Refusal> {
    const reply = await (request.type === 'library' ? this.#ask(request) : this.#fixtures.game.answer(request));
    this.#noteMissing();
    return reply;
  }

  /** Call it when the mods have changed by other means, such as an install by another process. */
  async catchUp(): Promise<void> {
    try {
      await this.#fixtures.library.reread();
    } catch (error) {
      // Whoever loads the mods reports a ledger that cannot be read.
      if (!(error instanceof ProblemError)) throw error;
    }
    this.#noteMissing();
  }

  /** Updates the mods that are marked for it. Start it beside the game, since it takes as long as the sources do. */
  async updateAtLaunch(): Promise<void> {
    const { library, herald } = this.#fixtures;
    for (const notice of await library.updateAtLaunch()) herald.problem(notice);
  }

  async #ask({ name, argument }: Extract<PageRequest, { type: 'library' }>): Promise<Reply | Refusal> {
    const { library, herald, previewUrl = (url) => url } = this.#fixtures;
    try {
      const answer = await callLibrary(library, name, argument);
      if (answer && isRefusal(answer)) return answer;
      const value = Array.isArray(answer)
        ? answer.map((hit) => ({ ...hit, preview: hit.preview && previewUrl(hit.preview) }))
        : answer;
      return { value: value as Json | undefined };
    } catch (error) {
      const problem = bugReport(error);
      herald.problem(problem);
      return refuse(problem.message, problem.code);
    }
  }

  #noteMissing(): void {
    const { game, library } = this.#fixtures;
    library.setMissing(game.lacking ?? []);
  }
}
