import { mistake } from '../kernel/problem.js';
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

/** A page from the browser's cache can meet the plan of a later build. Throws a `ProblemError` for that, or for damage. */
export function readPlan(text: string): SitePlan {
  let plan: SitePlan | undefined;
  try {
    plan = JSON.parse(text);
  } catch {
    // Some hosts answer for a missing file with a page.
  }
  if (plan?.format !== PLAN_FORMAT.format) {
    throw mistake(
      'site-incomplete',
      `${PLAN_FILE} is damaged.`,
      'If the site is yours, upload the whole folder again.',
    );
  }
  if (plan.version > PLAN_FORMAT.version) {
    throw mistake('newer-site', 'A newer modloom has built this site since the page was stored.', 'Reload the page.');
  }
  return plan;
}
