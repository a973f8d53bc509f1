import { createInterface } from 'node:readline/promises';
import { didYouMean } from '../kernel/spelling.js';
import { type FoundMod, titleOf } from '../loader/index.js';
import type { Container } from '../patch/container.js';
import { type Grants, reachOf } from '../patch/trust.js';
import { harmless, paint, printProblems } from './print.js';
import { canAsk } from './question.js';

/**
 * Grants the `page` permission to the mods that `--trust` names, and asks about the others when there is a terminal
 * to ask in. `all` means the mods that are there now, not those that come later.
 */
export async function askTrust(
  mods: readonly FoundMod[],
  game: Pick<Container, 'platform'>,
  grants: Pick<Grants, 'has' | 'grant'>,
  flag: string | readonly string[] = [],
): Promise<void> {
  const manifests = new Map(mods.map(({ manifest }) => [manifest.id, manifest]));
  const named = [flag]
    .flat()
    .flatMap((value) => (manifests.has(value) ? [value] : value.split(',').map((id) => id.trim())));
  grants.grant([...manifests.keys()].filter((id) => named.includes(id) || named.includes('all')));
  for (const id of named.filter((name) => name !== 'all' && !manifests.has(name))) {
    const message = `--trust names "${id}", and there is no such mod.${didYouMean(id, manifests.keys())}`;
    printProblems([{ code: 'unknown-mod', severity: 'warning', message }]);
  }

  const waiting = [...manifests.values()].filter(({ id }) => !grants.has(id));
  if (waiting.length === 0 || named.length > 0 || !canAsk()) return;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  // Ctrl-C must end the program, as it does anywhere else, and Ctrl-D means no to all.
  terminal.on('SIGINT', () => process.exit(130));
  const closed = new Promise<undefined>((resolve) => terminal.once('close', () => resolve(undefined)));
  for (const manifest of waiting) {
    const by = manifest.authors.length > 0 ? `, by ${manifest.authors.join(', ')},` : '';
    const title = paint('bold', harmless(titleOf(manifest)), process.stderr);
    process.stderr.write(`\n${title}${harmless(by)} asks for the page permission.\n${reachOf(game.platform)}\n`);
    const answer = await Promise.race([terminal.question('Trust it? [y/N] ').catch(() => undefined), closed]);
    if (answer === undefined) break;
    if (/^y(es)?$/i.test(answer.trim())) grants.grant([manifest.id]);
  }
  terminal.close();
}
