import type { ComponentChildren, JSX } from 'preact';
import type { Reward } from '../../host/page-api.js';
import type { Ending } from '../../rules/view.js';
import { Scenery } from '../art/scenery.js';
import { Coin } from '../art/tokens.js';
import { Sheet } from '../sheet.js';
import { standingOf } from './lane.js';
import { useTable } from './table-context.js';
import { verdict } from './wording.js';

interface ResultProps {
  ending: Ending;
  reward: Reward | undefined;
  close: () => void;
  /** The ways on from here. */
  children: ComponentChildren;
}

const OUTCOMES = { mine: 'Yours', theirs: 'Theirs', even: 'Even' };

export function Result({ ending, reward, close, children }: ResultProps): JSX.Element {
  const { view } = useTable();
  const { title, reason } = verdict(ending, view);
  return (
    <Sheet title={title} close={close}>
      <p>{reason}</p>
      <ul class="tally">
        {view.lanes.map((lane) => {
          const { mine, theirs, lead } = standingOf(lane, view);
          return (
            <li key={lane.index} data-lead={lead}>
              <Scenery lane={lane.index} />
              <span>{lane.name}</span>
              <b>
                {mine} – {theirs}
              </b>
              <span class="lead">{OUTCOMES[lead]}</span>
            </li>
          );
        })}
      </ul>
      {reward && (
        <p class="reward">
          <Coin />
          {reward.gold > 0
            ? `You earn ${reward.gold} gold.`
            : (reward.withheld ?? 'No gold this time: it is won by beating another player.')}
        </p>
      )}
      <div class="actions">{children}</div>
    </Sheet>
  );
}
