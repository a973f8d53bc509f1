import type { Json } from 'modloom';
import { ModLayer, ModPanels } from 'modloom/web';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Notes, Phase, PokerView } from '../rules/view-types.js';
import { useAnswer } from './answers.js';
import { type Frame, isSameMoment } from './frames.js';
import { pressKey } from './keyboard.js';
import { SPEEDS, usePlayback, useSpeed } from './playback.js';
import { BlindChoice } from './screens/blind-choice.js';
import { CashOut } from './screens/cash-out.js';
import { OpenPack } from './screens/open-pack.js';
import { Round } from './screens/round.js';
import { RunOver } from './screens/run-over.js';
import { Shop } from './screens/shop.js';
import { useSelection } from './selection.js';
import { Collection } from './sheets/collection.js';
import { Help } from './sheets/help.js';
import { NewRun } from './sheets/new-run.js';
import { RunInfo } from './sheets/run-info.js';
import { isUnderWay, Welcome } from './sheets/welcome.js';
import { skinVariables } from './skin.js';
import { Masthead, type SheetName } from './table/masthead.js';
import { Notices, useRefusal } from './table/notices.js';
import { Scoreboard } from './table/scoreboard.js';
import { Shelf } from './table/shelf.js';
import { type Act, type Connection, TableContext } from './table-context.js';

export function App({ game }: { game: Connection }): JSX.Element {
  const [speed, setSpeed] = useSpeed();
  const { frame, skip } = usePlayback(game, speed);
  useEffect(() => {
    document.addEventListener('keydown', pressKey);
    return () => document.removeEventListener('keydown', pressKey);
  }, []);

  return (
    <div style={{ '--pace': 1 / SPEEDS[speed], ...skinVariables(game, frame?.view.skin) }}>
      {frame ? (
        <Parlour
          game={game}
          frame={frame}
          skip={skip}
          help={(close) => <Help speed={speed} setSpeed={setSpeed} close={close} />}
        />
      ) : (
        <main class="waiting">
          <h1>Shuffling…</h1>
        </main>
      )}
      <ModLayer connection={game} />
    </div>
  );
}

/** After these the selected cards have done their job. */
const SPENDING = new Set(['play', 'discard', 'use', 'pick', 'skipPack', 'select']);

interface ParlourProps {
  game: Connection;
  frame: Frame;
  skip: () => void;
  help: (close: () => void) => JSX.Element;
}

function Parlour({ game, frame, skip, help }: ParlourProps): JSX.Element {
  const { view } = frame;
  const [refusal, refuse] = useRefusal();
  const selection = useSelection(view, refuse);
  const notes = useAnswer<Notes>(game, 'notes', selection.cards, frame.behind ? undefined : view) ?? {};
  const [opened] = useState(view);
  const [sheet, setSheet] = useState<SheetName | undefined>(isUnderWay(opened) ? 'welcome' : undefined);
  const [panelsOut, setPanelsOut] = useState(false);
  // A dialog reports that it has closed a moment later, when the next may be open already.
  const close = (): void => setSheet((open) => (open === sheet ? undefined : open));
  /** The view from which a move has been sent and not yet answered. */
  const movedFrom = useRef<PokerView | undefined>(undefined);
  // A run that moves by itself is being played by a bot, and the player has come to watch.
  useEffect(() => {
    if (sheet === 'welcome' && !isSameMoment(opened, view)) close();
  }, [view]);

  const act: Act = async (name, ...[args]) => {
    // A double click must not skip two blinds, or reroll twice.
    if (movedFrom.current === view) return;
    if (frame.behind) return skip();
    movedFrom.current = view;
    refuse(undefined);
    const refused = await game.act(name, args as Json | undefined).finally(() => {
      if (movedFrom.current === view) movedFrom.current = undefined;
    });
    if (refused) refuse(refused.message);
    else if (SPENDING.has(name)) selection.clearCards();
  };

  const screens: Record<Phase, JSX.Element> = {
    blinds: <BlindChoice />,
    round: <Round skip={skip} />,
    cashOut: <CashOut />,
    shop: <Shop />,
    pack: <OpenPack />,
    over: <RunOver newRun={() => setSheet('newRun')} />,
  };

  return (
    <TableContext.Provider value={{ game, view, frame, selection, notes, act }}>
      <div class="parlour" data-phase={view.phase} data-boss={view.blind?.slot === 'boss'}>
        <Masthead open={setSheet} refuse={refuse} panelsOut={panelsOut} setPanelsOut={setPanelsOut} />
        <Scoreboard />
        <main class="table" aria-busy={frame.behind === true}>
          <Shelf />
          {screens[view.phase]}
          <Notices refusal={refusal} />
        </main>
        <aside class="mod-panels" aria-label="From your mods" data-out={panelsOut}>
          <ModPanels connection={game} held={frame.behind} />
        </aside>
        <footer class="small-print">
          An independent game that follows Balatro’s rules. Unaffiliated with Balatro’s makers.
        </footer>
      </div>
      {sheet === 'welcome' && <Welcome close={close} newRun={() => setSheet('newRun')} />}
      {sheet === 'collection' && <Collection close={close} />}
      {sheet === 'runInfo' && <RunInfo close={close} />}
      {sheet === 'newRun' && <NewRun close={close} />}
      {sheet === 'help' && help(close)}
    </TableContext.Provider>
  );
}
