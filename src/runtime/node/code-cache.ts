import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';
import { writeWhole } from '../../loader/node/write-whole.js';
import type { ModuleBody } from '../game-code.js';
import { PACKAGE_ROOT } from './package-root.js';

/** In milliseconds. Bytecode holds only the functions that have run, and a first start may be slow or brief. */
const SAVED_AFTER = [1000, 4000, 16_000];
const SEAL_BYTES = 20;
const RULES_FOLDER = join(PACKAGE_ROOT, 'dist', 'src', 'runtime', 'node');

/**
 * Runs a CommonJS bundle of the build, and keeps V8's bytecode beside it for the next start. `given` holds the modules
 * that were left out of it, by the names under which it requires them.
 */
export function runWithCodeCache(url: URL, given: Record<string, object> = {}): unknown {
  const filename = fileURLToPath(url);
  const body = compile('module, require, __filename, __url', readFileSync(filename), filename, filename);
  const module = { exports: {} };
  const require = createRequire(url);
  const requireGiven = Object.assign((name: string): unknown => given[name] ?? require(name), require);
  body(module, requireGiven, filename, url.href);
  return module.exports;
}

/** Compiles a game's rules. Bytecode is trusted, so it is kept in modloom's own folder, and never in a data folder. */
export function compileRulesBody(game: string, code: string): ModuleBody {
  const name = `${encodeURIComponent(game)}-rules`;
  return compile('module, exports', Buffer.from(code), `${name}.js`, join(RULES_FOLDER, name));
}

function compile(parameters: string, source: Buffer, filename: string, stem: string): ModuleBody {
  const cache = `${stem}.${process.versions.v8}.bytecode`;
  const cachedData = recall(cache, source);
  // Laid out as `new Function` does it, so that a stack trace has the same lines whichever way the rules were compiled.
  const script = new Script(`(function (${parameters}\n) {\n'use strict';${source}\n})`, { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    const save = (): void => {
      const bytecode = script.createCachedData();
      writeWhole(cache, Buffer.concat([sealOf(source, bytecode), bytecode]));
    };
    for (const delay of SAVED_AFTER) setTimeout(save, delay).unref();
  }
  return script.runInThisContext();
}

function recall(cache: string, source: Buffer): Buffer | undefined {
  try {
    const entry = readFileSync(cache);
    const bytecode = entry.subarray(SEAL_BYTES);
    return sealOf(source, bytecode).equals(entry.subarray(0, SEAL_BYTES)) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

/** V8 compares only the length of the source, and crashes on damaged bytecode. */
function sealOf(source: Buffer, bytecode: Buffer): Buffer {
  return createHash('sha1').update(source).update(bytecode).digest();
}
