import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { referenceOf } from '../author/reference/index.js';
import { markdownOf } from '../author/reference/markdown.js';
import { mistake } from '../kernel/problem.js';
import { findGame } from '../runtime/node/games.js';
import { causeOf } from '../store/disk.js';
import { harmless, printJson } from './print.js';
import { understand } from './wrong-call.js';

export interface ReferenceOptions {
  out?: string;
  json?: boolean;
}

/** `modloom reference`. */
export async function reference(game: string, { out, json }: ReferenceOptions): Promise<void> {
  const document = await referenceOf(await understand(() => findGame(game)));
  if (out === undefined) {
    if (json) printJson(document);
    else process.stdout.write(markdownOf(document).split('\n').map(harmless).join('\n'));
    return;
  }
  try {
    mkdirSync(dirname(out), { recursive: true });
    writeFileSync(out, json ? `${JSON.stringify(document, null, 2)}\n` : markdownOf(document));
  } catch (error) {
    const message = `${out} cannot be written: ${causeOf(error)}.`;
    throw mistake('cannot-write', message, 'Give --out the path of a file.');
  }
  console.error(harmless(`Wrote ${out}`));
}
