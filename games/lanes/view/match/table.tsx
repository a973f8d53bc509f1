import { ModButtons, ModPanels } from 'modloom/web';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Reward } from '../../host/page-api.js';
import type { CardView, View } from '../../rules/view.js';
import { Flask } from '../art/tokens.js';
import { Card } from '../cards/card.js';
import { Masthead, SmallPrint } from '../masthead.js';
import { Sheet } from '../sheet.js';
import { useDrag } from './drag.js';
import type { Frame } from './frames.js';
import { Energy, Hand } from './hand.js';
import { useAiming, useShortcuts } from './keys.js';
import { Lane } from './lane.js';
import { isCard, useMoves } from './moves.js';
import { Chronicle, Notices, Tidings } from './notices.js';
import { type Match, type Playback, usePlayback } from './playback.js';
import { Result } from './result.js';
import { BonusChoice, Satchel } from './satchel.js';
import { Status } from './status.js';
import { TableContext, useTable } from './table-context.js';

interface MatchProps {
  match: Match;
  /** Drawn until the match has started. */
  waiting: ComponentChildren;
  /** More buttons for the menu. */
  menu?: ComponentChildren;
  /** What to do once the match is over. */
  onward: { label: string; go: () => void };
  /** A line for the foot of the page. */
  note?: ComponentChildren;
}

export function MatchScreen(props: MatchProps): ComponentChildren {
  const playback = usePlayback(props.match);
  return playback.frame ? <Table {...props} playback={playback} frame={playback.frame} /> : props.waiting;
}

function Table({
  match,
  menu,
  onward,
  note,
  playback,
  frame,
}: MatchProps & { playback: Playback; frame: Frame }): JSX.Element {
  const { view } = frame;
  const revealing = frame.lasts !== undefined;
  const moves = useMoves(match, view, revealing);
  const [drag, grab] = useDrag(moves);
  const [inspected, inspect] = useState<CardView>();
  const [conceding, setConceding] = useState(false);
  const [resultRead, setResultRead] = useState(false);
  const { held } = moves;
  const { state } = match;
  useShortcuts();
  useAiming(moves);
  useEffect(() => setResultRead(false), [view.phase]);

  const closeUp = currentCard(view, frame.acting ?? held?.uid ?? inspected?.uid) ?? inspected;
  const onwardButton = (
    <button type="button" class="button primary" data-first onClick={onward.go}>
      {onward.label}
    </button>
  );

  return (
    <TableContext.Provider value={{ view, frame, moves, drag, grab, inspect }}>
      <div class="match">
        <Masthead>
          {menu}
          {match.menus.map(({ mod, title, open }) => (
            <button key={`${mod} ${title}`} type="button" class="button quiet" onClick={open}>
              {title}
            </button>
          ))}
          {!view.ending && (
            <button type="button" class="button quiet" onClick={() => setConceding(true)}>
              Concede
            </button>
          )}
          <ModButtons connection={match.mods} />
        </Masthead>
        <main>
          <Status deadline={state?.deadline} away={state?.players[view.opponent.seat]?.connected === false} />
          <Tidings playback={playback} />
          <div class="board">
            {view.lanes.map((lane) => (
              <Lane key={lane.index} lane={lane} />
            ))}
            <Notices connected={match.connected} />
          </div>
          <div class="margin">
            {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long text scrolls */}
            <section class="close-up" aria-label="Card close up" tabIndex={0}>
              {closeUp ? (
                <Card card={closeUp} shape="full" />
              ) : (
                <p>
                  Drag a card to a bridge, or pick it and then the bridge. Hold more bridges after the last round to
                  win.
                </p>
              )}
            </section>
            <Satchel />
            <div class="mod-panels">
              <ModPanels connection={match.mods} held={revealing} />
            </div>
            <Chronicle lines={playback.chronicle} held={revealing} />
          </div>
          <Energy />
          <Hand />
          <div class="turn">{view.ending ? onwardButton : <TurnButton skip={playback.skip} />}</div>
        </main>
        <SmallPrint>{note}</SmallPrint>
      </div>
      {drag && held && (
        <div class="carried" aria-hidden="true" style={{ left: `${drag.x}px`, top: `${drag.y}px` }}>
          {isCard(held) ? <Card card={held} shape="tile" /> : <Flask colour={held.color} />}
        </div>
      )}
      {moves.choosing && <BonusChoice bonus={moves.choosing} />}
      {conceding && !view.ending && (
        <Sheet title="Concede the match?" close={() => setConceding(false)}>
          <p>{view.opponent.name} will win.</p>
          <div class="actions">
            <button type="button" class="button" data-first onClick={() => setConceding(false)}>
              Keep playing
            </button>
            <button
              type="button"
              class="button danger"
              onClick={() => {
                setConceding(false);
                moves.concede();
              }}
            >
              Concede
            </button>
          </div>
        </Sheet>
      )}
      {view.ending && !resultRead && (
        <Result
          ending={view.ending}
          reward={state?.rewards?.[view.seat] as Reward | undefined}
          close={() => setResultRead(true)}
        >
          {onwardButton}
        </Result>
      )}
    </TableContext.Provider>
  );
}

function TurnButton({ skip }: { skip: () => void }): JSX.Element {
  const { view, frame, moves } = useTable();
  const revealing = frame.lasts !== undefined;
  const label = revealing ? 'Skip ahead' : view.self.submitted ? 'Waiting…' : 'End turn';
  return (
    <button
      type="button"
      class={moves.open ? 'button primary' : 'button'}
      aria-keyshortcuts="E"
      aria-disabled={!moves.open && !revealing}
      onClick={({ detail }) => detail < 2 && (revealing ? skip() : moves.endTurn())}
    >
      {label}
    </button>
  );
}

/** The card as it stands now, wherever it is. */
function currentCard({ hand, lanes }: View, uid: number | undefined): CardView | undefined {
  const placed = lanes.flatMap(({ sides }) => sides.flatMap(({ cards }) => cards));
  return [...hand, ...placed].find((card) => card.uid === uid);
}
