import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useDraft } from './draft.js';
import { type ControlProps, Field } from './field.js';

type TextProps = ControlProps<string> & { placeholder?: string | undefined; maxLength?: number | undefined };

export function TextField(props: TextProps): VNode {
  const draft = useDraft(props.value, props.send);
  const input = useRef<HTMLInputElement>(null);
  // Set by hand, because a new value sends the caret to the end, and a mod may tidy the text as it is typed.
  useLayoutEffect(() => {
    const element = input.current;
    if (!element || element.value === draft.value) return;
    const { selectionStart, selectionEnd, value } = element;
    element.value = draft.value;
    if (selectionStart !== value.length) element.setSelectionRange(selectionStart, selectionEnd);
  });
  return (
    <Field {...props} error={draft.error}>
      {(labelled) => (
        <input
          {...labelled}
          ref={input}
          type="text"
          autocomplete="off"
          placeholder={props.placeholder}
          maxLength={props.maxLength === undefined ? undefined : Math.max(0, props.maxLength)}
          onInput={(event) => {
            const { value } = event.currentTarget;
            if (event.isComposing) draft.edit(value);
            else void draft.commit(value);
          }}
          onCompositionEnd={(event) => draft.commit(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}
