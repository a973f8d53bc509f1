import { chooseMods, type GameConnection, ModButtons, ModLayer, ModPanels, useScreen } from 'modloom/web';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { View } from '../rules/view.js';
import { Say } from './choices.js';
import { CommandLine } from './command-line.js';
import { Dealings } from './dealings.js';
import { Ending } from './ending.js';
import { Chart } from './map/chart.js';
import { NewStory } from './new-story.js';
import { Sky } from './sky.js';
import { Surroundings } from './surroundings.js';
import { Transcript } from './transcript.js';
import { Traveller } from './traveller.js';
import { Workbench } from './workbench/workbench.js';

/** A narrow screen shows one of these at a time. */
const PANES = ['Story', 'Around', 'You'] as const;

/** The whole page. */
export function Book({ game }: { game: GameConnection<View> }): JSX.Element {
  const screen = useScreen(game);
  const [pane, setPane] = useState<(typeof PANES)[number]>('Story');
  const [sheet, setSheet] = useState<'workbench' | 'new story'>();
  const [refusal, setRefusal] = useState<string>();
  const field = useRef<HTMLInputElement>(null);
  if (!screen) return <main class="waiting">Lighting the lantern…</main>;
  const { view } = screen;

  async function say(line: string): Promise<void> {
    setPane('Story');
    if (/^load ?mod$/i.test(line) && chooseMods(game)) return;
    // What was clicked may be gone in a moment. On a touch screen the focus would raise the keyboard.
    if (matchMedia('(pointer: fine)').matches) field.current?.focus();
    setRefusal((await game.act('say', { line }))?.message);
  }
  const close = (): void => setSheet(undefined);

  return (
    <Say.Provider value={say}>
      <div class="book" data-pane={pane}>
        <header class="masthead">
          <Sky time={view.time} shining={view.won} />
          <div class="heading">
            <h1>Lantern Hollow</h1>
            <p>
              <strong>{view.room.name}</strong> <Time time={view.time} />
            </p>
          </div>
          <nav class="tools" aria-label="Game">
            <button type="button" class="button" onClick={() => setSheet('workbench')}>
              Craft
            </button>
            <button type="button" class="button" onClick={() => say('undo')}>
              Undo
            </button>
            <button type="button" class="button" onClick={() => setSheet('new story')}>
              New story
            </button>
            <ModButtons connection={game} />
          </nav>
        </header>
        <nav class="panes" aria-label="Pages">
          {PANES.map((name) => (
            <button key={name} type="button" aria-pressed={pane === name} onClick={() => setPane(name)}>
              {name}
            </button>
          ))}
        </nav>
        <main class="story" data-dark={view.room.dark}>
          <Transcript lines={view.transcript} />
          {view.won && <Ending view={view} again={() => setSheet('new story')} />}
          <Dealings view={view} />
          <p class="refusal" role="alert">
            {refusal}
          </p>
          <CommandLine view={view} field={field} />
        </main>
        <aside class="margin around" aria-label="Around you">
          <Surroundings view={view} />
          <Chart rooms={view.map} here={view.room.id} />
        </aside>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
        <aside class="margin you" aria-label="You" tabIndex={0}>
          <Traveller view={view}>
            <ModPanels connection={game} />
          </Traveller>
        </aside>
      </div>
      {sheet === 'workbench' && <Workbench game={game} view={view} close={close} />}
      {sheet === 'new story' && <NewStory game={game} name={view.stats.name} close={close} />}
      <ModLayer connection={game} />
    </Say.Provider>
  );
}

function Time({ time: { day, hour, minute, phase } }: Pick<View, 'time'>): JSX.Element {
  return (
    <span class="time">
      Day {day}, {hour}:{String(minute).padStart(2, '0')}, {phase}
    </span>
  );
}
