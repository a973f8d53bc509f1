import { Ranked, undoOf } from '../../kernel/ranked.js';
import type { Scope, Undo } from '../../kernel/scope.js';
import type { Stage } from '../../kernel/stage.js';

/** Mods' style sheets. They stand after the body, in load order, so that they win ties with the game's. */
export class Styles {
  readonly #sheets: Ranked<{ element: HTMLStyleElement }>;

  constructor(stage: Stage) {
    this.#sheets = new Ranked(stage);
  }

  add(owner: Scope, css: string): Undo {
    const element = document.createElement('style');
    element.dataset.mod = owner.id;
    element.textContent = css;
    const listed = undoOf(this.#sheets.add(owner, { element }));
    const holding = owner.hold(() => element.remove());
    this.arrange();
    return () => {
      listed();
      owner.end(holding);
    };
  }

  /** Moves only what is out of place, since a sheet that is moved is parsed again. */
  arrange(): void {
    let previous: Element | null = document.body;
    for (const { element } of this.#sheets.items) {
      const follows = !previous || previous.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_FOLLOWING;
      if (!element.isConnected || !follows) {
        if (previous) previous.after(element);
        else document.documentElement.append(element);
      }
      previous = element;
    }
  }
}
