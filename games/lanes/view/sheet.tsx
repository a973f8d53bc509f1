import { useModal } from 'modloom/web';
import type { ComponentChildren, JSX } from 'preact';

interface SheetProps {
  title: string;
  close: () => void;
  wide?: boolean;
  children: ComponentChildren;
}

/** A modal page, open for as long as it is mounted. What is marked `data-first` takes the focus. */
export function Sheet({ title, close, wide, children }: SheetProps): JSX.Element {
  const dialog = useModal('[data-first]');
  return (
    <dialog ref={dialog} class="sheet" data-wide={wide} aria-label={title} onClose={close}>
      <div class="sheet-head">
        <h2>{title}</h2>
        <button type="button" class="button quiet" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </div>
      {children}
    </dialog>
  );
}
