import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ModsConnection } from '../../runtime/menu.js';
import { Notices } from '../notices.js';
import { IconButton } from './icons.js';
import { Island, unstyled } from './island.js';

interface ModalProps {
  connection: ModsConnection;
  title: string;
  /** Who is speaking, when it is a mod. */
  byline?: string;
  shape: 'dialog' | 'menu' | 'console';
  onClose(): void;
  children: ComponentChildren;
}

const STYLE = unstyled('display: block', 'position: fixed', 'inset: 0');
const FIELDS = '.sheet > :not(.sheet-head) :is(input, select, button):enabled';

/** Open for as long as it is mounted. Its `<dialog>` stays outside the island, where games look for `dialog[open]`. */
export function Modal(props: ModalProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);

  const close = (event: Event): void => {
    event.preventDefault();
    // A field that is half edited commits when it loses the focus.
    const focus = dialog.current?.firstElementChild?.shadowRoot?.activeElement;
    if (focus instanceof HTMLElement) focus.blur();
    props.onClose();
  };
  const keyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Escape' && !event.defaultPrevented && !event.isComposing) close(event);
  };
  return (
    <dialog ref={dialog} style={STYLE} aria-label={props.title} onCancel={close} onKeyDown={keyDown}>
      <Island>
        <Sheet {...props} close={close} />
        <Notices connection={props.connection} onTop />
      </Island>
    </dialog>
  );
}

function Sheet({ title, byline, shape, children, close }: ModalProps & { close(event: Event): void }): VNode {
  const sheet = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const find = (selector: string): HTMLElement | null | undefined => sheet.current?.querySelector(selector);
    // On a phone, focus in the menu's search field would bring up a keyboard that hides the list.
    const shy = shape === 'menu' && matchMedia('(pointer: coarse)').matches;
    ((shy ? undefined : (find('[data-first-focus]') ?? find(FIELDS))) ?? find('button'))?.focus();
  }, []);
  return (
    <div class={`modal ${shape}-modal`}>
      {/* A stray click must not answer a mod's question. */}
      <div class="scrim" aria-hidden="true" onClick={shape === 'dialog' ? undefined : close} />
      <div class="sheet" ref={sheet}>
        <div class="sheet-head">
          <div class="grow">
            <h2 class="clamp">{title}</h2>
            {byline && byline !== title && <p class="small muted clip">{byline}</p>}
          </div>
          <IconButton icon="close" label="Close" onClick={close} />
        </div>
        {children}
      </div>
    </div>
  );
}
