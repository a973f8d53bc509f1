import { join, sep } from 'node:path';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { uniqBy } from 'es-toolkit';
import { mappedFile } from '../loader/node/mapped-file.js';
import { PACKAGE_ROOT } from '../loader/node/package-root.js';
import { callSitesIn } from '../runtime/stack-trace.js';
import type { Script } from '../testing/scripts.js';

/** A place in a source file. Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

const PLATFORM = join(PACKAGE_ROOT, 'src') + sep;

/** The places in a stack trace that lie in a test, a mod or a game, innermost first. */
export function placesIn(stack: string, scripts: ReadonlyMap<string, Script>): Place[] {
  const maps = new Map<Script, TraceMap>();
  const places = callSitesIn(stack).flatMap(({ url, line, column }): Place[] => {
    const script = scripts.get(url);
    if (!script || line <= script.offset) return [];
    const map = maps.get(script) ?? new TraceMap(script.map);
    maps.set(script, map);
    const found = originalPositionFor(map, { line: line - script.offset, column: column - 1 });
    if (found.source === null) return [];
    const file = mappedFile(found.source, script.root);
    const ours = file.startsWith(PLATFORM) || file.split(sep).includes('node_modules');
    return ours ? [] : [{ file, line: found.line, column: found.column + 1 }];
  });
  return uniqBy(places, ({ file, line }) => `${file}:${line}`);
}
