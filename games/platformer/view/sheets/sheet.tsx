import { useModal } from 'modloom/web';
import type { ComponentChildren, JSX } from 'preact';

interface SheetProps {
  title: string;
  close: () => void;
  children: ComponentChildren;
}

/** A modal page, open for as long as it is mounted. Any button of a `method="dialog"` form closes it. */
export function Sheet({ title, close, children }: SheetProps): JSX.Element {
  const dialog = useModal();
  return (
    <dialog ref={dialog} class="sheet" aria-label={title} onClose={close}>
      <form class="sheet-head" method="dialog">
        <h2>{title}</h2>
        <button type="submit" class="button">
          Close
        </button>
      </form>
      {children}
    </dialog>
  );
}
