import { isEqual } from 'es-toolkit';
import type { Undo } from '../../kernel/scope.js';
import { Listeners } from '../../web/signal.js';
import type { Tenant } from './tenant.js';

/** An element, or a selector that is looked up whenever the page changes. */
export type Target = string | Element;

export interface WaitOptions {
  /** Milliseconds, after which the promise rejects. The default is to wait for as long as the mod is on. */
  timeout?: number;
}

export interface WatchOptions<T> {
  /** Reads the value. The default gives a field's value, or any other element's trimmed text. */
  parse?: ((element: HTMLElement) => T) | undefined;
  /** The fewest milliseconds between two readings. The last change is never lost. The default is 50. */
  throttle?: number;
}

/** For what no observer hears of, such as a field's value set by a script, or a rule that shows an element. */
const POLL_MS = 200;
/** Above zero, so that a handler that changes what it watches cannot hang the page. */
const THROTTLE_MS = 50;

const changes = new Listeners<[]>();
let followers = 0;
let rest: (() => void) | undefined;

/** Calls back soon, and whenever the page may have changed. The page is observed only while someone follows it. */
function followPage(check: () => void): () => void {
  let following = true;
  const listener = (): void => void (following && check());
  const leave = changes.add(listener);
  queueMicrotask(listener);
  if (followers++ === 0) rest = observe();
  return () => {
    following = false;
    leave();
    if (--followers === 0) rest?.();
  };
}

/** Waits for a selector to match, and gives all that it matches then. */
export function awaitElements(tenant: Tenant, selector: string, { timeout }: WaitOptions = {}): Promise<Element[]> {
  finderOf(selector);
  // Made here, so that its stack leads to the line that waited.
  const late = new Error(`No element matched "${selector}" within ${timeout} ms.`);
  return tenant.wait((resolve, reject) => {
    const timer = timeout !== undefined && timeout < 2 ** 31 ? setTimeout(() => reject(late), timeout) : undefined;
    const stop = followPage(() => {
      const found = [...document.querySelectorAll(selector)];
      if (found.length > 0 && !found.some(isBeingParsed)) resolve(found);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  });
}

export function watchElement<T>(
  tenant: Tenant,
  target: Target,
  handler: (value: T, previous: T | undefined) => unknown,
  { parse = valueIn as () => T, throttle = THROTTLE_MS }: WatchOptions<T> = {},
): Undo {
  const find = finderOf(target);
  const tell = tenant.guard(handler);
  let last: { value: T } | undefined;
  const read = (): void => {
    const element = find();
    if (!element || isBeingParsed(element)) return;
    let value: T;
    try {
      value = tenant.scope.call(() => parse(element as HTMLElement));
    } catch (error) {
      tenant.fail(error);
      return;
    }
    if (last && isEqual(last.value, value)) return;
    const previous = last?.value;
    last = { value };
    tell(value, previous);
  };
  return tenant.hold(() => followThrottled(read, throttle));
}

/** Puts an element by a target, and again whenever the game redraws that part of the page. */
export function keepPlaced(tenant: Tenant, target: Target, element: Element, position: InsertPosition): Undo {
  if (!(element instanceof Element)) throw new TypeError('Expected an element, as document.createElement makes.');
  const find = finderOf(target);
  const place = (): void => {
    const anchor = element.isConnected ? undefined : find();
    if (anchor && !isBeingParsed(anchor)) anchor.insertAdjacentElement(position, element);
  };
  return tenant.hold(() => {
    place();
    // Throttled, or a game that removes strangers as they arrive would hang with us.
    const stop = followThrottled(place, 0);
    return () => {
      stop();
      element.remove();
    };
  });
}

/** Follows which of some named elements is on the screen. */
export function watchViews<Name extends string>(
  tenant: Tenant,
  views: Record<Name, string>,
  handler: (view: Name | undefined, previous: Name | undefined) => unknown,
): Undo {
  const names = Object.keys(views) as Name[];
  for (const name of names) finderOf(views[name]);
  const tell = tenant.guard(handler);
  let shown: Name | undefined;
  const read = (): void => {
    const previous = shown;
    shown = names.find((name) => [...document.querySelectorAll(views[name])].some(isShown));
    if (shown !== previous) tell(shown, previous);
  };
  return tenant.hold(() => followThrottled(read, THROTTLE_MS));
}

function followThrottled(read: () => void, throttle: number): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let missed = false;
  const check = (): void => {
    missed = timer !== undefined;
    if (missed) return;
    timer = setTimeout(() => {
      timer = undefined;
      if (missed) check();
    }, throttle);
    read();
  };
  const stop = followPage(check);
  return () => {
    clearTimeout(timer);
    stop();
  };
}

function observe(): () => void {
  const tell = (): void => changes.tell();
  const observer = new MutationObserver(tell);
  observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
  const timer = setInterval(tell, POLL_MS);
  const events = ['input', 'readystatechange'];
  for (const type of events) document.addEventListener(type, tell, true);
  return () => {
    observer.disconnect();
    clearInterval(timer);
    for (const type of events) document.removeEventListener(type, tell, true);
  };
}

/** Throws at once for a bad selector. An element that leaves the page is succeeded by the one that takes its place. */
function finderOf(target: Target): () => Element | null {
  if (typeof target === 'string') {
    document.querySelector(target);
    return () => document.querySelector(target);
  }
  if (!(target instanceof Element)) throw new TypeError(`Expected an element or a selector, but got ${target}.`);
  let element = target;
  let place: string | undefined;
  const find = (): Element | null => {
    if (element.isConnected) place = selectorOf(element);
    else element = (place && document.querySelector(place)) || element;
    return element;
  };
  find();
  return find;
}

function selectorOf(element: Element): string {
  const { id, parentElement: parent, localName } = element;
  if (id) return `#${CSS.escape(id)}`;
  if (!parent) return CSS.escape(localName);
  const rank = [...parent.children].filter((other) => other.localName === localName).indexOf(element) + 1;
  return `${selectorOf(parent)} > ${CSS.escape(localName)}:nth-of-type(${rank})`;
}

/** The parser may have stopped halfway through the last element of a page that is still loading. */
function isBeingParsed(element: Element): boolean {
  if (document.readyState !== 'loading' || element === document.body || element === document.documentElement) {
    return false;
  }
  let last: Element | null = document.body;
  while (last && last !== element) last = last.lastElementChild;
  return last !== null;
}

function isShown(element: Element): boolean {
  return element.checkVisibility?.({ visibilityProperty: true }) ?? element.getClientRects().length > 0;
}

function valueIn(element: HTMLElement): string {
  const isField = element.matches('input, textarea, select, progress, meter');
  return isField ? String((element as HTMLInputElement).value) : (element.textContent ?? '').trim();
}
