import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Send } from './draft.js';

/** What every control takes. */
export interface ControlProps<T> {
  label: string;
  description?: string | undefined;
  value: T;
  disabled?: boolean | undefined;
  send: Send<T>;
}

/** What ties an input to the words around it. */
interface Labelled {
  id: string;
  disabled: boolean | undefined;
  'aria-describedby': string;
}

interface FieldProps extends Pick<ControlProps<unknown>, 'label' | 'description' | 'disabled'> {
  error: string | undefined;
  /** The input is small enough to stand beside its label anywhere. */
  compact?: boolean;
  children(labelled: Labelled): ComponentChildren;
}

export function Field({ label, description, disabled, error, compact, children }: FieldProps): VNode {
  const id = useId();
  return (
    <div class={compact ? 'field compact' : 'field'}>
      <div class="field-words">
        <label for={id}>{label}</label>
        <p id={`${id}-about`} class="small muted prose">
          {description}
        </p>
      </div>
      <div class="field-input">{children({ id, disabled, 'aria-describedby': `${id}-about` })}</div>
      <FieldError error={error} />
    </div>
  );
}

export function FieldError({ error }: { error: string | undefined }): VNode | null {
  return error ? (
    <p class="field-error small danger" role="alert">
      {error}
    </p>
  ) : null;
}
