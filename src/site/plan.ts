import type { ScriptFormat } from '../loader/formats/classic.js';

export const PLAN_FILE = 'modloom-site.json';
export const PLAN_FORMAT = { format: 'modloom-site', version: 1 } as const;

/** What a built site holds. Every path is relative to its page. */
export interface SitePlan {
  format: typeof PLAN_FORMAT.format;
  version: typeof PLAN_FORMAT.version;
  game: { id: string; name: string; version: string };
  scripts?: ScriptFormat | undefined;
  rules: string;
  worker: string;
  enclosure: string;
  /** In a game for several players: the rules of the sandbox for client halves. */
  clientRules?: string | undefined;
  /** A `Bundle` as JSON, and where each of its assets lies, by its path in the game's content. */
  base?: { file: string; assets: Record<string, string> } | undefined;
  /** Packed mods, and whether each is on until the player says otherwise. */
  mods: { file: string; on: boolean }[];
  /** Each is added to a player's sources once. */
  sources: string[];
  /** All that the build wrote, which is all that the next one may remove. */
  files: string[];
}
