// What a mod of a finished game imports. In the page, the runtime supplies it.
import type { Mod } from '../../kernel/mod.js';
import type { PageApi } from './api.js';
import type { PageTypes } from './events.js';

export type { PageApi } from './api.js';
export type { PageView, PassageEvent, SaveEvent } from './events.js';
export type { Exposed, HookCall } from './hooks.js';

/** What a mod of a finished game is handed. Whatever it does through this is undone when it is switched off. */
export interface FinishedGameMod extends Mod<PageTypes> {
  readonly page: PageApi;
}

/** Gives a mod's function its types. It may be asynchronous, and nothing waits for it. */
export function defineMod(setup: (mod: FinishedGameMod) => unknown): (mod: FinishedGameMod) => unknown {
  return setup;
}
