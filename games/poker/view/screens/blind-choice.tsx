import type { JSX } from 'preact';
import type { BlindView } from '../../rules/view-types.js';
import { Blurb, Credit, Prose } from '../pieces/description.js';
import { Medal } from '../pieces/face.js';
import { KeyButton } from '../pieces/key-button.js';
import { useTable } from '../table-context.js';
import { formatMoney, formatScore } from '../wording.js';

const STATUS = { upcoming: 'Still to come', beaten: 'Beaten', skipped: 'Skipped' };

export function BlindChoice(): JSX.Element {
  const { view } = useTable();
  return (
    <section class="blind-choice" aria-labelledby="screen-title">
      <h2 id="screen-title" class="screen-title">
        Ante {view.ante}: choose your blind
      </h2>
      <ol>
        {view.blinds.map((blind) => (
          <Poster key={blind.slot} blind={blind} />
        ))}
      </ol>
    </section>
  );
}

function Poster({ blind }: { blind: BlindView }): JSX.Element {
  const { view, act } = useTable();
  const { status, tag } = blind;
  return (
    <li class="poster" data-status={status} data-slot={blind.slot}>
      <Medal kind="blind" of={blind} />
      <h3>{blind.name}</h3>
      <p class="poster-target">
        <small>Score at least</small> <b>{formatScore(blind.target)}</b>{' '}
        <small>
          to earn <b data-tone="money">{formatMoney(blind.reward)}</b>
        </small>
      </p>
      <p class="poster-rule">
        <Prose text={blind.text} /> <Credit of={blind} />
      </p>
      {status === 'current' ? (
        <KeyButton tone="gold" keys="Enter P" label={`Play ${blind.name}`} onClick={() => act('select')}>
          Play
        </KeyButton>
      ) : (
        <p class="poster-status">{STATUS[status]}</p>
      )}
      {tag && status !== 'beaten' && (
        <div class="poster-tag">
          <Medal kind="tag" of={tag} />
          <Blurb of={tag} />
        </div>
      )}
      {status === 'current' && view.can.skip && (
        <KeyButton keys="K" onClick={() => act('skip')}>
          {tag ? 'Skip for this tag' : 'Skip'}
        </KeyButton>
      )}
      {blind.slot === 'boss' && view.bossRerollCost !== undefined && (
        <KeyButton keys="R" disabled={!view.can.rerollBoss} onClick={() => act('rerollBoss')}>
          Reroll boss {formatMoney(view.bossRerollCost)}
        </KeyButton>
      )}
    </li>
  );
}
