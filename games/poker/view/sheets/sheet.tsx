import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { KeyButton } from '../pieces/key-button.js';

interface SheetProps {
  title: string;
  close: () => void;
  /** A selector for what takes the focus. Without it, that is the button that closes the sheet. */
  first?: string | undefined;
  children: ComponentChildren;
}

/** A modal page over the table, open for as long as it is mounted. */
export function Sheet({ title, close, first, children }: SheetProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    dialog.current?.showModal();
    const target = first && dialog.current?.querySelector<HTMLElement>(first);
    // On a phone, a focused field would bring up a keyboard over half the sheet.
    if (target && (!target.matches('input') || matchMedia('(hover: hover)').matches)) target.focus();
  }, []);
  return (
    <dialog ref={dialog} class="sheet" aria-label={title} onClose={close}>
      <div class="sheet-head">
        <h2>{title}</h2>
        <KeyButton tone="quiet" keys="Escape" onClick={() => dialog.current?.close()}>
          Close
        </KeyButton>
      </div>
      {children}
    </dialog>
  );
}
