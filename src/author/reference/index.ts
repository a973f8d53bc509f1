import { mapValues } from 'es-toolkit';
import type { GameEvent, Schema } from '../../kernel/declarations.js';
import type { GameFolder } from '../../runtime/node/games.js';
import { declarationsOf, type Shape, shapeOf } from '../game-declarations.js';
import { type EventTypes, eventTypesIn } from './event-types.js';
import { type MemberReference, membersOfApi } from './game-api.js';
import { sourcesIn } from './game-source.js';
import { typeOf } from './type-text.js';

export interface FieldReference {
  name: string;
  type: string;
  required: boolean;
  default?: unknown;
  doc: string;
}

/** A named thing with a sentence about it. */
export interface HookReference {
  name: string;
  doc: string;
}

export interface KindReference {
  name: string;
  doc: string;
  fields: FieldReference[];
  hooks: HookReference[];
  /** Of the game's own entries. */
  ids: string[];
}

/** What a game declares, as `modloom reference --json` prints it. */
export interface Reference {
  format: 'modloom-reference';
  version: 1;
  game: Pick<GameFolder, 'id' | 'name' | 'version'>;
  events: ({ name: string; kind: GameEvent['kind']; doc: string } & EventTypes)[];
  content: KindReference[];
  /** What mods get as `mod.game`. */
  api: MemberReference[];
  actions: { name: string; args?: string }[];
  queries: { name: string; args?: string }[];
}

/** Generates the reference of a game from its declarations. */
export async function referenceOf(folder: GameFolder): Promise<Reference> {
  const { game, kinds, api } = await declarationsOf(folder);
  const sources = sourcesIn(folder.folder, folder.mods);
  const types = eventTypesIn(sources);
  const { id, name, version } = folder;
  return {
    format: 'modloom-reference',
    version: 1,
    game: { id, name, version },
    events: named(mapValues(game.events ?? {}, ({ kind, doc }, event) => ({ kind, doc, ...types.get(event) }))),
    content: named(mapValues(kinds, ({ doc, shape, ids }) => ({ doc, ...membersOf(shape), ids }))),
    api: membersOfApi(api, sources),
    actions: named(mapValues(game.actions, argsOf)),
    queries: named(mapValues(game.queries ?? {}, argsOf)),
  };
}

function membersOf({ properties = {}, required = [] }: Shape): Pick<KindReference, 'fields' | 'hooks'> {
  const fields: FieldReference[] = [];
  const hooks: HookReference[] = [];
  for (const [name, shape] of Object.entries(properties)) {
    const doc = shape.description ?? '';
    if (shape.hook) hooks.push({ name, doc });
    else fields.push({ name, type: typeOf(shape), required: required.includes(name), default: shape.default, doc });
  }
  return { fields, hooks };
}

function argsOf({ args }: { args?: Schema<unknown, unknown> }): { args?: string } {
  return args ? { args: typeOf(shapeOf(args)) } : {};
}

function named<T extends object>(table: Record<string, T>): ({ name: string } & T)[] {
  return Object.entries(table).map(([name, rest]) => ({ name, ...rest }));
}
