import { notify } from '../../kernel/declarations.js';

/** Where in the game the player is, as far as the address tells. */
export interface PageView {
  url: string;
  path: string;
  /** Without its `#`. */
  hash: string;
  /** In a SugarCube story, the name of the passage that is shown. */
  passage?: string | undefined;
}

export interface PassageEvent {
  name: string;
  tags: string[];
  /** What the passage is rendered into. */
  element: HTMLElement;
}

export interface SaveEvent {
  /** SugarCube's save object. What a handler changes in it is what gets stored, or loaded. */
  save: {
    state: { index: number; history: { title: string; variables: Record<string, unknown> }[] };
    metadata?: unknown;
    [field: string]: unknown;
  };
  /** The kind of save, where the engine says. */
  type?: string | undefined;
}

/** The events of a finished game, which mods hear through `mod.on`. */
export const pageEvents = {
  viewChanged: notify<PageView & { previous: PageView }>(
    'The address changed, by a link, the history or a script, or a story showed a passage.',
  ),
  storyReady: notify<Record<never, never>>('A SugarCube story has started, and shows its first passage.'),
  passageStart: notify<PassageEvent>('A SugarCube passage is about to be rendered.'),
  passageRender: notify<PassageEvent>('A SugarCube passage has been rendered, and is not shown yet.'),
  passageEnd: notify<PassageEvent>('A SugarCube passage is shown.'),
  saving: notify<SaveEvent>('A SugarCube story is about to store a save.'),
  loading: notify<SaveEvent>('A SugarCube story is about to load a save.'),
};

/** A finished game declares nothing but these events. */
export type PageTypes = { state: undefined; events: typeof pageEvents; content: Record<never, never>; api: unknown };
