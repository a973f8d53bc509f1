// What the page and the local server say to each other: one JSON document a message, over a WebSocket at /socket.
import * as z from 'zod';
import type { Bundle } from '../kernel/bundle.js';
import type { Completion } from '../kernel/commands.js';
import type { Json } from '../kernel/data.js';
import type { Refusal } from '../kernel/declarations.js';
import type { Cue } from '../kernel/stage.js';
import type { Frame } from '../runtime/frames/frame.js';
import { inputScript } from '../runtime/frames/input.js';
import type { LibraryState } from '../runtime/library.js';
import type { Catalogue, LogEntry, Notice } from '../runtime/menu.js';
import type { Screen } from '../runtime/screen.js';

const name = z.string().max(500);
const line = z.string().max(100_000);
const scalar = z.union([line, z.number(), z.boolean()]);
const json: z.ZodType<Json, Json> = z.json();

const request = z.discriminatedUnion('type', [
  z.object({ type: z.literal('action'), name, args: json.optional() }),
  // `whole` also takes the game over from any other tab.
  z.object({ type: z.literal('frame'), tab: name, script: inputScript, whole: z.boolean().optional() }),
  z.object({ type: z.literal('query'), name, args: json.optional() }),
  z.object({
    type: z.literal('message'),
    mod: name,
    name,
    payload: json.optional(),
    replyTo: z.int().min(0).optional(),
  }),
  z.object({ type: z.literal('timeUp') }),
  z.object({ type: z.literal('concede') }),
  z.object({ type: z.literal('newRun'), seed: name.optional(), options: json.optional() }),
  z.object({ type: z.literal('undo') }),
  z.object({ type: z.literal('enable'), mod: name, enabled: z.boolean() }),
  z.object({ type: z.literal('retry'), mod: name }),
  z.object({ type: z.literal('setting'), key: name, value: scalar.nullable() }),
  z.object({ type: z.literal('language'), language: name }),
  z.object({ type: z.literal('command'), line }),
  z.object({ type: z.literal('complete'), line }),
  z.object({ type: z.literal('answer'), window: name, path: name.optional(), value: scalar.optional() }),
  z.object({ type: z.literal('key'), code: name }),
  z.object({ type: z.literal('library'), name, argument: json }),
]);

/** A message from the page. Each gets one reply with the same id. */
export const pageMessage = z.object({ id: z.int(), request });

export type PageRequest = z.infer<typeof request>;

/** The outcome of a request that was not refused. */
export interface Reply {
  /** Of a `command`. */
  text?: string | undefined;
  /** Of a `query`, a `message` or a `library`. */
  value?: Json | undefined;
  /** Of a `frame`. */
  frame?: Frame | undefined;
  /** Of a `complete`. */
  completions?: Completion[] | undefined;
}

export interface ServedCatalogue extends Catalogue {
  /** By the id of each running mod, the base too: the URL, ending in `/`, that its assets' paths are appended to. */
  assetRoots: Record<string, string>;
  /** In a game for several players: the client halves of the running mods, in load order. */
  clientHalves?: Bundle[] | undefined;
}

/** A message from the server. `hello` comes first, and a reply comes after the screen and menu that it caused. */
export type ServerMessage<View = Json> =
  // `opening` has the cues of a match that began before any page was there, until somebody plays.
  | { type: 'hello'; screen: Screen<View>; catalogue: ServedCatalogue; logs: LogEntry[]; opening?: Cue[] }
  | { type: 'screen'; screen: Screen<View>; cues: Cue[] }
  | { type: 'menu'; catalogue: ServedCatalogue }
  // After `hello` the library's state comes by itself, since it changes many times in a download.
  | { type: 'library'; state: LibraryState }
  | { type: 'log'; entry: LogEntry }
  | { type: 'notice'; notice: Notice }
  | { type: 'reply'; id: number; result: Reply | Refusal };
