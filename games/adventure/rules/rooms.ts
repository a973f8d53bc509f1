// Looking about, and going from room to room.
import { upperFirst } from 'es-toolkit';
import type { Exit } from './api.js';
import { atlasOf, idsIn } from './atlas.js';
import type { Reply } from './command.js';
import type { AdventureRun } from './run.js';
import type { RoomState } from './state.js';
import { fail, listItems, nameOf, say, series, theItem } from './telling.js';
import { countHeld, floor, inside, isDark, itemsIn } from './things.js';
import { charactersIn, here, standingOf } from './whereabouts.js';

const DARKNESS = 'It is too dark to see anything. A light would help, but you can feel your way out.';

export function exitsOf(run: AdventureRun, room: string = here(run)): Exit[] {
  return atlasOf(run).exits.get(room) ?? [];
}

export function isVisited(run: AdventureRun, room: string): boolean {
  return run.state.rooms[room]?.visited ?? run.content.rooms.resolve(room).visited;
}

export function isLocked(run: AdventureRun, room: string): boolean {
  return run.state.rooms[room]?.locked ?? run.content.rooms.resolve(room).locked;
}

export function changeRoom({ state }: AdventureRun, room: string, changes: RoomState): void {
  state.rooms[room] = { ...state.rooms[room], ...changes };
}

export function descriptionOf(run: AdventureRun): string {
  if (isDark(run)) return DARKNESS;
  const room = here(run);
  const written = run.content.rooms.resolve(room).describe?.() ?? run.describe('rooms', room, 'description');
  return run.fire.roomDescription(written, { room });
}

export function look(run: AdventureRun): void {
  say(run, run.describe('rooms', here(run), 'name'), 'title');
  say(run, descriptionOf(run));
  if (!isDark(run)) say(run, [...thingsSeen(run), ...charactersIn(run).map((id) => presence(run, id))].join(' '));
  const directions = exitsOf(run).map(({ direction }) => direction);
  if (directions.length > 0) say(run, `Exits: ${directions.join(', ')}.`, 'note');
}

export function enter(run: AdventureRun, room: string, from: string | null = here(run)): void {
  const first = !isVisited(run, room);
  Object.assign(run.state, { currentRoom: room, talk: null });
  changeRoom(run, room, { visited: true });
  look(run);
  say(run, run.content.rooms.resolve(room).entered?.(first) ?? '');
  run.fire.roomEntered({ room, from, first });
}

export function go(run: AdventureRun, direction: string): Reply {
  const room = here(run);
  const exits = exitsOf(run);
  const to = exits.find((exit) => exit.direction.toLowerCase() === direction.toLowerCase())?.to;
  const reason =
    run.content.rooms.resolve(room).blocked?.(direction) || (to && run.fire.exitBlocked({ room, direction, to }));
  if (reason) return fail(reason);
  if (!to) {
    const ways = series(
      exits.map((exit) => exit.direction),
      'or',
    );
    return fail(`You cannot go that way.${ways && ` Try ${ways}.`}`);
  }
  if (isLocked(run, to)) {
    const [key] = idsIn(run, 'items', [run.content.rooms.resolve(to).key], to);
    if (!key || countHeld(run, key) === 0) return fail('That way is locked.');
    changeRoom(run, to, { locked: false });
    say(run, `You unlock the way with ${theItem(run, key)}.`, 'good');
  }
  enter(run, to);
  return '';
}

/** The shortest way that passes only through rooms that have been visited. */
export function routeTo(run: AdventureRun, goal: string): string[] | undefined {
  const routes = new Map<string, string[]>([[here(run), []]]);
  for (const [room, route] of routes) {
    if (room === goal) return route;
    if (route.length > 0 && !isVisited(run, room)) continue;
    for (const { direction, to } of exitsOf(run, room)) if (!routes.has(to)) routes.set(to, [...route, direction]);
  }
  return undefined;
}

function thingsSeen(run: AdventureRun): string[] {
  const items = itemsIn(run, floor(run));
  const listed = items.filter((id) => !run.content.items.resolve(id).scenery);
  const filled = [...new Set(items)].filter((id) => inside(run, id).length > 0);
  return [
    ...(listed.length > 0 ? [`You see ${listItems(run, listed)}.`] : []),
    ...filled.map((id) => `${upperFirst(theItem(run, id))} holds ${listItems(run, inside(run, id))}.`),
  ];
}

function presence(run: AdventureRun, id: string): string {
  const { activity, hostile } = standingOf(run, id);
  const doing = hostile ? 'spoiling for a fight' : activity;
  return `${upperFirst(nameOf(run, { kind: 'entity', id }, 'a'))} is here${doing ? `, ${doing}` : ''}.`;
}
