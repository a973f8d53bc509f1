import { Listeners } from '../../web/signal.js';
import type { PageView } from './events.js';

const moves = new Listeners<[PageView & { previous: PageView }]>();
let parsed = false;
let view: PageView | undefined;

/**
 * Calls back once the page is parsed and the game's own scripts have run, ahead of the document's listeners for
 * `DOMContentLoaded`, so that one added meanwhile still hears it. Returns its undo.
 */
export function whenParsed(action: () => void): () => void {
  if (parsed || document.readyState === 'complete') {
    const timer = setTimeout(action);
    return () => clearTimeout(timer);
  }
  window.addEventListener('DOMContentLoaded', action, { capture: true, once: true });
  return () => window.removeEventListener('DOMContentLoaded', action, true);
}

whenParsed(() => {
  parsed = true;
});

/** Calls back for each change of the page's address, or of a story's passage. Returns its undo. */
export function followAddress(changed: (view: PageView & { previous: PageView }) => void): () => void {
  if (!view) tapHistory();
  view ??= viewAt(undefined);
  return moves.add(changed);
}

/** A story has shown a passage, which is a new view even at the same address. */
export function notePassage(passage: string): void {
  if (passage !== view?.passage) move(viewAt(passage));
}

function tapHistory(): void {
  const check = (): void => void (location.href !== view?.url && move(viewAt(view?.passage)));
  for (const method of ['pushState', 'replaceState'] as const) {
    const original = history[method];
    history[method] = function (this: History, ...args) {
      original.apply(this, args);
      // Not inside the router's own call.
      queueMicrotask(check);
    };
  }
  for (const type of ['popstate', 'hashchange']) window.addEventListener(type, check);
}

function move(next: PageView): void {
  const previous = view;
  if (!previous) return;
  view = next;
  moves.tell({ ...next, previous });
}

function viewAt(passage: string | undefined): PageView {
  return { url: location.href, path: location.pathname, hash: location.hash.slice(1), passage };
}
