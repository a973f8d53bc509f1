import type { AssetFile } from '../kernel/assets.js';
import type { Bundle } from '../kernel/bundle.js';
import { type Json, own } from '../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import type { Cue } from '../kernel/stage.js';
import type { SeatRequest } from '../online/platform.js';
import type { Frame, FrameRequest } from '../runtime/frames/frame.js';
import type { AskLibrary, LibraryState } from '../runtime/library.js';
import type { LogEntry, MenuEvent, MenuState, ModsConnection, Notice } from '../runtime/menu.js';
import type { Screen } from '../runtime/screen.js';
import { LARGEST_FILE_MB, LARGEST_UPLOAD } from '../server/message-sizes.js';
import type { PageRequest, Reply, ServedCatalogue } from '../server/protocol.js';
import { homeOfGame } from './home.js';
import { Listeners } from './signal.js';
import { type News, Socket } from './socket.js';

/** A game that `modloom play` runs or `modloom build` has built, as its page sees it. */
export interface GameConnection<View = Json> extends ModsConnection {
  /** Absent until the server has answered. */
  readonly screen: Screen<View> | undefined;
  /** Cues come with the screen that follows them, so a view can animate first and show the new state after. */
  subscribe(listener: (screen: Screen<View>, cues: Cue[]) => void): () => void;
  act(name: string, args?: Json): Promise<Refusal | undefined>;
  newRun(start?: { seed?: string | undefined; options?: Json | undefined }): Promise<Refusal | undefined>;
  undo(): Promise<Refusal | undefined>;
  /** Resolves with nothing when the query is refused. */
  query<T = Json>(name: string, args?: Json): Promise<T | undefined>;
  /** What a `Playfield` runs on. The frame's cues, and what it says of the screen, also go to those who subscribe. */
  frame(request: Omit<FrameRequest, 'type'>): Promise<Frame | Refusal>;
  /** What `practice` makes a match of. */
  readonly seat: {
    readonly connected: boolean;
    readonly clientHalves: readonly Bundle[];
    /** The cues that came with the present screen. */
    readonly cues: Cue[];
    ask(request: SeatRequest): Promise<Reply | Refusal>;
    fileUrl(file: AssetFile): string | undefined;
  };
  close(): void;
}

const MOST_LOGS = 1000;
/** Room for what goes around a request. */
const ENVELOPE = 4096;
const LOST: Notice = {
  code: 'connection',
  severity: 'error',
  message: 'The connection to the game was lost.',
  fix: 'Start modloom again if it has stopped. This page reconnects by itself.',
};
const TOO_LARGE = refuse(
  `The page takes files of up to ${LARGEST_FILE_MB} MB. For a larger one use: modloom install FILE --game GAME`,
  'too-large',
);
const FOUND: Notice = { code: 'connection', severity: 'info', message: 'Connected to the game again.' };

