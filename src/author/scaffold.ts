import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { deburr } from 'es-toolkit';
import { mistake } from '../kernel/problem.js';
import { isBuiltIn } from '../loader/manifest.js';
import { PACKAGE_ROOT } from '../loader/node/package-root.js';
import { isHidden, isJunk } from '../loader/paths.js';
import { builtInGames, findGame, type GameFolder } from '../runtime/node/games.js';
import { LOCAL_TSCONFIG } from '../testing/project.js';
import { editorFiles } from './editor-files.js';

export type Template = { kind: 'mod'; game: GameFolder } | { kind: 'game' | 'page' };

/** A project that has just been made. */
export interface Scaffold {
  folder: string;
  id: string;
  name: string;
  /** Its files that are the author's to edit. */
  files: string[];
}

const TEMPLATES = join(PACKAGE_ROOT, 'src', 'author', 'templates');
/** Marks a file that has blanks to fill, and keeps compilers, test runners and npm from taking it for source. */
const BLANKS = /\.tmpl$/;
const ID_LENGTH = 60;

/** Makes a mod or a game in a folder that is new or empty. Throws a `ProblemError` when it cannot. */
export function scaffold(path: string, template: Template): Scaffold {
  const folder = resolve(path);
  const typed = basename(folder)
    .normalize()
    .replace(/\p{Cc}/gu, ' ');
  const game = template.kind === 'mod' ? template.game : undefined;
  const id = idFor(typed, template);
  const name = /^[a-z\d_-]+$/.test(typed) ? titleFrom(id) : typed.trim();
  const typedApi = game && readFileSync(game.rules, 'utf8').includes('defineMod');
  const blanks = { id, name, game: game?.id ?? id, module: typedApi ? `modloom/games/${game.id}` : 'modloom' };
  const files = {
    'tsconfig.json': `{\n  "extends": "./${LOCAL_TSCONFIG}"\n}\n`,
    ...filled(game?.template ?? join(TEMPLATES, template.kind), blanks),
  };
  try {
    if (existsSync(folder) && !isVacant(folder, Object.keys(files))) {
      const message = `"${path}" is already there, and nothing in it was changed.`;
      throw mistake('already-there', message, 'Choose another name.');
    }
    writeNew(folder, files);
    writeNew(folder, editorFiles(template.kind === 'game' ? findGame(folder) : game));
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    const message = `"${path}" cannot be made: ${error.message}`;
    const fix = 'Choose another name, or a folder that you may write to.';
    throw mistake('cannot-write', message, fix);
  }
  return { folder, id, name, files: Object.keys(files).sort() };
}

/** A mod's id may be in any script. A game's is part of a module's name, and keeps to ASCII. */
export function idFor(name: string, template: Template): string {
  const isGame = template.kind === 'game';
  const plain = name.replace(/\p{Script=Latin}+/gu, deburr).replace(/['’]/g, '');
  const words = plain.toLowerCase().match(isGame ? /[a-z\d]+/g : /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
  const id = [...words.join('-')].slice(0, ID_LENGTH).join('').replace(/-$/, '');
  const noun = isGame ? 'game' : 'mod';
  const taken = isBuiltIn(id, template.kind === 'mod' ? template.game.id : undefined) || builtInGames().includes(id);
  // Of a game's name in another script, only the digits may be left.
  if (id === '' || (isGame && !/[a-z]/.test(id) && /\p{L}/u.test(name))) return `my-${noun}${id && `-${id}`}`;
  return taken ? `${id}-${noun}` : id;
}

function titleFrom(id: string): string {
  return id.replace(/(^|-)(.)/g, (_, gap: string, letter: string) => (gap && ' ') + letter.toUpperCase());
}

function filled(template: string, blanks: Record<string, string>): Record<string, string | Uint8Array> {
  const paths = readdirSync(template, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    paths
      .filter((path) => statSync(join(template, path)).isFile())
      .map((path) => {
        const bytes = readFileSync(join(template, path));
        const name = path.replace(BLANKS, '');
        if (name === path) return [name, bytes];
        const fill = (whole: string, key: string): string =>
          Object.hasOwn(blanks, key) ? quoted(blanks[key] ?? '', extname(name)) : whole;
        return [name, bytes.toString().replace(/\{\{(\w+)\}\}/g, fill)];
      }),
  );
}

/** Text as it must be written between quotes in a file of this ending. */
function quoted(text: string, ending: string): string {
  if (ending === '.json') return JSON.stringify(text).slice(1, -1);
  return /^\.[jt]sx?$/.test(ending) ? text.replace(/[\\'"`$]/g, '\\$&') : text;
}

/** A folder that holds only the likes of `.git` will do. */
function isVacant(folder: string, wanted: string[]): boolean {
  const harmless = (name: string): boolean =>
    (isHidden(name) || isJunk(name)) && ![...wanted, '.modloom'].includes(name);
  return statSync(folder).isDirectory() && readdirSync(folder).every(harmless);
}

function writeNew(folder: string, files: Record<string, string | Uint8Array>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { flag: 'wx' });
  }
}
