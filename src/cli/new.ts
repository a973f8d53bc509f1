import { relative } from 'node:path';
import { type Scaffold, scaffold, type Template } from '../author/scaffold.js';
import { findGame } from '../runtime/node/games.js';
import { gameAround } from '../testing/project.js';
import { harmless, paint, printJson, shellWord } from './print.js';
import { DEFAULT_GAME } from './program/package.js';
import { understand } from './wrong-call.js';

export interface NewOptions {
  template?: Template['kind'];
  game?: string;
  json?: boolean;
}

/** `modloom new`. Returns the exit status. */
export async function create(path: string, { template: kind = 'mod', game, json }: NewOptions): Promise<number> {
  const template = await understand((): Template => {
    const around = game === undefined && kind === 'mod' ? gameAround(path) : undefined;
    return kind === 'mod' ? { kind, game: around ?? findGame(game ?? DEFAULT_GAME) } : { kind };
  });
  const made = scaffold(path, template);
  if (json) printJson(made);
  else process.stdout.write(`${welcome(made, template).join('\n')}\n`);
  return 0;
}

function welcome({ folder, id, name, files }: Scaffold, template: Template): string[] {
  const what =
    template.kind === 'mod'
      ? `a mod of ${template.game.name}`
      : { game: 'a game', page: 'a mod of a finished game' }[template.kind];
  const path = relative('.', folder);
  const play = template.kind === 'page' ? 'modloom run GAME --mods .' : 'modloom dev';
  return [
    `Made ${paint('bold', harmless(name))}, ${harmless(what)}, with the id ${id}.`,
    paint('dim', `  ${harmless(files.join('  '))}`),
    '',
    'Next:',
    ...(path ? [`  cd ${harmless(shellWord(path))}`] : []),
    `  ${play}   ${paint('dim', '# play it; it reloads when you save')}`,
    `  ${'modloom test'.padEnd(play.length + 2)} ${paint('dim', '# run its tests')}`,
  ];
}
