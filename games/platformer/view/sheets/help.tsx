import type { JSX } from 'preact';
import { Sheet } from './sheet.js';

const BINDINGS = [
  { what: 'Walk and aim', keys: ['←', '→', 'A', 'D'], pad: 'Stick or D-pad' },
  { what: 'Jump', keys: ['Space', '↑', 'W'], pad: 'A' },
  { what: 'Pause', keys: ['P', 'Esc'], pad: 'Start' },
  { what: 'Work a menu', keys: ['Tab', 'Enter'], pad: 'D-pad, A and B, in a pause' },
];

export function Help({ close }: { close: () => void }): JSX.Element {
  return (
    <Sheet title="How to play" close={close}>
      <ol class="steps">
        <li>
          <b>Hold jump to crouch, and let go to leap.</b> The longer you hold it, the higher you go.
        </li>
        <li>
          <b>Aim before you leave the ground.</b> There is no steering in the air, but you bounce off walls.
        </li>
        <li>
          <b>A fall costs only height.</b> Enemies cost health, and without any you go back to your last checkpoint.
        </li>
        <li>
          <b>Stuck? Build.</b> Put a block down, and give it its own key and settings.
        </li>
      </ol>
      <table class="bindings">
        <thead>
          <tr>
            <th scope="col">To</th>
            <th scope="col">Keyboard</th>
            <th scope="col">Gamepad</th>
          </tr>
        </thead>
        <tbody>
          {BINDINGS.map(({ what, keys, pad }) => (
            <tr key={what}>
              <th scope="row">{what}</th>
              <td>
                {keys.map((key) => (
                  <kbd key={key}>{key}</kbd>
                ))}
              </td>
              <td>{pad}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="muted">Your climb is saved as you go.</p>
    </Sheet>
  );
}
