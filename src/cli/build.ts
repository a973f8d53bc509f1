import { resolve } from 'node:path';
import { counted } from '../kernel/counted.js';
import { findGame } from '../runtime/node/games.js';
import { writeSite } from '../site/build/output.js';
import { buildSite } from '../site/build/site.js';
import { harmless, paint, printProblems } from './print.js';
import { checkOptions } from './serving.js';
import { understand, wrongCall } from './wrong-call.js';

export interface BuildOptions {
  out?: string;
  mods?: string;
  source?: string[];
}

/** `modloom build`: writes a game as a static site. Returns the exit status. */
export async function build(name: string, options: BuildOptions): Promise<number> {
  checkOptions(options);
  for (const address of options.source ?? []) checkSource(address);
  const game = await understand(() => findGame(name));
  const out = resolve(options.out ?? `${game.id}-site`);
  const { files, plan, warnings } = await buildSite(game, { mods: options.mods, sources: options.source });
  printProblems(warnings);
  writeSite(out, files);
  const bytes = [...files.values()].reduce((sum, content) => sum + Buffer.byteLength(content), 0);
  const contents = `${counted(plan.mods.length, 'mod')}, ${(bytes / 2 ** 20).toFixed(1)} MB`;
  console.log(`${harmless(game.name)} is built in ${paint('bold', harmless(out))}  ${paint('dim', `(${contents})`)}`);
  console.log('Put that folder on any static host, or serve it on localhost. It does not run from a file: address.');
  return 0;
}

function checkSource(address: string): void {
  if (address === 'npm' || (/^(https?:\/\/|\.\.?\/)/i.test(address) && URL.canParse(address, 'https://localhost')))
    return;
  const fix = 'Give a URL that starts with https://, or one relative to the site, such as ./mods/.';
  throw wrongCall('bad-source', `A browser cannot reach the source "${address}".`, fix);
}
