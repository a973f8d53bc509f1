import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { useDraft } from './draft.js';
import { type ControlProps, Field, FieldError } from './field.js';

type ChoiceProps = ControlProps<string> & { options: readonly string[] };

export function Toggle(props: ControlProps<boolean> & { role?: 'switch' }): VNode {
  const draft = useDraft(props.value, props.send);
  return (
    <Field {...props} error={draft.error} compact>
      {(labelled) => (
        <input
          {...labelled}
          type="checkbox"
          role={props.role}
          checked={draft.value}
          onChange={(event) => draft.commit(event.currentTarget.checked)}
        />
      )}
    </Field>
  );
}

export function Select(props: ChoiceProps & { nameOf?(option: string): string }): VNode {
  const draft = useDraft(props.value, props.send);
  return (
    <Field {...props} error={draft.error}>
      {(labelled) => (
        <select {...labelled} value={draft.value} onChange={(event) => draft.commit(event.currentTarget.value)}>
          {[...new Set(props.options)].map((option) => (
            <option key={option} value={option}>
              {props.nameOf?.(option) ?? option}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Radios({ label, options, value, disabled, send }: ChoiceProps): VNode {
  const draft = useDraft(value, send);
  const name = useId();
  return (
    <fieldset class="radios" disabled={disabled}>
      <legend>{label}</legend>
      {[...new Set(options)].map((option) => (
        <label key={option}>
          <input type="radio" name={name} checked={option === draft.value} onChange={() => draft.commit(option)} />
          {option}
        </label>
      ))}
      <FieldError error={draft.error} />
    </fieldset>
  );
}

export function ColourPicker(props: ControlProps<string>): VNode {
  const draft = useDraft(props.value, props.send);
  return (
    <Field {...props} error={draft.error} compact>
      {(labelled) => (
        <>
          <code class="muted">{draft.value}</code>
          <input
            {...labelled}
            type="color"
            value={draft.value}
            onInput={(event) => draft.edit(event.currentTarget.value)}
            onChange={(event) => draft.commit(event.currentTarget.value)}
          />
        </>
      )}
    </Field>
  );
}
