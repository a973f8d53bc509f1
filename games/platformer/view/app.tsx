import { type GameConnection, ModLayer, ModPanels, Playfield, type PlayfieldKeys, useScreen } from 'modloom/web';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { View } from '../rules/view.js';
import { Banner } from './banners.js';
import { Blueprint } from './building/blueprint.js';
import { useSite } from './building/site.js';
import { Toolbox } from './building/toolbox.js';
import { Gauges } from './gauges.js';
import { Masthead, type SheetName } from './masthead.js';
import { loudness, useMixer } from './mixer.js';
import { useHasPad } from './pad.js';
import { Help } from './sheets/help.js';
import { NewClimb } from './sheets/new-climb.js';
import { SoundDesk } from './sound.js';
import { TouchPad } from './touch-pad.js';

export function App({ game }: { game: GameConnection<View> }): JSX.Element {
  const view = useScreen(game)?.view;
  return (
    <>
      {view ? (
        <Tower game={game} view={view} />
      ) : (
        <main class="waiting">
          <h1>Raising the ladders…</h1>
        </main>
      )}
      <ModLayer connection={game} />
    </>
  );
}

function Tower({ game, view }: { game: GameConnection<View>; view: View }): JSX.Element {
  const [sheet, setSheet] = useState<SheetName>();
  const [mixer, setMixer] = useMixer();
  const site = useSite(game, view);
  const hasPad = useHasPad();
  const keys = useRef<PlayfieldKeys>(null);
  // A dialog reports that it has closed a moment later, when the next may be open already.
  const close = (): void => setSheet((open) => (open === sheet ? undefined : open));

  return (
    <>
      <div class="tower" data-building={site.open} data-pad={hasPad}>
        <Masthead game={game} view={view} site={site} open={setSheet} />
        <Gauges view={view} />
        <main class="window">
          <div class="pane" tabIndex={-1}>
            <Playfield
              connection={game}
              paused={sheet !== undefined || site.open}
              inMenu={view.paused || view.won}
              volume={{ music: loudness(mixer.music), effects: loudness(mixer.effects) }}
              keys={keys}
              label="The climb"
            >
              {site.open ? <Blueprint site={site} view={view} /> : <Banner game={game} view={view} />}
            </Playfield>
          </div>
        </main>
        {!site.open && <TouchPad keys={keys} placed={view.placed} />}
        <aside class="margin" aria-label="Blocks and mods">
          {site.open && <Toolbox game={game} site={site} view={view} />}
          <ModPanels connection={game} />
        </aside>
        <footer class="small-print">
          An independent game in the manner of Jump King. Unaffiliated with Jump King’s makers.
        </footer>
      </div>
      {sheet === 'help' && <Help close={close} />}
      <SoundDesk mixer={mixer} set={setMixer} />
      {sheet === 'newClimb' && <NewClimb game={game} view={view} close={close} />}
    </>
  );
}
