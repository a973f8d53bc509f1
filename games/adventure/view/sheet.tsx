import { useModal } from 'modloom/web';
import type { ComponentChildren, JSX } from 'preact';

interface SheetProps {
  title: string;
  close(): void;
  children: ComponentChildren;
}

/** A modal page, open for as long as it is mounted. */
export function Sheet({ title, close, children }: SheetProps): JSX.Element {
  const dialog = useModal();
  return (
    <dialog ref={dialog} class="sheet" aria-label={title} onClose={close}>
      <h2>{title}</h2>
      {children}
      <button type="button" class="button leave" onClick={() => dialog.current?.close()}>
        Close
      </button>
    </dialog>
  );
}
