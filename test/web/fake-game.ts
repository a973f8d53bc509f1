// Runs in the browser: a game without a server, whose answers come late, as a real one's do.
import { h, render } from 'preact';
import {
  type MenuEvent,
  type MenuState,
  ModConsole,
  ModMenu,
  type ModsConnection,
  mountMods,
} from '../../src/web/index.js';
import { FakeLibrary } from './fake-library.js';

const DELAY_MS = 25;
const COMMANDS = ['give', 'give joker', 'give money', 'help', 'hello'];

function start(first: MenuState) {
  const listeners = new Set<(event: MenuEvent) => void>();
  const requests: unknown[][] = [];
  const library = new FakeLibrary();
  let menu = first;
  let waiting = 0;

  const emit = (event: MenuEvent) => {
    for (const listener of listeners) listener(event);
  };
  const update = (change: Partial<MenuState>) => {
    menu = { ...menu, ...change };
    emit({ type: 'menu' });
  };
  const late = async <T>(request: unknown[], outcome: () => T) => {
    if (request[0] !== 'complete' && request[0] !== 'search') requests.push(request);
    waiting++;
    await new Promise((resolve) => setTimeout(resolve, DELAY_MS));
    waiting--;
    return outcome();
  };
  const changeListing = (id: string, change: object) =>
    void update({
      listings: menu.listings.map((listing) => (listing.id === id ? { ...listing, ...change } : listing)),
    });

  const connection: ModsConnection = {
    get menu() {
      return menu;
    },
    logs: [{ time: 0, mod: 'tips', level: 'info', text: 'ready' }],
    watch(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    setEnabled: (mod, enabled) =>
      late(['enable', mod, enabled], () => changeListing(mod, { enabled, running: enabled })),
    retry: (mod) => late(['retry', mod], () => changeListing(mod, { running: true, problems: [] })),
    setLanguage: (language) => late(['language', language], () => void update({ language })),
    setSetting: (key, value) =>
      late(['setting', key, value], () => {
        const settings = menu.settings.map((old) => (old.key === key ? { ...old, value: value ?? old.default } : old));
        return void update({ settings });
      }),
    command: (line) =>
      late(['command', line], () =>
        COMMANDS.includes(line) ? `Did ${line}.` : { refused: 'unknown-command', message: `There is no "${line}".` },
      ),
    complete: (line) =>
      late(['complete'], () =>
        COMMANDS.filter((known) => known.startsWith(line) && !known.slice(line.length).includes(' ')).map((known) => ({
          line: `${known} `,
          label: known.split(' ').at(-1) ?? '',
          help: `What ${known} does.`,
        })),
      ),
    answer: ({ window, path, value }) =>
      late(['answer', window, path, value], () => {
        if (path === undefined) return void update({ windows: menu.windows.filter(({ id }) => id !== window) });
        const tidied = typeof value === 'string' && window.startsWith('shout') ? value.toUpperCase() : value;
        const answered = (_: string, node?: { path?: string }) =>
          node?.path === path ? { ...node, value: tidied } : node;
        return void update({ windows: JSON.parse(JSON.stringify(menu.windows), answered) });
      }),
    press: (code) => late(['key', code], () => undefined),
    library: (name, argument) => late([name, argument], () => library.answer(name, argument) as never),
    assetUrl: (id) => menu.assets[id] && `/${menu.assets[id].path}`,
  };

  const heard: string[] = [];
  addEventListener('keydown', ({ code }) => heard.push(code));
  for (const card of document.querySelectorAll('[data-target-id]'))
    card.addEventListener('click', () => heard.push('click'));
  const embed = () =>
    render([h(ModMenu, { connection }), h(ModConsole, { connection })], document.querySelector('main'));
  return { library, embed, emit, update, requests, heard, idle: () => waiting === 0, unmount: mountMods(connection) };
}

declare global {
  var startGame: typeof start;
  var game: ReturnType<typeof start>;
}
globalThis.startGame = start;
