import type { Assets } from './assets.js';
import { type Optional, type Refusal, refuse } from './declarations.js';
import { type Held, Ranked, undoOf } from './ranked.js';
import { assertFunction, type Scope, type Undo } from './scope.js';
import type { Stage } from './stage.js';
import { type UiChild, type UiView, ui } from './ui.js';
import { readTree, type Tree } from './ui-tree.js';

type Contents = Optional<UiChild | UiChild[]>;

/** Shows UI. `render` is called after every change and should only read: the handlers in its tree do the changing. */
export interface UiApi extends Readonly<typeof ui> {
  /** A panel beside the game. It is hidden while `render` returns nothing. */
  panel(options: { title: string; render(): Contents }): Undo;
  /** A dialog over the game, open until the player or `close` closes it. */
  dialog(options: { title: string; render(close: () => void): Contents; onClose?(): void }): Undo;
  alert(text: string, options?: { title?: string; onClose?(): void }): Undo;
  /** Asks the player to pick from a list. */
  pick<const T extends string>(options: {
    title: string;
    options: readonly T[];
    onPick(option: T): void;
    onCancel?(): void;
  }): Undo;
  /** Asks the player to click something in the game. `kind` is one that the game offers, such as `card`. */
  target(options: { title: string; kind: string; onPick(id: string): void; onCancel?(): void }): Undo;
}

/** A panel, a dialog or a request for a target, as the page gets it. */
export type WindowView = { id: string; mod: string; title: string } & (
  | { place: 'panel' | 'dialog'; tree: UiView }
  | { place: 'target'; kind: string }
);

/** What the player did in a window: used the node at `path`, clicked the target `value`, or, with neither, closed it. */
export interface Answer {
  window: string;
  path?: string;
  value?: string | number | boolean;
}

interface Window {
  place: WindowView['place'];
  title: string;
  render?: (close: Undo) => unknown;
  target?: { kind: string; onPick: (id: string) => void };
  onClose?: (() => void) | undefined;
}

const MOST_WINDOWS = 100;

export class Windows {
  readonly #assets: Assets;
  readonly #open: Ranked<Window>;

  constructor(stage: Stage, assets: Assets) {
    this.#assets = assets;
    this.#open = new Ranked(stage);
  }

  views(): WindowView[] {
    return this.#byId().flatMap(([id, window]): WindowView[] => {
      const { owner, place, title, target } = window;
      if (place === 'target') return [{ id, mod: owner.id, title, place, kind: target?.kind ?? '' }];
      if (owner.disposed) return [];
      const tree = owner.guard(() => this.#treeOf(window))()?.view;
      const empty = !tree || (place === 'panel' && 'children' in tree && tree.children.length === 0);
      return empty ? [] : [{ id, mod: owner.id, title, place, tree }];
    });
  }

  answer({ window: id, path, value }: Answer): Refusal | undefined {
    const window = this.#byId().find(([known]) => known === id)?.[1];
    const stale = refuse('That is no longer on the screen, or does not take that value.', 'bad-answer');
    if (!window) return stale;
    const { owner, holding, place, target, onClose } = window;
    if (path !== undefined)
      return owner.guard(() => this.#treeOf(window).answers.get(path)?.(value))() ? undefined : stale;
    if (place === 'panel') return stale;
    owner.end(holding);
    const onPick = target?.onPick;
    owner.guard(() => (onPick && value !== undefined ? onPick(String(value)) : onClose?.()))();
    return undefined;
  }

  apiFor(owner: Scope): UiApi {
    const open = (window: Window): Undo => {
      if ([...this.#open].filter((other) => other.owner === owner).length >= MOST_WINDOWS) {
        throw new RangeError(`A mod may have ${MOST_WINDOWS} panels and dialogs open at most.`);
      }
      return undoOf(
        this.#open.add(owner, { ...window, title: String(window.title ?? owner.bundle.name).slice(0, 500) }),
      );
    };
    const dialog: UiApi['dialog'] = ({ title, render, onClose }) =>
      open({ place: 'dialog', title, render: assertFunction(render), onClose });
    const closing = (close: Undo, then?: () => void) => (): void => {
      close();
      then?.();
    };
    return {
      ...ui,
      dialog,
      panel: ({ title, render }) => open({ place: 'panel', title, render: assertFunction(render) }),
      alert: (text, { title = owner.bundle.name, onClose } = {}) =>
        dialog({
          title,
          onClose,
          render: (close) => [
            text,
            ui.row([ui.button('OK', closing(close, onClose), { tone: 'accent' })], { align: 'end' }),
          ],
        }),
      pick: ({ title, options: [...options], onPick, onCancel }) =>
        dialog({
          title,
          onClose: onCancel,
          render: (close) =>
            options.map((option) =>
              ui.button(
                option,
                closing(close, () => onPick(option)),
              ),
            ),
        }),
      target: ({ title, kind, onPick, onCancel }) =>
        open({
          place: 'target',
          title,
          target: { kind: String(kind), onPick: assertFunction(onPick) },
          onClose: onCancel,
        }),
    };
  }

  /** An id must be the same after a restore, so it is the window's place among its own mod's. */
  #byId(): [string, Held<Window>][] {
    const counts = new Map<string, number>();
    return this.#open.items.map((window) => {
      const group = `${window.owner.id}:${window.place}`;
      const count = counts.get(group) ?? 0;
      counts.set(group, count + 1);
      return [`${group}${count}`, window];
    });
  }

  #treeOf(window: Held<Window>): Tree {
    const { owner, render } = window;
    return readTree(render?.(undoOf(window)), (name) => this.#assets.idFor(owner, name));
  }
}
