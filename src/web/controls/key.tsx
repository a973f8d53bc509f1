import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { refuse } from '../../kernel/declarations.js';
import { keyName, TOOL_KEYS } from '../keys.js';
import { useDraft } from './draft.js';
import { type ControlProps, Field } from './field.js';

const HINT = 'Press the new key. Backspace leaves it unbound, and Escape keeps the old one.';

export function KeyCapture(props: ControlProps<string>): VNode {
  const [listening, setListening] = useState(false);
  const draft = useDraft(props.value, async (code) => {
    const tool = TOOL_KEYS.get(code);
    return tool ? refuse(`${keyName(code)} opens the ${tool}. Choose another key.`) : props.send(code);
  });
  const capture = (event: KeyboardEvent): void => {
    if (!listening || event.repeat || event.key === 'Tab' || /^(Shift|Control|Alt|Meta)/.test(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    setListening(false);
    if (event.key !== 'Escape') void draft.commit(event.key === 'Backspace' ? '' : event.code);
  };
  const shown = listening ? 'Press a key…' : keyName(draft.value) || 'None';
  return (
    <Field {...props} description={listening ? HINT : props.description} error={draft.error} compact>
      {(labelled) => (
        <button
          {...labelled}
          type="button"
          class="button keycap"
          aria-label={`${props.label}: ${shown}`}
          data-takes-keys={listening ? '' : undefined}
          onClick={(event) => {
            // Safari does not focus a button that is clicked.
            event.currentTarget.focus();
            setListening(!listening);
          }}
          onKeyDown={capture}
          onBlur={() => setListening(false)}
        >
          {shown}
        </button>
      )}
    </Field>
  );
}
