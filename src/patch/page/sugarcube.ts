import type { PassageEvent, SaveEvent } from './events.js';

/** What happens in a SugarCube 2 story. */
export interface StoryListener {
  ready(): void;
  passage(moment: 'passageStart' | 'passageRender' | 'passageEnd', passage: PassageEvent): void;
  save(moment: 'saving' | 'loading', event: SaveEvent): void;
}

type SaveHandler = (save: SaveEvent['save'], details?: { type?: string }) => void;
type Slot = 'onSave' | 'onLoad';

interface Engine {
  version?: { minor: number };
  /** Since 2.36 each takes any number of handlers. Before that, the story's configuration has room for one. */
  Save?: Partial<Record<Slot, { add(handler: SaveHandler): void }>>;
  Config?: { saves: Partial<Record<Slot, SaveHandler>> };
}

interface EngineEvent {
  /** `title` became `name` in 2.37. */
  passage: { name?: string; title: string; tags: string[] };
  content: HTMLElement;
}

interface Globals {
  SugarCube?: Engine;
  jQuery?: (target: Document) => { on(type: string, handler: (event: EngineEvent) => void): void };
}

const PASSAGE_MOMENTS = ['passageStart', 'passageRender', 'passageEnd'] as const;
const FIRST_WITH_STORYREADY = 31;

/** Passes on a SugarCube story's events. Call it once the page is parsed. In any other game it does nothing. */
export function followStory(listener: StoryListener): void {
  const globals = window as Globals;
  if (!globals.SugarCube || !globals.jQuery) return;
  const events = globals.jQuery(document);
  const followSaves = saveFollower(listener);
  let started = false;

  for (const moment of PASSAGE_MOMENTS) {
    events.on(`:${moment.toLowerCase()}`, ({ passage, content }) => {
      followSaves(globals.SugarCube);
      listener.passage(moment, { name: nameOf(passage), tags: [...passage.tags], element: content });
    });
  }
  events.on(':storyready', () => {
    followSaves(globals.SugarCube);
    listener.ready();
  });
  events.on(':passageend', () => {
    if (started) return;
    started = true;
    // Older engines fill in their global only after showing the first passage.
    setTimeout(() => {
      followSaves(globals.SugarCube);
      if ((globals.SugarCube?.version?.minor ?? 0) < FIRST_WITH_STORYREADY) listener.ready();
    });
  });
  followSaves(globals.SugarCube);
}

function nameOf(passage: EngineEvent['passage']): string {
  return passage.name ?? passage.title;
}

/** What it returns may be called at any time: a story can put a new handler in the old slot whenever it likes. */
function saveFollower(listener: StoryListener): (engine: Engine | undefined) => void {
  const handlers: [Slot, SaveHandler][] = [
    ['onSave', (save, details) => listener.save('saving', { save, type: details?.type })],
    ['onLoad', (save) => listener.save('loading', { save })],
  ];
  const placed = new WeakSet<object>();
  let passing = false;

  /** The story's new handler may call the one that it found there, which is ours. */
  function after(own: SaveHandler | undefined, handler: SaveHandler): SaveHandler {
    return (...args) => {
      const nested = passing;
      passing = true;
      try {
        own?.(...args);
      } finally {
        passing = nested;
      }
      if (!nested) handler(...args);
    };
  }

  return ({ Save, Config } = {}) => {
    if (!Save || !Config) return;
    for (const [slot, handler] of handlers) {
      const list = Save[slot];
      if (list) {
        if (!placed.has(list)) list.add(handler);
        placed.add(list);
      } else if (!placed.has(Config.saves[slot] ?? {})) {
        const both = after(Config.saves[slot], handler);
        placed.add(both);
        Config.saves[slot] = both;
      }
    }
  };
}
