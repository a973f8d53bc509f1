import { useModal } from 'modloom/web';
import type { ComponentChildren, JSX } from 'preact';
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
  const dialog = useModal(first);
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
