import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Refusal } from '../../kernel/declarations.js';
import type { Send } from '../controls/draft.js';
import { Icon } from '../frame/icons.js';
import { ProblemCard } from '../problem.js';
import type { Errands } from './errands.js';
import { problemOf } from './wording.js';

export function FileButton({ errands, label, endings }: { errands: Errands; label: string; endings: string[] }): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" class="button" onClick={() => input.current?.click()}>
        <Icon name="file" />
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        accept={endings.join()}
        onChange={({ currentTarget }) => {
          void errands.installFiles([...(currentTarget.files ?? [])]);
          // Or choosing the same file again would be no change.
          currentTarget.value = '';
        }}
      />
    </>
  );
}

interface LineFormProps {
  label: string;
  placeholder: string;
  action: string;
  send: Send<string>;
}

/** One line of text and a button. What is refused stays in the field, over the reason. */
export function LineForm({ label, placeholder, action, send }: LineFormProps): VNode {
  const [text, setText] = useState('');
  const [sending, setSending] = useState(false);
  const [refusal, setRefusal] = useState<Refusal>();
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (sending || !text.trim()) return;
    setSending(true);
    setRefusal(undefined);
    const refused = await send(text.trim());
    setSending(false);
    setRefusal(refused);
    if (!refused) setText((now) => (now === text ? '' : now));
  };
  return (
    <form class="line-form column" onSubmit={submit}>
      <div class="row">
        <input
          type="text"
          required
          aria-label={label}
          placeholder={placeholder}
          autocapitalize="off"
          spellcheck={false}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <button type="submit" class="button accent" aria-disabled={sending}>
          {action}
        </button>
      </div>
      {refusal && (
        <div role="alert">
          <ProblemCard problem={problemOf(refusal)} />
        </div>
      )}
    </form>
  );
}
