import { isEqual } from 'es-toolkit';
import type { SeatState } from '../../online/platform.js';
import type { GameConnection } from '../connect.js';
import { ClientHalves, type Lineup } from './client-halves.js';
import { type Line, matchOver } from './line.js';
import type { MatchConnection } from './match-connection.js';

const PLAYERS: SeatState['players'] = [
  { id: 'you', name: 'You', controller: 'human', connected: true },
  { id: 'built-in', name: 'Computer', controller: 'built-in', connected: true },
];

/**
 * The run of `modloom play` or of a built site, as a match against the built-in opponent with no clock.
 * `game.newRun()` starts the next one. Closing the match leaves `game` open.
 */
export function practice<View>(game: GameConnection<View>): MatchConnection<View> {
  const { ask, fileUrl } = game.seat;
  const halves = new ClientHalves({ ask, assetUrl: fileUrl });
  let lineup: Lineup | undefined;
  let state: SeatState<View> | undefined;

  function follow(): void {
    if (!game.menu) return;
    const { settings, language } = game.menu;
    const values = Object.fromEntries(settings.map(({ key, value }) => [key, value]));
    const next = { bundles: game.seat.clientHalves, settings: values, language };
    if (!isEqual(next, lineup)) halves.field(next);
    lineup = next;
  }
  follow();
  halves.untilClosed(game.watch(({ type }) => type === 'menu' && follow()));

  const line: Line<View> = {
    get state() {
      const { seed = '', match } = game.screen ?? {};
      if (state?.screen !== match) state = match && { match: seed, screen: match, players: PLAYERS };
      return state;
    },
    get connected() {
      return game.seat.connected;
    },
    left: undefined,
    ask,
    subscribe(listener) {
      // The match's opening may have come already. This waits for those who subscribe as the page is first drawn.
      const { cues } = game.seat;
      if (cues.length > 0) queueMicrotask(() => listener(cues));
      const undos = [
        game.subscribe((_, cues) => listener(cues)),
        game.watch((event) => event.type === 'notice' && event.notice.code === 'connection' && listener([])),
      ];
      return () => {
        for (const undo of undos) undo();
      };
    },
    close() {},
  };
  return matchOver(line, game, halves);
}
