import type { ComponentChildren, VNode } from 'preact';
import type { ModsConnection } from '../../runtime/menu.js';
import { Modal } from './modal.js';

interface ConfirmProps {
  connection: ModsConnection;
  title: string;
  byline?: string;
  /** The words on the two buttons. The focus starts on `no`, so that a stray key agrees to nothing. */
  no: string;
  yes: string;
  tone?: 'accent' | 'danger';
  answer(yes: boolean): void;
  children: ComponentChildren;
}

/** A question whose two answers stay in sight, however long it is. */
export function Confirm({ no, yes, tone = 'accent', answer, children, ...modal }: ConfirmProps): VNode {
  return (
    <Modal {...modal} shape="dialog" onClose={() => answer(false)}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: long text must scroll by keyboard. */}
      <div class="matter scrolls column" tabIndex={0}>
        {children}
      </div>
      <div class="answers row end">
        <button type="button" class="button" onClick={() => answer(false)}>
          {no}
        </button>
        <button type="button" class={`button ${tone}`} onClick={() => answer(true)}>
          {yes}
        </button>
      </div>
    </Modal>
  );
}
