import type { BundleExports, ContentFile } from './bundle.js';
import { own } from './data.js';
import type { GameTypes, Handler } from './declarations.js';
import type { Mod } from './mod.js';

/** The default export of `content/events/<event>.ts`: a handler of that event, which is given the mod first. */
export type EventScript<G extends GameTypes, Event extends keyof G['events']> =
  Handler<G['events'][Event]> extends (...args: infer Args) => infer Result
    ? (mod: Mod<G>, ...args: Args) => Result
    : never;

/** A game that has a kind of content named `events` keeps the folder for that. */
export function isEventFile({ kind }: ContentFile, kinds: object): boolean {
  return kind === 'events' && !Object.hasOwn(kinds, kind);
}

/** Listens to the event that a script is named after, with the `priority` that it exports. */
export function registerEventFile(mod: Mod, { name, file }: ContentFile, scripts: BundleExports['content'] = {}): void {
  const { default: script, priority = 0 } = own(scripts, file) ?? {};
  if (typeof script !== 'function') {
    throw new Error("An event's file is a script whose default export is a function, such as (mod, payload) => {}.");
  }
  const handler = (first: unknown, second: unknown): unknown => script(mod, first, second);
  mod.on(name, handler as never, { priority: priority as number });
}
