import type { ComponentChildren, JSX } from 'preact';
import type { View } from '../rules/view.js';
import { Items, Meter } from './things.js';

/** How the player is, what they carry and what they are after. The children go below the first of these. */
export function Traveller({ view, children }: { view: View; children: ComponentChildren }): JSX.Element {
  const { stats, inventory, goals } = view;
  return (
    <>
      <section aria-label="Your state" class="state">
        <h2>{stats.name}</h2>
        <Meter label="Health" value={stats.health} max={stats.maxHealth} />
        {stats.maxScore > 0 && <Meter label="Score" value={stats.score} max={stats.maxScore} />}
        <p class="meter">
          <span>Coins</span>
          <span>{stats.money}</span>
        </p>
      </section>
      {children}
      <section aria-label="Your pack">
        <h2>
          Your pack{' '}
          <small>
            load {Math.ceil(stats.load)} of {stats.capacity}
          </small>
        </h2>
        {inventory.length > 0 ? <Items items={inventory} /> : <p class="nothing">Empty, so far.</p>}
      </section>
      {goals.length > 0 && (
        <section aria-label="To do">
          <h2>To do</h2>
          <ul class="goals">
            {goals
              .toSorted((a, b) => Number(a.done) - Number(b.done))
              .map(({ id, name, done }) => (
                <li key={id} data-done={done}>
                  {name}
                  {done && <span class="unseen"> (done)</span>}
                </li>
              ))}
          </ul>
        </section>
      )}
    </>
  );
}
