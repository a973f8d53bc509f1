import type { VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Completion } from '../../kernel/commands.js';
import type { ModsConnection } from '../../runtime/menu.js';
import { Icon } from '../frame/icons.js';

interface CommandLineProps {
  connection: ModsConnection;
  /** Oldest first. Lines that are run are added to it. */
  history: string[];
  run(line: string): void;
}

const MOST_REMEMBERED = 200;

/** The arrow keys move through the completions while there are any, and otherwise through the history. */
export function CommandLine({ connection, history, run }: CommandLineProps): VNode {
  const [line, setLine] = useState('');
  const [offers, setOffers] = useState<Completion[]>([]);
  const [active, setActive] = useState<number>();
  /** The request for the completions of this very line, until it is answered. */
  const asking = useRef<Promise<Completion[]> | undefined>(undefined);
  const recall = useRef({ back: 0, unsent: '' });
  const list = useRef<HTMLDivElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    if (active !== undefined) list.current?.children[active]?.scrollIntoView({ block: 'nearest' });
  }, [active]);

  const show = (text: string): void => {
    asking.current = undefined;
    setLine(text);
    setOffers([]);
    setActive(undefined);
  };

  const type = async (text: string): Promise<void> => {
    recall.current.back = 0;
    if (text.trim() === '') return show(text);
    setLine(text);
    setActive(undefined);
    const asked = connection.complete(text);
    asking.current = asked;
    const found = await asked;
    if (asking.current !== asked) return;
    asking.current = undefined;
    setOffers(found);
  };

  const accept = async (): Promise<void> => {
    const asked = asking.current;
    const offer = asked ? (await asked)[0] : offers[active ?? 0];
    // Another request means that the player has typed on meanwhile.
    if (offer && !asking.current) await type(offer.line);
  };

  const submit = (): void => {
    if (line.trim() === '') return;
    if (history.at(-1) !== line && history.push(line) > MOST_REMEMBERED) history.shift();
    recall.current.back = 0;
    show('');
    run(line.trim());
  };

  const step = (by: 1 | -1): void => {
    if (offers.length > 0) {
      setActive(((active ?? (by > 0 ? -1 : 0)) + by + offers.length) % offers.length);
      return;
    }
    const { back, unsent } = recall.current;
    const to = Math.min(history.length, Math.max(0, back - by));
    recall.current = { back: to, unsent: back === 0 ? line : unsent };
    show(history[history.length - to] ?? recall.current.unsent);
  };

  const press = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.isComposing) return;
    if (key === 'Tab' && !event.shiftKey && (asking.current || offers.length > 0)) void accept();
    else if (key === 'Enter' && active !== undefined) void accept();
    else if (key === 'Enter') submit();
    else if (key === 'ArrowUp' || key === 'ArrowDown') step(key === 'ArrowUp' ? -1 : 1);
    else if (key === 'Escape' && offers.length > 0) show(line);
    else return;
    event.preventDefault();
  };

  return (
    <div class="command-line">
      <div id={id} class="completions" role="listbox" aria-label="Completions" hidden={offers.length === 0} ref={list}>
        {offers.map((offer, index) => (
          <div
            key={offer.line}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => {
              event.preventDefault();
              void type(offer.line);
            }}
          >
            <span class="clip">{offer.label}</span> <span class="clip muted">{offer.help}</span>
          </div>
        ))}
      </div>
      <Icon name="console" />
      <input
        type="text"
        role="combobox"
        aria-label="Command"
        aria-autocomplete="list"
        aria-controls={id}
        aria-expanded={offers.length > 0}
        aria-activedescendant={active === undefined ? undefined : `${id}-${active}`}
        placeholder="Type a command. Tab completes it."
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        data-first-focus
        data-empty-command={line === '' ? '' : undefined}
        value={line}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={press}
        onBlur={() => show(line)}
      />
    </div>
  );
}
