import { assertFunction, type Undo } from '../../kernel/scope.js';
import { didYouMean } from '../../kernel/spelling.js';
import type { TimersApi } from '../../kernel/timers.js';
import {
  awaitElements,
  keepPlaced,
  type Target,
  type WaitOptions,
  type WatchOptions,
  watchElement,
  watchViews,
} from './elements.js';
import type { PageView } from './events.js';
import { attach, type Exposed, exposed, type HookCall } from './hooks.js';
import { keyMatcher } from './keys.js';
import type { PageMod } from './link.js';
import { followAddress, whenParsed } from './moments.js';
import type { Styles } from './styles.js';
import type { Tenant } from './tenant.js';

type PageEventMap = WindowEventMap & DocumentEventMap & HTMLElementEventMap;

type Watcher<T> = (value: T, previous: T | undefined) => unknown;

interface Watch {
  (target: Target, handler: Watcher<string>, options?: { throttle?: number; parse?: undefined }): Undo;
  <T>(target: Target, handler: Watcher<T>, options: WatchOptions<T>): Undo;
}

/** A finished game's page. Whatever a mod starts here ends when it is switched off, or earlier by the returned undo. */
export interface PageApi {
  /** Supplies the hook that this mod's patches call by this name. */
  hook<Self = unknown, Args extends unknown[] = unknown[], Result = unknown>(
    name: string,
    hook: (call: HookCall<Self, Args, Result>) => unknown,
  ): Undo;
  /** The variable of the game that this mod's patches expose by this name. */
  exposed<Value = unknown>(name: string): Exposed<Value>;
  /** Resolves once the page is parsed and the game's scripts have run. */
  ready(): Promise<void>;
  /** Waits for an element. */
  element<E extends Element = HTMLElement>(selector: string, options?: WaitOptions): Promise<E>;
  /** Waits until a selector matches, and gives all that it matches then. */
  elements<E extends Element = HTMLElement>(selector: string, options?: WaitOptions): Promise<E[]>;
  /** Hears an element's value when it is first there, and after each change, even if the element is replaced. */
  watch: Watch;
  /** Hears each change of the page's address. */
  onView(handler: (view: PageView & { previous: PageView }) => unknown): Undo;
  /** Names views by selector, and hears which is on the screen: the first that is, or `undefined`. */
  onView<Name extends string>(
    views: Record<Name, string>,
    handler: (view: Name | undefined, previous: Name | undefined) => unknown,
  ): Undo;
  /** Hears a key such as `h`, `ArrowUp` or `Ctrl+KeyS` before the game does, unless the player is typing. */
  onKey(key: string, handler: (event: KeyboardEvent) => unknown, options?: { repeat?: boolean }): Undo;
  /** Listens for a DOM event. With a selector, it hears the event from every element that matches, now or later. */
  listen<Type extends string>(
    target: EventTarget | string,
    type: Type,
    handler: (event: Type extends keyof PageEventMap ? PageEventMap[Type] : Event) => unknown,
    options?: Omit<AddEventListenerOptions, 'signal'>,
  ): Undo;
  /** Adds a style sheet, after the game's. */
  style(css: string): Undo;
  /** Adds an element to a target, and puts it back when the game redraws. The default position is `beforeend`. */
  append(target: Target, element: Element, position?: InsertPosition): Undo;
  after(milliseconds: number, action: () => unknown): Undo;
  every(milliseconds: number, action: () => unknown): Undo;
}

