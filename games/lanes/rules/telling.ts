// Cues, which are made only when somebody is watching.
import { cardView, laneView } from './faces.js';
import { LANE_INDICES, scalesOf } from './power.js';
import type { LanesRun } from './run.js';
import { playerAt, unplayed } from './state.js';
import type { LanesCue } from './view.js';

/** Sends a cue to both players, or to `seat` alone. */
export function tell(run: LanesRun, cue: () => LanesCue, seat?: number): void {
  if (run.watched) run.cue(cue(), seat === undefined ? undefined : [seat]);
}

/** The bot API promises an event for each change of a hand. A page has the hand in its view. */
export function showHand(run: LanesRun, seat: number): void {
  const player = playerAt(run.state, seat);
  if (player.controller !== 'bot') return;
  const cue = (): LanesCue => {
    const scales = scalesOf(run);
    return { type: 'hand', seat, cards: unplayed(player, player.hand).map((card) => cardView(run, card, scales)) };
  };
  tell(run, cue, seat);
}

/** Gives a function that tells of each lane that has changed since it was last called. */
export function watchLanes(run: LanesRun): () => void {
  if (!run.watched) return () => {};
  let before = fingerprints(run);
  return () => {
    const now = fingerprints(run);
    for (const lane of LANE_INDICES) {
      if (now[lane] !== before[lane])
        tell(run, () => ({ type: 'laneChanged', lane: laneView(run, lane, scalesOf(run)) }));
    }
    before = now;
  };
}

function fingerprints(run: LanesRun): string[] {
  const scales = scalesOf(run);
  return LANE_INDICES.map((lane) =>
    JSON.stringify(run.state.board.filter((card) => card.lane === lane).map((card) => [card, scales(card)])),
  );
}
