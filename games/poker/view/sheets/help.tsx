import type { JSX } from 'preact';
import { SPEEDS, type Speed } from '../playback.js';
import { Sheet } from './sheet.js';

const KEYS = [
  ['1 … 9, 0', 'Select a card, or buy from the shop'],
  ['Arrows', 'Move among cards, jokers and consumables'],
  ['Space', 'Select the one you are on, or skip the scoring'],
  ['Shift ← →', 'Reorder it (or drag it)'],
  ['Enter', 'Play, cash out, go on'],
  ['D', 'Discard'],
  ['R, S', 'Sort by rank or by suit; R rerolls the shop'],
  ['U, X', 'Use or sell the selected consumable or joker'],
  ['K', 'Skip a blind or a pack'],
  ['I, L', 'Run info, collection'],
  ['Z, N', 'Undo, new run'],
  ['F1, `', 'Mods, console'],
] as const;

interface HelpProps {
  speed: Speed;
  setSpeed: (name: string) => void;
  close: () => void;
}

export function Help({ speed, setSpeed, close }: HelpProps): JSX.Element {
  return (
    <Sheet title="Help" close={close}>
      <div class="sheet-columns">
        <div class="help">
          <h3>How to play</h3>
          <p>
            Play poker hands until you reach the blind’s score. A hand is worth its <b data-tone="chips">Chips</b> times
            its <b data-tone="mult">Mult</b>, and each card that counts adds its own chips.
          </p>
          <p>Discard to draw better cards. If you run out of hands first, the run is over.</p>
          <p>
            Spend your <b data-tone="money">winnings</b> on jokers, which act from left to right, and on planets, which
            make one kind of hand worth more. Every third blind is a boss with a rule of its own.
          </p>
          <p>Point at or tap a card to read it. Drag cards and jokers to reorder them.</p>
          <label class="field">
            Scoring speed
            <select value={speed} onChange={(event) => setSpeed(event.currentTarget.value)}>
              {Object.keys(SPEEDS).map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </label>
        </div>
        <div>
          <h3>Keys</h3>
          <dl class="key-list">
            {KEYS.map(([keys, meaning]) => (
              <div key={keys}>
                <dt>
                  <kbd class="key">{keys}</kbd>
                </dt>
                <dd>{meaning}</dd>
              </div>
            ))}
          </dl>
        </div>
      </div>
    </Sheet>
  );
}
