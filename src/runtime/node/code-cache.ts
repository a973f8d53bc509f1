import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { takesEntries, writeWhole } from '../../loader/node/write-whole.js';
import type { ModuleBody } from '../game-code.js';
import { importCode } from './import-code.js';

/** In milliseconds. Bytecode holds only the functions that have run, and a first start may be slow or brief. */
const SAVED_AFTER = [1000, 4000, 16_000];
const SEAL_BYTES = 20;

/** Runs a CommonJS bundle of the build, and keeps V8's bytecode beside it for the next start of the same `part` of it. */
export function runWithCodeCache(file: string, { part }: { part?: string | undefined } = {}): unknown {
  const stem = part ? `${file}.${part}` : file;
  const body = compileCached('module, require, __filename, __importCode', readFileSync(file), file, stem);
  const module = { exports: {} };
  body(module, createRequire(file), file, importCode);
  return module.exports;
}

/** Compiles a function's body, from the bytecode in a file whose path begins with `stem` if that was made from it. */
export function compileCached(parameters: string, source: Buffer, filename: string, stem: string): ModuleBody {
  const cache = `${stem}.${process.versions.v8}.bytecode`;
  const cachedData = recall(cache, source);
  // Laid out as `new Function` does it, so that a stack trace has the same lines whichever way the rules were compiled.
  const script = new Script(`(function (${parameters}\n) {\n'use strict';${source}\n})`, { filename, cachedData });
  if ((!cachedData || script.cachedDataRejected) && takesEntries(dirname(cache))) {
    const save = (): void => {
      const bytecode = script.createCachedData();
      writeWhole(cache, Buffer.concat([sealOf(source, bytecode), bytecode]));
    };
    for (const delay of SAVED_AFTER) setTimeout(save, delay).unref();
    // A wrong call has run little, and may not have named a command at all.
    process.once('exit', (status) => status !== 2 && save());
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
