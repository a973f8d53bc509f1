import type { JSX } from 'preact';
import type { View } from '../rules/view.js';

/** Shown below the last words of a story that has been won. */
export function Ending({ view: { stats, time }, again }: { view: View; again(): void }): JSX.Element {
  return (
    <section class="ending" aria-label="The end">
      <h2>The End</h2>
      <p>
        {stats.name} won on day {time.day}, with {stats.score} of {stats.maxScore} points.
      </p>
      <button type="button" class="button primary" onClick={again}>
        Begin again
      </button>
    </section>
  );
}
