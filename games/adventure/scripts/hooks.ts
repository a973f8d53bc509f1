import type { Json } from 'modloom';
import type { Stay } from './stay.js';
import { type Callback, type Fields, jsonOf, nameOf } from './values.js';

/** The part of the API that hears of play, and that changes how a run starts, is saved and is loaded. */
export function hooksFor(stay: Stay, game: Fields): Record<string, Callback> {
  const { mod } = stay;
  const chosen: { room?: string; conversion?: boolean; create?: Callback; save?: Callback; load?: Callback } = {};
  /** How many times the game has gathered data since the player saved: 0 in the line that asks, and 1 at its end. */
  let sinceSaved: number | undefined;
  const saved = (): Json => jsonOf(chosen.save?.(game) ?? {});

  /** A later call replaces what an earlier one chose, so only the first needs to `listen`. */
  function choose<K extends keyof typeof chosen>(key: K, value: (typeof chosen)[K], listen: () => void): void {
    if (!(key in chosen)) listen();
    chosen[key] = value;
  }

  /** A script may count its saves, so it is not asked at every autosave. */
  function keep(data: Record<string, Json>, { asked }: { asked: boolean }): Record<string, Json> {
    sinceSaved = asked ? 0 : (sinceSaved ?? 1) + 1;
    return asked ? { ...data, [mod.id]: saved() } : data;
  }

  /**
   * Opening an autosave brings a script's variables back by replay, so they are newer than what it last gave. A script
   * that has been off or updated since has seen none of the run, and that is all there is for it.
   */
  function restored(data: Record<string, Json>): Json {
    return jsonOf((sinceSaved ?? 0) > 1 ? saved() : (data[mod.id] ?? saved()));
  }

  /** A conversion that is loaded into a run takes it over only if nothing has been played yet. */
  function convert(): void {
    const room = chosen.conversion && mod.game.idOf('rooms', chosen.room ?? '');
    if (!room) return;
    if (mod.state.turn > 0) mod.game.say(`${mod.name} has a start of its own. Type "restart" to begin there.`, 'note');
    else if (!mod.state.rooms[room]?.visited) {
      const before = mod.state.currentRoom;
      chosen.create?.(game);
      const start = mod.state.currentRoom === before ? room : mod.game.here();
      if (!mod.state.rooms[start]?.visited) mod.game.teleport(start);
    }
  }

  let arriving = true;
  for (const event of ['gameStarted', 'gameLoaded', 'modsChanged'] as const) {
    mod.on(event, () => {
      if (arriving && event === 'modsChanged') convert();
      arriving = false;
    });
  }

  return {
    onTurn(given) {
      const hook = stay.handler(given, 'onTurn');
      mod.on('turn', ({ turn }) => void hook(turn, game));
    },
    onRoomEnter(given) {
      const hook = stay.handler(given, 'onRoomEnter');
      mod.on('roomEntered', ({ room, from }) => void (from !== null && hook(room, game)));
    },
    onItemTake(given) {
      const hook = stay.handler(given, 'onItemTake');
      mod.on('itemTaken', ({ item }) => void hook(item, game));
    },
    setStartingRoom: (room) => choose('room', nameOf(room), () => mod.on('startingRoom', () => chosen.room)),
    setFullConversion: (enabled = true) =>
      choose('conversion', Boolean(enabled), () => mod.on('fullConversion', (was) => was || chosen.conversion)),
    overrideCharacterCreation: (given) =>
      choose('create', stay.handler(given, 'overrideCharacterCreation'), () =>
        mod.on('characterCreation', () => (chosen.create?.(game) ? true : undefined)),
      ),
    overrideSave: (given) => choose('save', stay.handler(given, 'overrideSave'), () => mod.on('saving', keep)),
    overrideLoad: (given) =>
      choose('load', stay.handler(given, 'overrideLoad'), () =>
        mod.on('gameLoaded', ({ saveData }) => void chosen.load?.(restored(saveData), game)),
      ),
  };
}
