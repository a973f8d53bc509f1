import * as z from 'zod';
import { Blame } from '../../kernel/blame.js';
import { bareBundle } from '../../kernel/bundle.js';
import { contentKind } from '../../kernel/declarations.js';
import type { Mod } from '../../kernel/mod.js';
import { Parts } from '../../kernel/parts.js';
import { Scope } from '../../kernel/scope.js';
import { Stage } from '../../kernel/stage.js';
import { createWorld } from '../../kernel/world.js';
import type { ClientApi, ClientMod } from '../../runtime/match/client-half.js';
import type { GameDeclarations } from '../game-declarations.js';
import { ANY } from './values.js';

/** What a finished game's page adds to `mod`. */
const PAGE_MEMBERS = ['page'];

/** The type checker holds these two to the API of a client half. */
const SERVER_ONLY: Record<Exclude<keyof Mod, keyof ClientMod>, true> = {
  state: true,
  content: true,
  timers: true,
  messages: true,
};
const CLIENT_GAME: Record<keyof ClientApi, true> = {
  view: true,
  seat: true,
  public: true,
  player: true,
  settings: true,
  menu: true,
  send: true,
  on: true,
};

let specimen: object | undefined;

/** The members of `mod`, or of the part of it at a path. Nothing where they cannot be known. */
export function membersAt(path: readonly string[], game: GameDeclarations | undefined): string[] | undefined {
  specimen ??= makeSpecimen();
  const [feature, ...rest] = path;
  if (feature === undefined) return [...namesIn(specimen), ...(game ? [] : PAGE_MEMBERS)];
  if (feature === 'content' && rest.length === 0) return game && Object.keys(game.kinds);
  if (rest.length > (feature === 'content' ? 1 : 0)) return undefined;
  const part: unknown = feature === 'game' ? game?.api : Reflect.get(specimen, feature);
  if (!(part instanceof Object)) return undefined;
  return namesIn(feature === 'content' ? Reflect.get(part, ANY) : part);
}

/** As `membersAt`, in a client half. */
export function clientMembersAt(path: readonly string[]): string[] | undefined {
  if (path.join() === 'game') return namesIn(CLIENT_GAME);
  if (path.length > 0) return membersAt(path, undefined);
  return membersAt(path, undefined)?.filter(
    (name) => !Object.hasOwn(SERVER_ONLY, name) && !PAGE_MEMBERS.includes(name),
  );
}

/** A real `mod`, so that the check cannot fall behind the API. */
function makeSpecimen(): object {
  const stage = new Stage(createWorld(''), new Blame(), {});
  const content = { [ANY]: contentKind('', z.unknown()) };
  const parts = new Parts(stage, { events: {}, content, state: () => undefined, api: () => undefined });
  const scope = new Scope(bareBundle({ id: 'specimen' }), stage);
  return parts.modFor(scope, parts.randomFor(scope));
}

function namesIn(object: object | null): string[] {
  return object ? [...Object.getOwnPropertyNames(object), ...namesIn(Object.getPrototypeOf(object))] : [];
}
