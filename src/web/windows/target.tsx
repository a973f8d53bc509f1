import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ModsConnection } from '../../runtime/menu.js';
import { Icon } from '../frame/icons.js';
import { Island, Overlay, unstyled } from '../frame/island.js';
import { shellOf } from '../shell.js';

interface TargetProps {
  connection: ModsConnection;
  title: string;
  byline: string;
  kind: string;
  /** Without an id, the player has cancelled. */
  answer(id?: string): void;
}

/** An element that the game has marked, and where it is now. */
interface Target {
  element: Element;
  id: string;
  name: string;
  box: Record<'left' | 'top' | 'width' | 'height', string>;
}

const STYLE = unstyled('display: block', 'position: fixed', 'inset: 0', 'pointer-events: none');
const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** Rings every element of a kind until one is picked. It is an open `<dialog>`, so that the game ignores its keys. */
export function TargetPrompt(props: TargetProps): VNode {
  useLayoutEffect(() => {
    shellOf(props.connection).tool.value = undefined;
  }, []);
  return (
    <dialog open style={STYLE} aria-label={props.title || props.byline}>
      <Island>
        <Picker {...props} />
      </Island>
    </dialog>
  );
}

function Picker({ title, byline, kind, answer }: TargetProps): VNode {
  const targets = useTargets(kind);
  const picker = useRef<HTMLDivElement>(null);
  const buttons = (): HTMLElement[] => [...(picker.current?.querySelectorAll('button') ?? [])];

  useLayoutEffect(() => {
    const before = document.activeElement;
    buttons()[0]?.focus();
    return () => (before instanceof HTMLElement ? before.focus() : undefined);
  }, []);

  useLayoutEffect(() => {
    const point = (event: Event): void => {
      const target = event.composedPath().find((step) => step instanceof Element && step.matches(selectorOf(kind)));
      if (!(target instanceof Element)) return;
      event.stopPropagation();
      if (event.type !== 'click') return;
      event.preventDefault();
      answer(idOf(target));
    };
    const press = (event: KeyboardEvent): void => {
      const step = STEPS[event.key];
      if ((!step && event.key !== 'Escape') || document.querySelector('dialog:modal')) return;
      event.preventDefault();
      event.stopPropagation();
      const all = buttons();
      if (step) all.at((all.findIndex((button) => button.matches(':focus')) + step) % all.length)?.focus();
      else answer();
    };
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    for (const type of ['pointerdown', 'mousedown', 'touchstart', 'click'])
      window.addEventListener(type, point, options);
    window.addEventListener('keydown', press, options);
    return () => listening.abort();
  }, [kind, answer]);

  return (
    <Overlay>
      <div ref={picker}>
        {targets.map(({ element, id, name, box }) => (
          <button
            key={element}
            type="button"
            // A click goes through the ring to the game's element, unless that is disabled and would swallow it.
            class={element.matches(':disabled') ? 'ring solid' : 'ring'}
            style={box}
            aria-label={name}
            onFocus={() => element.scrollIntoView({ block: 'nearest', inline: 'nearest' })}
            onClick={() => answer(id)}
          />
        ))}
        <div class="target-prompt">
          <Icon name="target" />
          <div class="grow">
            <p class="bold clamp">{title}</p>
            <p class="small muted clamp">
              {byline} ·{' '}
              {targets.length > 0 ? 'Click one, or use the arrow keys and Enter.' : 'There is nothing to pick here.'}
            </p>
          </div>
          <button type="button" class="button" onClick={() => answer()}>
            Cancel
          </button>
        </div>
      </div>
    </Overlay>
  );
}

/** Measured on every frame, since nothing reports an element that is moved by an animation. */
function useTargets(kind: string): Target[] {
  const [targets, setTargets] = useState(() => findTargets(kind));
  useLayoutEffect(() => {
    let frame = requestAnimationFrame(function measure() {
      const found = findTargets(kind);
      setTargets((known) =>
        JSON.stringify(known, skipElement) === JSON.stringify(found, skipElement) ? known : found,
      );
      frame = requestAnimationFrame(measure);
    });
    return () => cancelAnimationFrame(frame);
  }, [kind]);
  return targets;
}

function findTargets(kind: string): Target[] {
  return [...document.querySelectorAll(selectorOf(kind))].flatMap((element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const id = idOf(element);
    const name = element.getAttribute('aria-label') || element.textContent?.trim() || `${kind} ${id}`;
    const box = { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` };
    return width > 0 && height > 0 ? [{ element, id, name, box }] : [];
  });
}

function skipElement(key: string, value: unknown): unknown {
  return key === 'element' ? undefined : value;
}

function selectorOf(kind: string): string {
  return `[data-target-kind="${CSS.escape(kind)}"][data-target-id]`;
}

function idOf(element: Element): string {
  return element.getAttribute('data-target-id') ?? '';
}
