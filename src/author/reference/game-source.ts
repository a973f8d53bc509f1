// Compiling erases types and comments, so the reference cuts them from a game's source.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isScript } from '../../loader/paths.js';
import { decodeText } from '../../loader/text.js';

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|'[^']*'|"[^"]*"|=>|[\s\S]/g;

/** One item of a list in brackets: a type argument, or a member of an interface. */
export interface Item {
  /** On one line, without comments. */
  code: string;
  /** The doc comment in front of it. */
  doc: string;
}

/** The text of every script under a folder. */
export function sourcesIn(folder: string, except: string | undefined): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (path === except || /^(\.|node_modules$)/.test(entry.name)) return [];
    if (entry.isDirectory()) return sourcesIn(path, except);
    return entry.isFile() && isScript(entry.name) ? [decodeText(readFileSync(path))] : [];
  });
}

/** The items from just inside an opening bracket to the one that closes it. */
export function itemsAt(text: string, start: number): Item[] {
  let item: Item = { code: '', doc: '' };
  const items = [item];
  let depth = 0;
  for (const [token] of text.slice(start).matchAll(TOKEN)) {
    if ('<{[('.includes(token)) depth++;
    if ('>}])'.includes(token) && --depth < 0) break;
    if (',;'.includes(token) && depth === 0) {
      item = { code: '', doc: '' };
      items.push(item);
    } else if (!/^\/[/*]/.test(token)) item.code += token;
    else if (token.startsWith('/**') && item.code.trim() === '') item.doc = token.slice(2, -2).replace(/^ *\*/gm, '');
  }
  return items.map(({ code, doc }) => ({ code: oneLine(code), doc: oneLine(doc) })).filter(({ code }) => code);
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').replaceAll('( ', '(').replace(/,? \)/g, ')').replaceAll('; }', ' }').trim();
}
