// A round is resolved all at once. Its cues are turned into frames, so that the player can watch it happen.
import type { LanesCue, SideView, View } from '../../rules/view.js';
import { tell } from './wording.js';

export interface Frame {
  view: View;
  /** Milliseconds. The last frame, which is the match as it stands, has none. */
  lasts?: number;
  caption?: string | undefined;
  /** The uid of the card that is acting. */
  acting?: number | undefined;
}

const BEATS: Partial<Record<LanesCue['type'], number>> = {
  revealed: 750,
  ability: 1100,
  destroyed: 700,
  drank: 1000,
  bonusPlayed: 1000,
};

/** The frames still to show, once `cues` have led to `view`. */
export function follow(queued: Frame[], view: View, cues: LanesCue[]): Frame[] {
  let shown = queued.at(-1)?.view;
  const added: Frame[] = [];
  for (const cue of cues) {
    if (!shown) break;
    shown = after(shown, cue);
    const lasts = BEATS[cue.type];
    const previous = added.at(-1);
    if (lasts)
      added.push({ view: shown, lasts, caption: tell(cue, view), acting: 'card' in cue ? cue.card.uid : undefined });
    else if (previous && cue.type === 'laneChanged') previous.view = shown;
  }
  return [...queued.slice(0, -1), ...added, { view }];
}

function after(view: View, cue: LanesCue): View {
  switch (cue.type) {
    case 'laneChanged':
      return { ...view, lanes: view.lanes.map((lane) => (lane.index === cue.lane.index ? cue.lane : lane)) };
    case 'revealed': {
      const { card } = cue;
      const pending = view.pending.filter((play) => play.kind !== 'card' || play.card.uid !== card.uid);
      return withSide({ ...view, pending }, cue, (side) =>
        side.cards.some(({ uid }) => uid === card.uid)
          ? side
          : { power: side.power + card.power, cards: [...side.cards, card] },
      );
    }
    case 'destroyed':
      return withSide(view, cue, (side) => ({ ...side, cards: side.cards.filter(({ uid }) => uid !== cue.card.uid) }));
    default:
      return view;
  }
}

function withSide(view: View, place: { lane: number; seat: number }, change: (side: SideView) => SideView): View {
  const lanes = view.lanes.map((lane) => ({
    ...lane,
    sides: lane.sides.map((side, seat) => (lane.index === place.lane && seat === place.seat ? change(side) : side)),
  }));
  return { ...view, lanes };
}
