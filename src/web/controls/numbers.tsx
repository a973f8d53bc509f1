import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { refuse } from '../../kernel/declarations.js';
import { expectation, fit, type Range } from '../../kernel/setting-kinds.js';
import { useDraft } from './draft.js';
import { type ControlProps, Field } from './field.js';

type NumberProps = ControlProps<number> & Range;

/** Sends on Enter, on a step and on leaving, since the 5 on the way to 50 is not a number that the player chose. */
export function NumberField(props: NumberProps & { offStep?: 'allowed' }): VNode {
  const { min, max, step } = props;
  const limits = { kind: 'number', min, max, step: props.offStep ? undefined : step } as const;
  const draft = useDraft(String(props.value), async (text) =>
    fit(limits, text) === undefined ? refuse(`This takes ${expectation(limits)}.`) : props.send(Number(text)),
  );
  return (
    <Field {...props} error={draft.error}>
      {(labelled) => (
        <input
          {...labelled}
          type="number"
          min={min}
          max={max}
          step={step ?? 'any'}
          value={draft.value}
          onInput={(event) => draft.edit(event.currentTarget.value)}
          onChange={(event) => draft.commit(event.currentTarget.value)}
          onBlur={(event) => event.currentTarget.valueAsNumber === props.value && draft.discard()}
        />
      )}
    </Field>
  );
}

/** Sends when it is let go, since every value that is sent becomes an entry in the run's log. */
export function Slider(props: NumberProps): VNode {
  const { min = 0, max = 100 } = props;
  const draft = useDraft(props.value, props.send);
  const [whole] = useState(max - min > 1 && [min, max, props.value].every(Number.isInteger));
  return (
    <Field {...props} error={draft.error}>
      {(labelled) => (
        <>
          <input
            {...labelled}
            type="range"
            min={min}
            max={max}
            step={props.step ?? (whole ? 1 : Number(((max - min) / 100).toPrecision(12)))}
            value={draft.value}
            onInput={(event) => draft.edit(event.currentTarget.valueAsNumber)}
            onChange={(event) => draft.commit(event.currentTarget.valueAsNumber)}
            onPointerUp={(event) => event.currentTarget.valueAsNumber === props.value && draft.discard()}
          />
          <span class="reading" aria-hidden="true">
            {draft.value}
          </span>
        </>
      )}
    </Field>
  );
}
