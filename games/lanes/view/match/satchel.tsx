import type { JSX } from 'preact';
import type { BonusView, PotionView } from '../../rules/view.js';
import { Flask, Seal } from '../art/tokens.js';
import { RulesText } from '../cards/card.js';
import { Sheet } from '../sheet.js';
import { useTable } from './table-context.js';
import { counted } from './wording.js';

/** Potions and bonus cards: those to play, those played this round, and those in force. */
export function Satchel(): JSX.Element | null {
  const { view, moves } = useTable();
  const pending = view.pending.filter((play) => play.kind !== 'card');
  if ([view.potions, view.bonuses, view.activeBonuses, pending].every(({ length }) => length === 0)) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing that takes the focus
    <ul class="satchel" aria-label="Potions and bonus cards" tabIndex={0}>
      {view.potions.map((potion) => (
        <Potion key={potion.uid} potion={potion} />
      ))}
      {pending.map((play) => (
        <li key={`pending ${play.uid}`}>
          <button
            type="button"
            class="item waiting"
            disabled={!moves.open}
            aria-keyshortcuts={view.pending.at(-1) === play ? 'Z' : undefined}
            onClick={() => moves.takeBack(play.uid)}
          >
            {play.kind === 'potion' ? <Flask colour={play.potion.color} /> : <Seal />}
            <strong>Take back {play.kind === 'potion' ? play.potion.name : play.name}</strong>
            <span>
              Played this round
              {play.kind === 'potion' && play.lane !== undefined && ` at ${view.lanes[play.lane]?.name}`}
            </span>
          </button>
        </li>
      ))}
      {view.bonuses.map((bonus) => (
        <Bonus key={bonus.id} bonus={bonus} />
      ))}
      {view.activeBonuses.map(({ id, seat, name, description, choice, roundsLeft }, index) => (
        <li key={`${id} ${index}`} class="item" data-owner={seat === view.seat ? 'mine' : 'theirs'}>
          <Seal />
          <strong>
            {seat === view.seat ? 'Your' : 'Their'} {name}
            {choice && ` (${choice})`} <small>{counted(roundsLeft, 'round')} left</small>
          </strong>
          <span>{description}</span>
        </li>
      ))}
    </ul>
  );
}

function Potion({ potion }: { potion: PotionView }): JSX.Element {
  const { moves, grab } = useTable();
  const aimed = potion.target === 'lane';
  const held = moves.held?.uid === potion.uid;
  return (
    <li>
      <button
        type="button"
        class="item"
        disabled={!moves.open}
        aria-pressed={aimed ? held : undefined}
        onPointerDown={(event) => aimed && grab(event, potion)}
        onClick={() => (aimed ? moves.hold(held ? undefined : potion) : moves.place(potion))}
      >
        <Flask colour={potion.color} />
        <strong>{potion.name}</strong>
        <RulesText lines={potion.lines} />
      </button>
    </li>
  );
}

function Bonus({ bonus }: { bonus: BonusView }): JSX.Element {
  const { moves } = useTable();
  const { name, description, whole, pieces, piecesNeeded, duration } = bonus;
  return (
    <li>
      <button type="button" class="item" disabled={!moves.open || whole === 0} onClick={() => moves.offerBonus(bonus)}>
        <Seal share={whole > 0 ? 1 : pieces / piecesNeeded} />
        <strong>
          {name}{' '}
          <small>
            {whole > 0 && `${whole} ready · `}
            {pieces}/{piecesNeeded} pieces
          </small>
        </strong>
        <span>
          {description} {duration > 0 && `Lasts ${counted(duration, 'round')}.`}
        </span>
      </button>
    </li>
  );
}

export function BonusChoice({ bonus }: { bonus: BonusView }): JSX.Element {
  const { moves } = useTable();
  return (
    <Sheet title={bonus.name} close={moves.stopChoosing}>
      <p>{bonus.description}</p>
      <div class="actions">
        {bonus.choices.map(({ label, value }) => (
          <button key={label} type="button" class="button" data-first onClick={() => moves.playBonus(bonus, value)}>
            {label}
          </button>
        ))}
      </div>
    </Sheet>
  );
}
