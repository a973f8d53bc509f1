import type { JSX, RefObject } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { View } from '../rules/view.js';
import { Choices, Say } from './choices.js';
import { completionsOf } from './completion.js';

const MOST_REMEMBERED = 200;
const MOST_OFFERED = 6;

/** Where the player types. Up and Down recall lines, and Tab takes the completion that is shown, if there is one. */
export function CommandLine({ view, field }: { view: View; field: RefObject<HTMLInputElement | null> }): JSX.Element {
  const say = useContext(Say);
  const [line, setLine] = useState('');
  const history = useRef({ lines: [] as string[], back: 0, unsent: '' }).current;
  useLayoutEffect(() => catchTyping(field.current), [field]);
  const offersFor = (text: string): string[] =>
    text.trim() && history.back === 0 ? completionsOf(text, view).slice(0, MOST_OFFERED) : [];
  const offers = offersFor(line);

  function write(text: string): void {
    // Keys can come faster than the page is drawn.
    if (field.current) field.current.value = text;
    setLine(text);
  }

  function submit(event: Event): void {
    event.preventDefault();
    const typed = field.current?.value.trim();
    if (!typed) return;
    history.lines = [typed, ...history.lines.filter((old) => old !== typed)].slice(0, MOST_REMEMBERED);
    history.back = 0;
    write('');
    say(typed);
  }

  function press(event: KeyboardEvent): void {
    if (event.isComposing || event.shiftKey || event.ctrlKey || event.altKey || event.metaKey) return;
    const typed = field.current?.value ?? '';
    const [offer] = offersFor(typed);
    if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      if (history.back === 0) history.unsent = typed;
      history.back = Math.max(0, Math.min(history.lines.length, history.back + (event.key === 'ArrowUp' ? 1 : -1)));
      write(history.lines[history.back - 1] ?? history.unsent);
    } else if (event.key === 'Tab' && offer) write(`${offer} `);
    // Out of the field, the keys that mods have bound are heard.
    else if (event.key === 'Escape') field.current?.blur();
    else return;
    event.preventDefault();
  }

  function take(offer: string): void {
    write(`${offer} `);
    field.current?.focus();
  }

  return (
    <div class="command-line">
      {offers.length > 0 ? (
        <Say.Provider value={take}>
          <Choices label="Completions" choices={offers.map((line) => ({ label: line, line }))} />
        </Say.Provider>
      ) : (
        <Choices label="Suggestions" choices={view.suggestions.map((line) => ({ label: line, line }))} />
      )}
      <form onSubmit={submit}>
        <div class="writing">
          <span class="ghost" aria-hidden="true">
            <span>{line}</span>
            {offers[0]?.slice(line.length)}
          </span>
          <input
            ref={field}
            aria-label="What do you do?"
            placeholder="What do you do?"
            autocomplete="off"
            autocapitalize="off"
            spellcheck={false}
            enterkeyhint="send"
            onInput={({ currentTarget }) => {
              history.back = 0;
              setLine(currentTarget.value);
            }}
            onKeyDown={press}
          />
        </div>
        <button type="submit" class="button primary">
          Do it
        </button>
      </form>
    </div>
  );
}

/** Brings letters that nothing else wants to the field. Returns its undo. */
function catchTyping(field: HTMLInputElement | null): () => void {
  if (matchMedia('(pointer: fine)').matches) field?.focus();
  const listener = (event: KeyboardEvent): void => {
    const [focus] = event.composedPath();
    const taken = event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey;
    const inField = focus instanceof Element && focus.matches('input, textarea, select');
    if (!taken && !inField && /^\S$/u.test(event.key)) field?.focus();
  };
  addEventListener('keydown', listener);
  return () => removeEventListener('keydown', listener);
}
