import { notify } from '../../kernel/declarations.js';

/** Where in the game the player is, as far as the address tells. */
export interface PageView {
  url: string;
  path: string;
  /** Without its `#`. */
  hash: string;
}

/** The events of a finished game, which mods hear through `mod.on`. */
export const pageEvents = {
  viewChanged: notify<PageView & { previous: PageView }>('The address changed, by a link, the history or a script.'),
};

export type PageEvents = typeof pageEvents;
