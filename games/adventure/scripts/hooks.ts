import type { Json } from 'modloom';
import type { Stay } from './stay.js';
import { type Callback, type Fields, jsonOf, nameOf } from './values.js';

/** The part of the API that hears of play, and that changes how a run starts, is saved and is loaded. */
export function hooksFor(stay: Stay, game: Fields): Record<string, Callback> {
  const { mod } = stay;
  const chosen: { room?: string; conversion?: boolean; create?: Callback; save?: Callback; load?: Callback } = {};
  const saved = (): Json => jsonOf(chosen.save?.(game) ?? {});

  /** A later call replaces what an earlier one chose, so only the first needs to `listen`. */
  function choose<K extends keyof typeof chosen>(key: K, value: (typeof chosen)[K], listen: () => void): void {
    if (!(key in chosen)) listen();
    chosen[key] = value;
  }

  return {
    onTurn(given) {
      const hook = stay.handler(given, 'onTurn');
      mod.on('turn', ({ turn }) => void hook(turn, game));
    },
    onRoomEnter(given) {
      const hook = stay.handler(given, 'onRoomEnter');
      mod.on('roomEntered', ({ room }) => void hook(room, game));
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
    // A script may count or announce its saves, so it is not asked at every autosave. Opening one brings its
    // variables back by replay, and it is asked then.
    overrideSave: (given) =>
      choose('save', stay.handler(given, 'overrideSave'), () =>
        mod.on('saving', ({ [mod.id]: _, ...others }, { asked }) =>
          asked ? { ...others, [mod.id]: saved() } : others,
        ),
      ),
    overrideLoad: (given) =>
      choose('load', stay.handler(given, 'overrideLoad'), () =>
        mod.on('gameLoaded', ({ saveData }) => void chosen.load?.(jsonOf(saveData[mod.id] ?? saved()), game)),
      ),
  };
}