/** Connects to the game, on this page's server or in the page itself, and reconnects whenever the connection is lost. */
export function connect<View = Json>(): GameConnection<View> {
  const screens = new Listeners<[Screen<View>, Cue[]]>();
  const events = new Listeners<[MenuEvent]>();
  const logs: LogEntry[] = [];
  let catalogue: ServedCatalogue = { listings: [], problems: [], assetRoots: {} };
  let library: LibraryState | undefined;
  let screen: Screen<View> | undefined;
  let menu: MenuState | undefined;
  let latestCues: Cue[] = [];
  let lost = false;

  function refreshMenu(): void {
    menu = screen && { ...screen, ...catalogue, library };
    events.tell({ type: 'menu' });
  }

  function show(next: Screen<View>, cues: Cue[]): void {
    screen = next;
    latestCues = cues;
    refreshMenu();
    screens.tell(next, cues);
    for (const cue of cues) events.tell({ type: 'cue', cue });
  }

  function log(entry: LogEntry): void {
    if (logs.push(entry) > MOST_LOGS) logs.shift();
    events.tell({ type: 'log', entry });
  }

  function hear(news: News<View>): void {
    switch (news.type) {
      case 'hello': {
        const heardUntil = logs.at(-1)?.time ?? 0;
        for (const entry of news.logs) if (entry.time > heardUntil) log(entry);
        if (lost) events.tell({ type: 'notice', notice: FOUND });
        lost = false;
        catalogue = news.catalogue;
        library = catalogue.library;
        show(news.screen, screen ? [] : (news.opening ?? []));
        break;
      }
      case 'screen':
        show(news.screen, news.cues);
        break;
      case 'menu':
        catalogue = news.catalogue;
        refreshMenu();
        break;
      case 'library':
        library = news.state;
        refreshMenu();
        break;
      case 'log':
        log(news.entry);
        break;
      case 'notice':
        events.tell(news);
        break;
      case 'lost':
        lost = true;
        events.tell({ type: 'notice', notice: LOST });
    }
  }

  const home = homeOfGame();
  const socket = new Socket<View>(home.dial, hear);

  async function attempt(request: PageRequest): Promise<Refusal | undefined> {
    const result = await socket.request(request);
    return isRefusal(result) ? result : undefined;
  }

  async function ask(request: PageRequest): Promise<Reply> {
    const result = await socket.request(request);
    return isRefusal(result) ? {} : result;
  }

  const tab = String(Math.random());

  async function frame(request: Omit<FrameRequest, 'type'>): Promise<Frame | Refusal> {
    const result = await socket.request({ ...request, type: 'frame', tab });
    if (isRefusal(result)) return result;
    const { changes = [], cues = [], glance } = result.frame ?? {};
    if (glance && screen?.still) {
      const { view, outcome, windows, music } = glance;
      show({ ...screen, view: view as View, outcome, windows, still: { ...screen.still, music } }, cues);
    } else if (screen && cues.length > 0) show(screen, cues);
    return { changes, cues };
  }

  async function askLibrary(name: string, argument: Json): Promise<Json | Refusal | undefined> {
    const request = { type: 'library', name, argument } as const;
    // The server would hang up on it.
    if (JSON.stringify(request).length > LARGEST_UPLOAD - ENVELOPE) return TOO_LARGE;
    const result = await socket.request(request);
    return isRefusal(result) ? result : result.value;
  }

  function fileUrl({ mod, path }: AssetFile): string | undefined {
    if (home.assetUrl) return home.assetUrl(mod, path);
    const root = own(catalogue.assetRoots, mod);
    return root && root + path.split('/').map(encodeURIComponent).join('/');
  }

  return {
    get library() {
      return library && (askLibrary as AskLibrary);
    },
    get screen() {
      return screen;
    },
    get menu() {
      return menu;
    },
    logs,
    saves: home.saves,
    subscribe: (listener) => screens.add(listener),
    watch: (listener) => events.add(listener),
    act: (name, args) => attempt({ type: 'action', name, args }),
    frame,
    newRun: (start) => attempt({ ...start, type: 'newRun' }),
    undo: () => attempt({ type: 'undo' }),
    query: async <T>(name: string, args?: Json) => (await ask({ type: 'query', name, args })).value as T | undefined,
    setEnabled: (mod, enabled) => attempt({ type: 'enable', mod, enabled }),
    retry: (mod) => attempt({ type: 'retry', mod }),
    setSetting: (key, value) => attempt({ type: 'setting', key, value }),
    setLanguage: (language) => attempt({ type: 'language', language }),
    answer: (answer) => attempt({ ...answer, type: 'answer' }),
    press: (code) => attempt({ type: 'key', code }),
    complete: async (line) => (await ask({ type: 'complete', line })).completions ?? [],
    async command(line) {
      const result = await socket.request({ type: 'command', line });
      return isRefusal(result) ? result : (result.text ?? '');
    },
    assetUrl(id) {
      const file = own(screen?.assets ?? {}, id);
      return file && fileUrl(file);
    },
    seat: {
      get connected() {
        return !lost;
      },
      get clientHalves() {
        return catalogue.clientHalves ?? [];
      },
      get cues() {
        return latestCues;
      },
      ask: (request) => socket.request(request),
      fileUrl,
    },
    close: () => socket.close(),
  };
}