export function pageApiFor(tenant: Tenant, styles: Styles, declared?: PageMod['declared']): PageApi {
  const { after, every } = timersFor(tenant);
  const elements = <E extends Element>(selector: string, options?: WaitOptions): Promise<E[]> =>
    awaitElements(tenant, selector, options) as Promise<E[]>;
  const { scope } = tenant;
  const checkName = (what: string, name: string, names: string[] | undefined): void => {
    if (!names || names.includes(name)) return;
    const text = `None of its patches names the ${what} "${name}", so that does nothing.${didYouMean(String(name), names)}`;
    scope.stage.log({ mod: scope.id, level: 'warn', text });
  };
  return {
    hook(name, hook) {
      assertFunction(hook);
      checkName('hook', name, declared?.hooks);
      const timed = (call: HookCall): unknown => tenant.call(() => hook(call as never));
      return tenant.hold(() =>
        attach(
          scope.id,
          name,
          timed,
          () => scope.rank,
          (error) => tenant.fail(error),
        ),
      );
    },
    exposed<Value>(name: string) {
      checkName('variable', name, declared?.exposed);
      return exposed(scope.id, name) as Exposed<Value>;
    },
    ready: () =>
      tenant.wait((resolve) => {
        let timer: ReturnType<typeof setTimeout> | undefined;
        // A task later, the game's own listeners for the end of parsing have run too.
        const stop = whenParsed(() => {
          timer = setTimeout(() => resolve());
        });
        return () => {
          stop();
          clearTimeout(timer);
        };
      }),
    elements,
    element: <E extends Element>(selector: string, options?: WaitOptions) =>
      elements<E>(selector, options).then(([first]) => first as E),
    watch: <T>(target: Target, handler: Watcher<T>, options?: WatchOptions<T>) =>
      watchElement(tenant, target, handler, options),
    onView: (first: Record<string, string> | CallableFunction, handler?: (...views: never[]) => unknown) =>
      typeof first === 'function'
        ? tenant.hold(() => followAddress(tenant.guard(first as () => unknown)))
        : watchViews(tenant, first, handler as () => unknown),
    onKey(key, handler, { repeat = false } = {}) {
      const matches = keyMatcher(key);
      const tell = tenant.guard(handler);
      const listener = (event: KeyboardEvent): unknown => (repeat || !event.repeat) && matches(event) && tell(event);
      return tenant.hold(() => {
        window.addEventListener('keydown', listener, true);
        return () => window.removeEventListener('keydown', listener, true);
      });
    },
    listen: (target, type, handler, options) => listen(tenant, target, type, handler as () => unknown, options),
    style: (css) => styles.add(scope, String(css)),
    append: (target, element, position = 'beforeend') => keepPlaced(tenant, target, element, position),
    after,
    every,
  };
}

/** A finished game has no turns to count, so its time is the clock's, in milliseconds. */
export function timersFor(tenant: Tenant): TimersApi {
  const set = (period: number, repeats: boolean, action: () => void): Undo => {
    if (!(period >= 0 && period < 2 ** 31)) throw new RangeError(`A timer takes milliseconds from 0, not ${period}.`);
    const ring = tenant.guard(action);
    return tenant.hold((undo) => {
      const timer = setInterval(() => {
        if (!repeats) undo();
        ring();
      }, period);
      return () => clearInterval(timer);
    });
  };
  return {
    get now() {
      return Math.floor(performance.now());
    },
    after: (delay, action) => set(delay, false, action),
    every: (period, action) => set(period, true, action),
  };
}

function listen(
  tenant: Tenant,
  target: EventTarget | string,
  type: string,
  handler: (event: Event) => unknown,
  { once, ...options }: AddEventListenerOptions = {},
): Undo {
  const selector = typeof target === 'string' ? target : undefined;
  const source = typeof target === 'string' ? document : target;
  if (selector !== undefined) document.querySelector(selector);
  if (!source?.addEventListener) throw new TypeError(`Expected an element or a selector, but got ${target}.`);
  // Captured, so that events that do not bubble, or that the game stops, are heard too.
  const how = selector === undefined ? options : { ...options, capture: true };
  const tell = tenant.guard(handler);
  return tenant.hold((undo) => {
    const listener = (event: Event): void => {
      if (selector !== undefined && !(event.target instanceof Element && event.target.closest(selector))) return;
      if (once) undo();
      tell(event);
    };
    source.addEventListener(type, listener, how);
    return () => source.removeEventListener(type, listener, how);
  });
}
