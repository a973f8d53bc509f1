import { own } from '../../kernel/data.js';
import type { MenuEvent, MenuState, ModsConnection } from '../../runtime/menu.js';
import { Listeners } from '../signal.js';
import type { ClientHalves } from './client-halves.js';

/** Sets a client half's windows and settings apart from those of the same mod's server half. */
const MARK = 'client ';

/** One mod menu for both halves of a match's mods. */
export function withHalves(server: ModsConnection, halves: ClientHalves): ModsConnection {
  const events = new Listeners<[MenuEvent]>();
  let menu = merged(server.menu, halves);
  function relay(event: MenuEvent): void {
    if (event.type === 'menu') menu = merged(server.menu, halves);
    events.tell(event);
  }
  halves.untilClosed(server.watch(relay));
  halves.events.add(relay);
  const unmarked = (id: string): string | undefined => (id.startsWith(MARK) ? id.slice(MARK.length) : undefined);

  return {
    get menu() {
      return menu;
    },
    get logs() {
      return [...server.logs, ...halves.logs].sort((a, b) => a.time - b.time);
    },
    get library() {
      return server.library;
    },
    saves: server.saves,
    watch: (listener) => events.add(listener),
    setEnabled: server.setEnabled,
    setLanguage: server.setLanguage,
    command: server.command,
    complete: server.complete,
    retry: (mod) => (halves.faults.some((fault) => fault.mod === mod) ? halves.retry(mod) : server.retry(mod)),
    setSetting(key, value) {
      const mine = unmarked(key);
      return mine ? halves.setSetting(mine, value) : server.setSetting(key, value);
    },
    answer(answer) {
      const window = unmarked(answer.window);
      return window ? halves.play({ ...answer, type: 'answer', window }) : server.answer(answer);
    },
    press(code) {
      const bound = halves.screen?.settings.some(({ kind, value }) => kind === 'key' && value === code);
      return bound ? halves.play({ type: 'key', code }) : server.press(code);
    },
    assetUrl(id) {
      const file = own(halves.screen?.assets ?? {}, id);
      return (file && halves.assetUrl(file)) ?? server.assetUrl(id);
    },
  };
}

function merged(menu: MenuState | undefined, { screen, faults }: ClientHalves): MenuState | undefined {
  if (!menu || !screen) return menu;
  const timings = Object.entries(screen.timings).map(([mod, spent]) => [mod, spent + (own(menu.timings, mod) ?? 0)]);
  return {
    ...menu,
    windows: [...menu.windows, ...screen.windows.map((window) => ({ ...window, id: MARK + window.id }))],
    settings: [...menu.settings, ...screen.settings.map((setting) => ({ ...setting, key: MARK + setting.key }))],
    assets: { ...menu.assets, ...screen.assets },
    timings: { ...menu.timings, ...Object.fromEntries(timings) },
    listings: menu.listings.map((listing) => {
      const problems = faults.filter(({ mod }) => mod === listing.id);
      return problems.length > 0
        ? { ...listing, running: false, problems: [...listing.problems, ...problems] }
        : listing;
    }),
  };
}
