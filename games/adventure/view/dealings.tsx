import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { Deal, View } from '../rules/view.js';
import { Choices, Say } from './choices.js';

/** The open shop, or else what can be said to the character who is listening. */
export function Dealings({ view: { dialogue, shop, stats } }: { view: View }): JSX.Element | null {
  if (shop) {
    return (
      <section class="dealings" aria-label={`Trading with ${shop.name}`}>
        <h2>
          Trading with {shop.name} <small>Coins: {stats.money}</small>
        </h2>
        <div class="counter">
          <Deals verb="Buy" deals={shop.wares} purse={stats.money} />
          <Deals verb="Sell" deals={shop.offers} purse={Infinity} />
        </div>
      </section>
    );
  }
  if (!dialogue?.topics.length) return null;
  return (
    <section class="dealings" aria-label={`Talking to ${dialogue.name}`}>
      <h2>Talking to {dialogue.name}</h2>
      <Choices label="Topics" choices={dialogue.topics} />
    </section>
  );
}

function Deals({ verb, deals, purse }: { verb: string; deals: readonly Deal[]; purse: number }): JSX.Element | null {
  const say = useContext(Say);
  if (deals.length === 0) return null;
  return (
    <ul class="deals" aria-label={verb}>
      {deals.map(({ id, name, price, count, line }) => (
        <li key={id}>
          <button type="button" data-dear={price > purse} onClick={() => say(line)}>
            <span>
              {verb} {name} {count !== null && count > 1 && <small>× {count}</small>}
            </span>{' '}
            <span class="price">
              <span class="unseen">for </span>
              {price}
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}
