import { fail } from '../../kernel/problem.js';
import { listOf } from '../../loader/refusal.js';
import type { Change, Wish } from '../../runtime/library.js';
import { harmless, printProblems } from '../print.js';
import { ask, canAsk } from '../question.js';
import type { LibraryOptions, Opened, Outcome } from './open.js';

const TO_DO = { install: 'Install', update: 'Change', remove: 'Remove' };
const DONE = { install: 'Installed', update: 'Changed', remove: 'Removed' };

/** Works out what a wish takes, gets the player's yes, and does it. `idle` is said when nothing needs to change. */
export async function fulfil(
  wish: Wish,
  opened: Opened,
  options: LibraryOptions,
  idle: string,
): Promise<Required<Outcome> & { document: { changes: Change[] } }> {
  const { library, mods } = opened;
  const { token, changes, warnings } = await library.propose(wish);
  const asking = canAsk() && !options.json;
  const grants = changes.filter((change) => unallowed(change, options).length > 0);
  const shown = asking && changes.length > 0 && (!options.yes || grants.length > 0);
  if (shown) {
    for (const line of changes.flatMap((change) => linesOf(change, TO_DO))) console.error(harmless(line));
    printProblems(warnings);
    for (const change of grants) await confirm(`Allow ${change.name}: ${listOf(unallowed(change, options))}?`, false);
    if (!options.yes) await confirm('Go ahead?', true);
  } else if (grants.length > 0) {
    const wanted = grants.map((change) => `${change.name} ${change.to} asks for ${listOf(unallowed(change, options))}`);
    const flags = new Set(grants.flatMap((change) => unallowed(change, options)).map((name) => `--allow ${name}`));
    const message = `Nothing was changed, since a new permission needs your yes: ${wanted.join('; ')}.`;
    fail('new-permission', message, `To grant it, add ${[...flags].join(' ')}${options.yes ? '' : ' --yes'}.`);
  } else if (changes.length > 0 && !options.yes) {
    const steps = changes.map((change) => linesOf(change, TO_DO)[0]).join('. ');
    fail(
      'not-confirmed',
      `Nothing was changed, since there is no way to ask you. ${steps}.`,
      'To go ahead, add --yes.',
    );
  }
  await library.accept(token);

  const lines = changes.flatMap((change) => linesOf(change, DONE).slice(0, shown ? 1 : undefined));
  const changed = new Set(changes.map(({ id }) => id));
  const troubles = mods.problems.filter(({ mod = '' }) => changed.has(mod));
  const problems = [...(shown ? [] : warnings), ...troubles];
  return { lines: changes.length > 0 ? lines : [idle], document: { changes }, problems };
}

function unallowed({ newPermissions }: Change, { allow = [] }: LibraryOptions): string[] {
  const allowed = allow.flatMap((value) => value.split(',').map((name) => name.trim()));
  return allowed.includes('all') ? [] : newPermissions.filter((name) => !allowed.includes(name));
}

function linesOf({ name, from, to, neededBy, newPermissions, contentWarning }: Change, verbs: typeof DONE): string[] {
  const replaced = from === to ? `${to} to another build of it` : `${from} to ${to}`;
  const what =
    from && to
      ? `${verbs.update} ${name} from ${replaced}`
      : `${to ? verbs.install : verbs.remove} ${name} ${to ?? from}`;
  return [
    neededBy && to ? `${what}, which ${neededBy} needs` : what,
    ...(newPermissions.length > 0 ? [`  New permissions: ${listOf(newPermissions)}`] : []),
    ...(contentWarning ? [`  Content warning: ${contentWarning}`] : []),
  ];
}

async function confirm(question: string, usually: boolean): Promise<void> {
  const answer = await ask(`${harmless(question)} ${usually ? '[Y/n]' : '[y/N]'} `);
  if (answer === '' ? !usually : !/^y(es)?$/i.test(answer ?? '')) fail('declined', 'Nothing was changed.');
}
