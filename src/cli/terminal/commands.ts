import type { TerminalText } from '../../bots/terminal-game.js';
import type { WindowView } from '../../kernel/windows.js';
import type { ModListing } from '../../runtime/menu.js';
import type { PageRequest } from '../../server/protocol.js';
import type { Subject } from '../../server/tabs.js';

/** What a command may use. */
export interface Desk {
  readonly state: ReturnType<Subject['hello']>;
  /** The window that waits for an answer. */
  readonly dialog: WindowView | undefined;
  /** Prints what comes of the request. False when it was refused. */
  ask(request: PageRequest): Promise<boolean>;
  print(texts: TerminalText[]): void;
  showWindows(): void;
}

interface Command {
  takes?: string;
  help: string;
  /** The words that may come next. */
  suggest?(desk: Desk): string[];
  run(desk: Desk, rest: string): unknown;
}

/** What the mod menu does on a page. Any other line that starts with `/` goes to the mods' console. */
export const COMMANDS: Record<string, Command> = {
  help: {
    help: 'Lists these commands, and those of mods.',
    run(desk, topic) {
      if (!topic) {
        desk.print([
          ...Object.entries(COMMANDS).map(([name, { takes, help }]) => ({
            text: `/${name}${takes ? ` ${takes}` : ''}: ${help}`,
          })),
          { text: '/NUMBER [VALUE]: Uses a control in a panel.\n/quit: Saves and leaves.' },
          { text: '\nThe console, each with a / before it:', tone: 'heading' },
        ]);
      }
      return desk.ask({ type: 'command', line: `help ${topic}` });
    },
  },
  mods: {
    help: 'Lists the mods.',
    run({ state, print }) {
      const { listings } = state.catalogue;
      print(listings.length > 0 ? listings.flatMap(textsOf) : [{ text: 'There are no mods.', tone: 'muted' }]);
    },
  },
  enable: switching(true),
  disable: switching(false),
  retry: {
    takes: 'MOD',
    help: 'Loads a mod again that was switched off for a fault.',
    suggest: (desk) => idsOf(desk, ({ enabled, running }) => enabled && !running),
    run: (desk, mod) => desk.ask({ type: 'retry', mod }),
  },
  set: {
    takes: '[SETTING [VALUE]]',
    help: "Shows mods' settings, or changes one.",
    suggest: ({ state }) => state.screen.settings.map(({ key }) => key),
    async run(desk, rest) {
      const [, key = '', value] = /^(\S*)\s*(.*)/.exec(rest) ?? [];
      if (value && !(await desk.ask({ type: 'setting', key, value }))) return;
      const settings = desk.state.screen.settings.filter((setting) => setting.key.startsWith(key));
      const texts = settings.map((setting) => ({ text: `${setting.key} = ${setting.value}  (${setting.label})` }));
      desk.print(texts.length > 0 ? texts : [{ text: 'No running mod has such a setting.', tone: 'muted' }]);
    },
  },
  key: {
    takes: 'CODE',
    help: 'Presses a key that a mod has bound, such as KeyT.',
    suggest: ({ state }) => state.screen.settings.flatMap(({ kind, value }) => (kind === 'key' ? String(value) : [])),
    run: (desk, code) => desk.ask({ type: 'key', code }),
  },
  panels: { help: "Shows mods' panels again.", run: (desk) => desk.showWindows() },
  close: {
    help: "Closes a mod's dialog.",
    run: (desk) =>
      desk.dialog
        ? desk.ask({ type: 'answer', window: desk.dialog.id })
        : desk.print([{ text: 'No dialog is open.', tone: 'muted' }]),
  },
  undo: { help: 'Takes back a move.', run: (desk) => desk.ask({ type: 'undo' }) },
  new: {
    takes: '[SEED]',
    help: 'Begins a new run. This one is kept as a replay.',
    run: (desk, seed) => desk.ask({ type: 'newRun', seed }),
  },
};

function switching(enabled: boolean): Command {
  return {
    takes: 'MOD',
    help: `Switches a mod ${enabled ? 'on' : 'off'}.`,
    suggest: (desk) => idsOf(desk, (listing) => listing.enabled !== enabled),
    run: (desk, mod) => desk.ask({ type: 'enable', mod, enabled }),
  };
}

function idsOf({ state }: Desk, wanted: (listing: ModListing) => boolean): string[] {
  return state.catalogue.listings.filter(wanted).map(({ id }) => id);
}

function textsOf({ id, name, version, enabled, running, problems }: ModListing): TerminalText[] {
  const status = running ? 'on' : enabled ? 'not running' : 'off';
  return [
    { text: `${id}: ${name} ${version} (${status})`, tone: running ? 'normal' : 'muted' },
    ...problems.map(({ message }): TerminalText => ({ text: `  ${message}`, tone: 'warning' })),
  ];
}
