// What a finished game's page starts from, and what it and the `run` server say to each other: one JSON document a
// message, over a WebSocket. The page runs mods' and the game's code, so nothing that it says switches on or trusts a mod.
import * as z from 'zod';
import type { Bundle } from '../../kernel/bundle.js';
import type { Json } from '../../kernel/data.js';
import type { Problem } from '../../kernel/problem.js';
import type { Conflict } from '../../kernel/stage.js';
import type { Inputs, SettingValue } from '../../kernel/world.js';
import type { HostedGame, Stock } from '../../runtime/host/source.js';
import type { Notice } from '../../runtime/menu.js';
import type { PatchedRange } from '../code/output.js';

/** A text file of a mod. */
export interface ModText {
  /** Its path inside the mod. */
  file: string;
  text: string;
}

/** All that the page needs of one mod. `pageModOf` makes it. */
export interface PageMod {
  bundle: Bundle;
  styles: ModText[];
  scripts: ModText[];
  /** The URL of each declared asset, by its path inside the mod. */
  assets: Record<string, string>;
  /** The names that its patches give to hooks and exposed variables. */
  declared: { hooks: string[]; exposed: string[] };
}

/** The mods, as they stand. */
export interface PageMods {
  /** Those that are to run, in load order. */
  mods: PageMod[];
  /** Every mod that was found. `listingOf` makes one. */
  listings: Stock['found'];
  /** What was found amiss before the page got the mods. Errors are shown when it opens. */
  problems?: Problem[] | undefined;
  conflicts?: Conflict[] | undefined;
}

/** The way to a `run` server. */
export interface PageLink {
  /** A `ws:` URL, or a path on the page's own origin. */
  socketUrl: string;
  /** The mod menu, on another origin. It is shown in a transparent frame that fills the window. */
  menuUrl: string;
}

/** What `injectRuntime` writes into the page. Without a `link`, the player's choices are kept in the browser. */
export interface PageBoot extends PageMods, Partial<Inputs> {
  game: HostedGame;
  link?: PageLink | undefined;
}

/** A boot, with what `injectRuntime` knows of the game's files. */
export interface PlacedBoot extends PageBoot {
  /** Tells this game's stored data from that of others at the same origin. */
  gameName: string;
  /** The path of the game's first page, which may be served without its name. */
  entry: string;
  ranges: PatchedRange[];
}

/** A message from the server. The page has started from its boot, so there need be no greeting. */
export type ToPage =
  /** The whole set. Only what differs from the page's is loaded anew, so send it on each connection too. */
  | ({ type: 'mods' } & PageMods)
  /** Values by `mod:name`, with `null` for the default. Those that are left out stay. */
  | { type: 'settings'; values: Record<string, SettingValue | null> }
  | { type: 'language'; language: string }
  | { type: 'notice'; notice: Notice }
  /** Gives a mod that failed another try. */
  | { type: 'retry'; mod: string }
  /** Loads the page again, for changes to the game's files. */
  | { type: 'reload' };

const name = z.string().max(500);
const text = z.string().max(100_000);
const list = <T extends z.ZodType>(item: T): z.ZodArray<T> => z.array(item).max(10_000);
const json: z.ZodType<Json, Json> = z.json();
const value = z.union([text, z.number(), z.boolean()]);

const problem = z.object({
  code: name,
  severity: z.enum(['error', 'warning']),
  mod: name.optional(),
  message: text,
  fix: text.optional(),
  file: text.optional(),
  line: z.int().optional(),
  column: z.int().optional(),
});

const basics = z.object({
  key: name,
  mod: name,
  name,
  label: text,
  description: text.optional(),
  category: text,
  default: value,
  value,
});
const limit = z.number().optional();
const setting = z.discriminatedUnion('kind', [
  basics.extend({ kind: z.enum(['toggle', 'key', 'colour']) }),
  basics.extend({ kind: z.enum(['slider', 'number']), min: limit, max: limit, step: limit }),
  basics.extend({ kind: z.literal('text'), maxLength: limit }),
  basics.extend({ kind: z.literal('choice'), options: list(text).readonly() }),
]);

/** A `ModScreen` without its windows and assets, which the page draws itself. */
const screen = z.object({
  settings: list(setting),
  conflicts: list(z.object({ subject: text, mods: list(name), winner: name })),
  warnings: list(problem),
  timings: z.record(name, z.number()),
  language: name,
  languages: list(name),
});

/** A message from the page. None gets a reply. */
export const fromPage = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('log'),
    entry: z.object({ mod: name, level: z.enum(['debug', 'info', 'warn', 'error']), text, time: z.number() }),
  }),
  /** Sent once, when it happens. */
  z.object({ type: z.literal('problem'), problem }),
  /** Sent on each connection and after each change. `faults` say why a mod that was sent is not `running`. */
  z.object({ type: z.literal('state'), running: list(name), faults: list(problem), screen }),
  /** All of mods' storage. It comes back as the next boot's `profile`. */
  z.object({
    type: z.literal('profile'),
    profile: z.record(name, z.object({ version: z.int().min(1), data: json })),
  }),
]);

export type FromPage = z.infer<typeof fromPage>;

/**
 * The menu's frame posts `{ type: CLOSE_MENU }` to its parent when the player closes it. The page makes a new frame at
 * each opening, and adds `#<id>` to its URL when one mod's details are wanted.
 */
export const CLOSE_MENU = 'modloom:close-menu';
