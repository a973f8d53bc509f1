import type { JSX } from 'preact';
import { type CardView, type LaneView, SIDE_LIMIT, type View } from '../../rules/view.js';
import { Scenery } from '../art/scenery.js';
import { Card, plainText, RulesText, spoken } from '../cards/card.js';
import { LANE_KEYS } from './keys.js';
import { type Held, isCard } from './moves.js';
import { useTable } from './table-context.js';

const LEADS = { mine: 'You lead', theirs: 'They lead', even: 'Even' };

export function standingOf(
  { sides }: LaneView,
  view: View,
): { mine: number; theirs: number; lead: keyof typeof LEADS } {
  const mine = sides[view.seat]?.power ?? 0;
  const theirs = sides[view.opponent.seat]?.power ?? 0;
  if (mine === theirs) return { mine, theirs, lead: 'even' };
  return { mine, theirs, lead: mine > theirs ? 'mine' : 'theirs' };
}

export function Lane({ lane }: { lane: LaneView }): JSX.Element {
  const { view, moves, drag } = useTable();
  const { mine, theirs, lead } = standingOf(lane, view);
  const pending = view.pending.flatMap((play) => (play.kind === 'card' && play.lane === lane.index ? [play] : []));
  const coming = pending.reduce((sum, { card }) => sum + card.power, 0);
  return (
    <section
      class="lane"
      aria-label={lane.name}
      data-lane={lane.index}
      data-lead={lead}
      data-over={drag?.lane === lane.index}
    >
      <Scenery lane={lane.index} />
      <Side label="Their cards" cards={lane.sides[view.opponent.seat]?.cards ?? []} pending={[]} />
      <div class="signpost">
        <p key={`theirs ${theirs}`} class="total theirs">
          <small>Them </small>
          {theirs}
        </p>
        <div>
          <h2>{lane.name}</h2>
          <p class="lead">
            {LEADS[lead]}
            {pending.length > 0 && <span> · {coming < 0 ? coming : `+${coming}`} to come</span>}
          </p>
        </div>
        <p key={`mine ${mine}`} class="total mine">
          <small>You </small>
          {mine}
        </p>
      </div>
      <Side label="Your cards" cards={lane.sides[view.seat]?.cards ?? []} pending={pending} />
      {moves.held && <Target lane={lane} held={moves.held} />}
    </section>
  );
}

interface SideProps {
  label: string;
  cards: CardView[];
  pending: { uid: number; card: CardView }[];
}

function Side({ label, cards, pending }: SideProps): JSX.Element {
  const { view, frame, moves, inspect } = useTable();
  const free = Math.max(0, SIDE_LIMIT - cards.length - pending.length);
  return (
    <ul class="side" aria-label={label} inert={moves.held !== undefined}>
      {cards.map((card) => (
        <li key={card.uid} class="revealed" data-acting={frame.acting === card.uid}>
          <button
            type="button"
            class="piece"
            aria-label={spoken(card)}
            onClick={() => inspect(card)}
            onFocus={() => inspect(card)}
            onPointerEnter={() => inspect(card)}
          >
            <Card card={card} shape="tile" />
          </button>
        </li>
      ))}
      {pending.map(({ uid, card }) => (
        <li key={`pending ${uid}`} class="pending">
          <button
            type="button"
            class="piece"
            aria-label={`Take back ${card.name}`}
            aria-keyshortcuts={view.pending.at(-1)?.uid === uid ? 'Z' : undefined}
            disabled={!moves.open}
            onClick={() => moves.takeBack(uid)}
            onPointerEnter={() => inspect(card)}
          >
            <Card card={card} shape="tile" />
            {moves.open && <span class="tag">Take back</span>}
          </button>
        </li>
      ))}
      {Array.from({ length: free }, (_, index) => (
        <li key={`free ${index}`} class="free" aria-hidden="true" />
      ))}
    </ul>
  );
}

/** Lies over a lane while something is held, and shows the lines of its text that would read otherwise there. */
function Target({ lane, held }: { lane: LaneView; held: Held }): JSX.Element {
  const { moves } = useTable();
  const { lines, refusal } = (isCard(held) && held.lanes[lane.index]) || { lines: held.lines, refusal: undefined };
  const key = LANE_KEYS[lane.index];
  const inHand = new Set(held.lines.map((line) => plainText([line])));
  const changed = lines.filter((line) => !inHand.has(plainText([line])));
  return (
    <button
      type="button"
      class="target"
      aria-label={`Play ${held.name} at ${lane.name}. ${refusal ?? plainText(lines)}`}
      aria-disabled={refusal !== undefined}
      aria-keyshortcuts={key}
      onClick={() => moves.place(held, lane.index)}
    >
      <span class="forecast">
        <strong>
          {refusal ?? 'Play here'} {!refusal && <kbd>{key}</kbd>}
        </strong>
        {!refusal && <RulesText lines={changed} />}
      </span>
    </button>
  );
}
