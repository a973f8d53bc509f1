import { isRefusal, type Refusal } from '../../kernel/declarations.js';
import type { Problem } from '../../kernel/problem.js';
import type { AskLibrary, LibraryState, Proposal, Wish } from '../../runtime/library.js';
import type { ModsConnection } from '../../runtime/menu.js';
import { type Shell, shellOf } from '../shell.js';
import { Signal } from '../signal.js';
import { wishOfFile } from './files.js';
import { outcomeOf, problemOf } from './wording.js';

/** What an errand waits to hear from the player: whether to go ahead, or whether to try again. */
export type Question = { answer(yes: boolean): void } & ({ wish: Wish; proposal: Proposal } | { problem: Problem });

/** What the parts of the menu that deal with the library take. */
export interface LibraryProps {
  connection: ModsConnection;
  library: LibraryState;
  ask: AskLibrary;
  errands: Errands;
}

const known = new WeakMap<ModsConnection, Errands>();

/** Nothing where mods cannot be installed. */
export function libraryOf(connection: ModsConnection): LibraryProps | undefined {
  const library = connection.menu?.library;
  const ask = connection.library;
  if (!library || !ask) return undefined;
  const errands = known.get(connection) ?? new Errands(ask, shellOf(connection));
  known.set(connection, errands);
  return { connection, library, ask, errands };
}

/** Takes the player's wishes from proposal to outcome, one at a time, and carries on when the menu closes. */
export class Errands {
  /** Those that are under way or wait their turn. */
  readonly wishes = new Signal<Wish[]>([]);
  readonly question = new Signal<Question | undefined>(undefined);
  /** The components that can put a question. The last does. */
  readonly askers = new Signal<object[]>([]);
  /** The missing mods that the player has chosen to do without, for now. */
  readonly waived = new Signal<string[]>([]);
  readonly #ask: AskLibrary;
  readonly #shell: Shell;
  #queue = Promise.resolve();

  constructor(ask: AskLibrary, shell: Shell) {
    this.#ask = ask;
    this.#shell = shell;
  }

  /** A second click on the same button wishes for nothing more. */
  wish(wish: Wish): void {
    const text = JSON.stringify(wish);
    if (this.wishes.value.some((other) => JSON.stringify(other) === text)) return;
    this.wishes.value = [...this.wishes.value, wish];
    this.#queue = this.#queue
      .then(() => this.#run(wish))
      .catch(reportError)
      .then(() => {
        this.wishes.value = this.wishes.value.filter((other) => other !== wish);
      });
  }

  async installFiles(files: File[]): Promise<void> {
    for (const file of files) {
      const wish = await wishOfFile(file);
      if (wish.ok) this.wish(wish.value);
      else for (const problem of wish.problems) this.#shell.post(problem);
    }
  }

  async #run(wish: Wish): Promise<void> {
    const refusal = await this.#attempt(wish);
    if (!refusal || refusal.refused === 'cancelled') return;
    if (await this.#put({ problem: problemOf(refusal) })) await this.#run(wish);
  }

  async #attempt(wish: Wish): Promise<Refusal | undefined> {
    const proposal = await this.#ask('propose', wish);
    if (isRefusal(proposal)) return proposal;
    if (needsConsent(wish, proposal) && !(await this.#put({ wish, proposal }))) return undefined;
    const refusal = await this.#ask('accept', proposal.token);
    if (refusal) return refusal;
    // The game has just said of each that it was loaded, and one notice is enough.
    this.#shell.dismiss(({ severity, mod }) => severity === 'info' && proposal.changes.some(({ id }) => id === mod));
    this.#shell.post({ code: 'library', severity: 'info', message: outcomeOf(wish, proposal.changes) });
    return undefined;
  }

  #put(matter: { wish: Wish; proposal: Proposal } | { problem: Problem }): Promise<boolean> {
    return new Promise((resolve) => {
      const answer = (yes: boolean): void => {
        this.question.value = undefined;
        resolve(yes);
      };
      this.question.value = { ...matter, answer };
    });
  }
}

/** A plain install of just what was clicked goes through unasked. A lockfile may flip switches without any change. */
function needsConsent(wish: Wish, { changes, warnings }: Proposal): boolean {
  return (
    wish.type === 'lockfile' ||
    warnings.length > 0 ||
    changes.some(
      ({ from, neededBy, contentWarning, newPermissions }) =>
        wish.type !== 'install' || from || neededBy || contentWarning || newPermissions.length > 0,
    )
  );
}
