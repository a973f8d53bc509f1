import { Listeners } from '../../web/signal.js';
import type { PageView } from './events.js';

const moves = new Listeners<[PageView & { previous: PageView }]>();
let parsed = false;
let tapped = false;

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

/** Calls back for each change of the page's address. Returns its undo. */
export function followAddress(changed: (view: PageView & { previous: PageView }) => void): () => void {
  if (!tapped) tapHistory();
  return moves.add(changed);
}

function tapHistory(): void {
  tapped = true;
  let view = currentView();
  const check = (): void => {
    const previous = view;
    view = currentView();
    if (view.url !== previous.url) moves.tell({ ...view, previous });
  };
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

function currentView(): PageView {
  return { url: location.href, path: location.pathname, hash: location.hash.slice(1) };
}
