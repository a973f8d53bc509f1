import { channel } from 'node:diagnostics_channel';
import { realpathSync } from 'node:fs';
import { type Bundle, sourceUrlOf } from '../kernel/bundle.js';
import { WRAPPER_LINES } from '../runtime/evaluate.js';
import { baseOf, compileRules, type GameFolder } from '../runtime/node/games.js';

/** Compiled code that may turn up in a stack trace, and the way back to its source. */
export interface Script {
  /** What stack traces call it. */
  url: string;
  /** Its source map, as JSON. */
  map: string;
  /** The folder that the map's sources are relative to. */
  root: string;
  /** The lines that evaluating it puts before its own. */
  offset: number;
}

export interface TracedGame {
  code: string;
  base: Bundle | undefined;
  scripts: Script[];
}

/** Hears each `Script` that a test loads. */
export const loadedScripts = channel('modloom.scripts');

/** `new Function` puts these before the rules. */
const FUNCTION_LINES = 2;

/** Compiles a game so that its errors can be traced to its source. Throws a `ProblemError` when it does not compile. */
export async function compileTraced(game: GameFolder): Promise<TracedGame> {
  const [text, base] = await Promise.all([
    compileRules(game, { sourcemap: 'inline', sourcesContent: false }),
    baseOf(game),
  ]);
  const [, code = text, encoded = ''] = /^(.*)\/\/# sourceMappingURL=[^,]*,(.*)$/s.exec(text) ?? [];
  const url = `modloom://rules/${game.id}`;
  // esbuild follows links, and writes its paths from where it arrives.
  const root = realpathSync(game.folder);
  const rules = { url, map: Buffer.from(encoded, 'base64').toString(), root, offset: FUNCTION_LINES };
  const content = base && game.content ? scriptsOf(base, game.content) : [];
  return { code: `${code}//# sourceURL=${url}\n`, base, scripts: [rules, ...content] };
}

/** None for a mod that is data alone. */
export function scriptsOf(bundle: Bundle, root: string): Script[] {
  return bundle.map ? [{ url: sourceUrlOf(bundle), map: bundle.map, root, offset: WRAPPER_LINES }] : [];
}
