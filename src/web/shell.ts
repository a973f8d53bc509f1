import type { Refusal } from '../kernel/declarations.js';
import type { LogEntry, ModsConnection, Notice } from '../runtime/menu.js';
import { Listeners, Signal } from './signal.js';

export type Tool = 'menu' | 'console';

/** A line of the console: a mod's log, a command that was typed, or its reply. */
export type Line = { id: number } & (
  | ({ type: 'log' } & LogEntry)
  | { type: 'command' | 'reply' | 'refusal'; text: string }
);

export type Posted = Notice & { id: number };

const MOST_LINES = 1000;
const MOST_NOTICES = 50;
const FADE_MS = 5000;

const shells = new WeakMap<ModsConnection, Shell>();

/** The one shell of a connection, so that components agree wherever a game places them. */
export function shellOf(connection: ModsConnection): Shell {
  const shell = shells.get(connection) ?? new Shell(connection);
  shells.set(connection, shell);
  return shell;
}

/** What the page remembers by itself, while the menu and the console come and go. */
export class Shell {
  readonly tool = new Signal<Tool | undefined>(undefined);
  /** The id of the mod whose details the menu shows. */
  readonly selected = new Signal<string | undefined>(undefined);
  /** The menu has yet to show the mod that was last revealed. */
  revealing = false;
  readonly reveals = new Listeners<[]>();
  readonly notices = new Signal<Posted[]>([]);
  /** The places that can show notices. The last does, since all that lies under a modal dialog is inert. */
  readonly noticeBoards = new Signal<object[]>([]);
  readonly lines = new Signal<Line[]>([]);
  /** The commands that were typed, oldest first. */
  readonly history: string[] = [];
  /** How loud mods' sounds are, from 0 to 1. */
  loudness = 1;
  #lastId = 0;

  constructor(connection: ModsConnection) {
    for (const entry of connection.logs) this.#write({ ...entry, type: 'log', id: ++this.#lastId });
    let greeted = false;
    const greet = (): void => {
      if (greeted || !connection.menu) return;
      greeted = true;
      const { listings, problems } = connection.menu;
      const failed = listings.filter(({ enabled, running }) => enabled && !running);
      for (const problem of [...problems, ...failed.flatMap((listing) => listing.problems)]) {
        if (problem.severity === 'error') this.post(problem);
      }
    };
    greet();
    connection.watch((event) => {
      if (event.type === 'menu') greet();
      if (event.type === 'notice') this.post(event.notice);
      if (event.type === 'log') this.#write({ ...event.entry, type: 'log', id: ++this.#lastId });
    });
  }

  toggle(tool: Tool): void {
    this.tool.value = this.tool.value === tool ? undefined : tool;
  }

  /** Turns the menu to a mod's details, whatever page or search it shows. */
  reveal(mod: string | undefined): void {
    this.selected.value = mod;
    this.revealing = true;
    this.reveals.tell();
  }

  post(notice: Notice, fades = notice.severity === 'info' || notice.code === 'refused'): void {
    const posted = { ...notice, id: ++this.#lastId };
    const others = this.notices.value.filter((other) => subjectOf(other) !== subjectOf(notice));
    this.notices.value = [...others, posted].slice(-MOST_NOTICES);
    if (fades) setTimeout(() => this.dismiss(({ id }) => id === posted.id), FADE_MS);
  }

  dismiss(which: (notice: Posted) => boolean): void {
    this.notices.value = this.notices.value.filter((notice) => !which(notice));
  }

  /** Tells the player if a request is refused. */
  async report(request: Promise<Refusal | undefined>): Promise<undefined> {
    const refusal = await request;
    if (refusal) this.post({ code: 'refused', severity: 'warning', message: refusal.message });
  }

  print(type: Exclude<Line['type'], 'log'>, text: string): void {
    this.#write({ type, text, id: ++this.#lastId });
  }

  #write(line: Line): void {
    this.lines.value = [...this.lines.value.slice(1 - MOST_LINES), line];
  }
}

function subjectOf({ mod, code, file }: Notice): string {
  return mod ?? `${code} ${file ?? ''}`;
}
