import type { ComponentChildren, VNode } from 'preact';
import type { Conflict } from '../../kernel/stage.js';
import type { MenuState } from '../../runtime/menu.js';
import { Icon } from '../frame/icons.js';
import { ProblemCard } from '../problem.js';
import { shellOf } from '../shell.js';
import { duration, nameOf, problemsOf, slowMods } from './findings.js';
import type { PageProps } from './menu.js';

const names = new Intl.ListFormat('en-GB');

export function Problems({ connection, menu }: PageProps): VNode {
  const problems = problemsOf(menu);
  if (problems.length === 0) return <AllClear title="No problems">Every mod that is switched on is running.</AllClear>;
  const listed = new Set<string | undefined>(menu.listings.map(({ id }) => id));
  return (
    <Report title="Problems">
      {problems.map((problem) => (
        <ProblemCard key={`${problem.message} ${problem.file} ${problem.line}`} problem={problem}>
          {listed.has(problem.mod) && (
            <button type="button" class="link" onClick={() => shellOf(connection).reveal(problem.mod)}>
              Show this mod
            </button>
          )}
        </ProblemCard>
      ))}
    </Report>
  );
}

export function Conflicts({ menu }: PageProps): VNode {
  if (menu.conflicts.length === 0) return <AllClear title="No conflicts">No two mods change the same thing.</AllClear>;
  return (
    <Report title="Conflicts">
      <p class="muted">
        These mods change the same thing, and only one can have its way. Switch it off to let another win.
      </p>
      <ConflictList menu={menu} conflicts={menu.conflicts} />
    </Report>
  );
}

export function ConflictList({ menu, conflicts }: { menu: MenuState; conflicts: Conflict[] }): VNode {
  return (
    <ul class="rows">
      {conflicts.map(({ subject, mods, winner }) => (
        <li key={subject}>
          <code>{subject}</code>
          <p class="muted">
            <b class="good">{nameOf(menu, winner)}</b> wins over{' '}
            {names.format(mods.filter((mod) => mod !== winner).map((mod) => nameOf(menu, mod)))}.
          </p>
        </li>
      ))}
    </ul>
  );
}

export function Timings({ menu }: PageProps): VNode {
  const timings = Object.entries(menu.timings).sort(([, a], [, b]) => b - a);
  const longest = timings[0]?.[1];
  if (longest === undefined) return <AllClear title="Nothing to time">No mod is running.</AllClear>;
  const slow = slowMods(menu);
  return (
    <Report title="Time">
      {slow.map((mod) => (
        <ProblemCard
          key={mod}
          problem={{
            code: 'slow-mod',
            severity: 'warning',
            message: `${nameOf(menu, mod)} is slow: it has taken ${duration(menu.timings[mod] ?? 0)}.`,
            fix: 'If the game lags, switch it off.',
          }}
        />
      ))}
      <p class="muted">The time that each mod’s code has taken since it was loaded.</p>
      <ul class="rows">
        {timings.map(([mod, time]) => (
          <li key={mod} class="timing">
            <span class="clip">{nameOf(menu, mod)}</span>
            <span
              class={slow.includes(mod) ? 'bar warning' : 'bar accent'}
              style={{ width: `${(100 * time) / (longest || 1)}%` }}
            />
            <span class="reading">{duration(time)}</span>
          </li>
        ))}
      </ul>
    </Report>
  );
}

function Report({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long report must scroll by keyboard.
    <section class="report scrolls" aria-label={title} tabIndex={0}>
      {children}
    </section>
  );
}

function AllClear({ title, children }: { title: string; children: string }): VNode {
  return (
    <div class="empty">
      <Icon name="info" />
      <h3>{title}</h3>
      <p class="muted">{children}</p>
    </div>
  );
}
