import type { Json } from 'modloom';
import type { Stay } from './stay.js';
import { type Callback, type Fields, jsonOf, nameOf } from './values.js';

/** The part of the API that hears of play, and that changes how a run starts, is saved and is loaded. */
export function hooksFor(stay: Stay, game: Fields): Record<string, Callback> {
  const { mod } = stay;
  const chosen: { room?: string; conversion?: boolean; create?: Callback; save?: Callback; load?: Callback } = {};
  let justSaved = false;
  const saved = (): Json => jsonOf(chosen.save?.(game) ?? {});

  /** A later call replaces what an earlier one chose, so only the first needs to `listen`. */
  function choose<K extends keyof typeof chosen>(key: K, value: (typeof chosen)[K], listen: () => void): void {
    if (!(key in chosen)) listen();
    chosen[key] = value;
  }

  /**
   * A script may count its saves, so it is not asked at every autosave, and what it gave lasts only for the line that
   * asked. Opening an autosave brings its variables back by replay, and it is asked then.
   */
  function keep(data: Record<string, Json>, { asked }: { asked: boolean }): Record<string, Json> {
    const current = justSaved;
    justSaved = asked;
    if (asked) return { ...data, [mod.id]: saved() };
    const { [mod.id]: _, ...others } = data;
    return current ? data : others;
  }

  /** A conversion that is loaded into a run takes it over only if nothing has been played yet. */
  function convert(): void {
    const room = chosen.conversion && mod.game.idOf('rooms', chosen.room ?? '');
    if (!room) return;
    if (mod.state.turn > 0) mod.game.say(`${mod.name} has a start of its own. Type "restart" to begin there.`, 'note');
    else if (!mod.state.rooms[room]?.visited) {
      chosen.create?.(game);
      mod.game.teleport(room);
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
        mod.on('gameLoaded', ({ saveData }) => void chosen.load?.(jsonOf(saveData[mod.id] ?? saved()), game)),
      ),
  };
}
