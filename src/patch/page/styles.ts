import { Ranked, undoOf } from '../../kernel/ranked.js';
import type { Scope, Undo } from '../../kernel/scope.js';
import type { Stage } from '../../kernel/stage.js';

/** Mods' style sheets. They stand after the body, in load order, so that they win ties with the game's. */
export class Styles {
  readonly #sheets: Ranked<{ element: HTMLStyleElement }>;
  #placed: HTMLStyleElement[] = [];

  constructor(stage: Stage) {
    this.#sheets = new Ranked(stage, () => this.arrange());
  }

  add(owner: Scope, css: string): Undo {
    const element = document.createElement('style');
    element.dataset.mod = owner.id;
    element.textContent = css;
    return undoOf(this.#sheets.add(owner, { element }));
  }

  /** Moves only what is out of place, since a sheet that is moved is parsed again. */
  arrange(): void {
    const wanted = this.#sheets.items.map(({ element }) => element);
    for (const element of this.#placed) if (!wanted.includes(element)) element.remove();
    this.#placed = wanted;
    let previous: Element | null = document.body;
    for (const element of wanted) {
      const follows = !previous || previous.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING;
      if (!element.isConnected || !follows) {
        if (previous) previous.after(element);
        else document.documentElement.append(element);
      }
      previous = element;
    }
  }
}
