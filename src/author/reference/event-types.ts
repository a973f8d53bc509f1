import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isScript } from '../../loader/paths.js';
import { decodeText } from '../../loader/text.js';
import type { GameFolder } from '../../runtime/node/games.js';

/** An event's types, as they are written in its declaration. */
export interface EventTypes {
  payload?: string;
  /** What a `modify` event passes on, or what a `decide` event is answered with. */
  value?: string;
}

const DECLARATION = /\b(\w+)['"]?\s*[:=]\s*(notify|modify|decide)</g;
const TURN_EVENTS = /\bturnEvents</g;

/** Compiling erases types, so these are cut from the game's source, by the name of each event. */
export function eventTypesIn({ folder, mods }: GameFolder): Map<string, EventTypes> {
  const types = new Map<string, EventTypes>();
  for (const text of sourcesIn(folder, mods)) {
    for (const { 0: head, 1: name = '', 2: kind, index } of text.matchAll(DECLARATION)) {
      const [first, second] = typeArgumentsAt(text, index + head.length);
      types.set(name, kind === 'notify' ? { payload: first } : { payload: second, value: first });
    }
    for (const { 0: head, index } of text.matchAll(TURN_EVENTS)) {
      const [order, result, setup] = typeArgumentsAt(text, index + head.length);
      types.set('matchCreated', { payload: setup });
      types.set('order', { payload: `OrderEvent<${order}, ${result}>` });
      for (const name of ['turnStarted', 'turnEnded']) types.set(name, { payload: `TurnEvent<${order}>` });
    }
  }
  return types;
}

function sourcesIn(folder: string, except: string | undefined): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (path === except || /^(\.|node_modules$)/.test(entry.name)) return [];
    if (entry.isDirectory()) return sourcesIn(path, except);
    return entry.isFile() && isScript(entry.name) ? [decodeText(readFileSync(path))] : [];
  });
}

function typeArgumentsAt(text: string, start: number): string[] {
  const parts = [''];
  let depth = 0;
  for (const [token] of text.slice(start).matchAll(/\/\/.*|\/\*[\s\S]*?\*\/|'[^']*'|"[^"]*"|=>|[\s\S]/g)) {
    if ('<{[('.includes(token)) depth++;
    if ('>}])'.includes(token) && --depth < 0) break;
    if (token === ',' && depth === 0) parts.push('');
    else if (!/^\/[/*]/.test(token)) parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.replace(/\s+/g, ' ').trim()).filter(Boolean);
}
