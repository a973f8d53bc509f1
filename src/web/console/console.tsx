import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { LogLevel } from '../../kernel/stage.js';
import type { ModsConnection } from '../../runtime/menu.js';
import { Island } from '../frame/island.js';
import { useSignal } from '../hooks.js';
import { type Line, shellOf } from '../shell.js';
import { CommandLine } from './command-line.js';

/** Each level, from the least grave, with its name in the filter. */
const LEVELS: [LogLevel, string][] = [
  ['debug', 'All'],
  ['info', 'Info'],
  ['warn', 'Warnings'],
  ['error', 'Errors'],
];
const LONGEST_LINE = 20_000;
const clock = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });

/** The console by itself, for a game that has a place for it. It fills the element that it is put in. */
export function ModConsole({ connection }: { connection: ModsConnection }): VNode {
  return (
    <Island>
      <div class="sheet embedded">
        <Console connection={connection} />
      </div>
    </Island>
  );
}

export function Console({ connection }: { connection: ModsConnection }): VNode {
  const shell = shellOf(connection);
  const lines = useSignal(shell.lines);
  const [filter, setFilter] = useState('');
  const [lowest, setLowest] = useState(0);
  const log = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  useLayoutEffect(() => {
    if (following.current) log.current?.scrollTo(0, log.current.scrollHeight);
  });

  const run = async (line: string): Promise<void> => {
    following.current = true;
    shell.print('command', line);
    const reply = await connection.command(line);
    if (typeof reply !== 'string') shell.print('refusal', reply.message);
    else if (reply) shell.print('reply', reply);
  };
  const clear = (): void => {
    shell.lines.value = [];
  };
  // A command and its reply always show, or a forgotten filter would make the console seem dead.
  const shown = lines.filter(
    (line) =>
      line.type !== 'log' ||
      (LEVELS.findIndex(([level]) => level === line.level) >= lowest &&
        `${line.mod} ${line.text}`.toLowerCase().includes(filter.trim().toLowerCase())),
  );
  return (
    <div class="console">
      <div class="console-tools">
        <input
          type="search"
          aria-label="Filter the log"
          placeholder="Filter by mod or text"
          value={filter}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <select aria-label="Lowest level" onChange={(event) => setLowest(event.currentTarget.selectedIndex)}>
          {LEVELS.map(([level, label]) => (
            <option key={level}>{label}</option>
          ))}
        </select>
        <button type="button" class="button" onClick={clear}>
          Clear
        </button>
      </div>
      <div
        class="log scrolls"
        role="log"
        aria-label="Log"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the log must scroll by keyboard.
        tabIndex={0}
        ref={log}
        onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
          following.current = scrollHeight - scrollTop - clientHeight < 24;
        }}
      >
        {shown.map((line) => (
          <LineView key={line.id} line={line} />
        ))}
        {shown.length === 0 && (
          <p class="muted">
            {lines.length > 0 ? 'No line matches.' : 'What mods log shows here. Type help for the commands.'}
          </p>
        )}
      </div>
      <CommandLine connection={connection} history={shell.history} run={run} />
    </div>
  );
}

function LineView({ line }: { line: Line }): VNode {
  return useMemo(() => {
    const text = line.text.length > LONGEST_LINE ? `${line.text.slice(0, LONGEST_LINE)}…` : line.text;
    if (line.type !== 'log') return <p class={`line prose ${line.type}`}>{text}</p>;
    return (
      <p class={`line logged level-${line.level}`}>
        <time class="muted">{clock.format(line.time)}</time> <span class="level">{line.level}</span>{' '}
        <span class="accent clip">{line.mod}</span> <span class="prose">{text}</span>
      </p>
    );
  }, [line]);
}
