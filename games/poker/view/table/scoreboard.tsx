import type { JSX } from 'preact';
import type { BlindView, Phase } from '../../rules/view-types.js';
import { Credit, Prose } from '../pieces/description.js';
import { Medal } from '../pieces/face.js';
import { Keepsake } from '../pieces/piece.js';
import { useTable } from '../table-context.js';
import { formatMoney, formatScore } from '../wording.js';
import { Counter } from './counter.js';
import { HandTally } from './hand-tally.js';

const STANDINGS: Partial<Record<Phase | 'won' | 'lost', string>> = {
  cashOut: 'Beaten',
  won: 'Beaten',
  lost: 'Lost to',
};

export function Scoreboard(): JSX.Element {
  const { view } = useTable();
  const blind = view.blind ?? view.blinds.find(({ status }) => status === 'current' || status === 'upcoming');
  const figures = [
    ['Hands', view.handsLeft, 'chips'],
    ['Discards', view.discardsLeft, 'mult'],
    ['Money', formatMoney(view.money), 'money'],
    ['Ante', view.ante > view.finalAnte ? view.ante : `${view.ante}/${view.finalAnte}`],
    ['Round', view.round],
    ['Deck', `${view.drawPileSize}/${view.cards.length}`],
  ] as const;
  return (
    <aside class="scoreboard" aria-label="Scoreboard">
      {blind && <Goal blind={blind} playing={view.blind !== undefined} />}
      <HandTally />
      <div class="figures">
        {figures.map(([label, value, tone]) => (
          <section key={label} aria-label={label}>
            <small>{label}</small> <b data-tone={tone}>{value}</b>
          </section>
        ))}
      </div>
      {view.tags.length > 0 && (
        <ul class="tags" aria-label="Tags">
          {view.tags.map((tag) => (
            <li key={tag.id}>
              <Keepsake of={tag}>
                <Medal kind="tag" of={tag} />
              </Keepsake>
            </li>
          ))}
        </ul>
      )}
    </aside>
  );
}

function Goal({ blind, playing }: { blind: BlindView; playing: boolean }): JSX.Element {
  const { view } = useTable();
  const score = playing ? view.score : 0;
  const standing = playing ? (STANDINGS[view.outcome ?? view.phase] ?? 'Playing') : 'Up next';
  const share = Math.min(1, Number(score) / Number(blind.target) || 0);
  return (
    <section class="goal" aria-label="Blind">
      <div class="goal-blind">
        <Medal kind="blind" of={blind} />
        <div>
          <small>{standing}</small>
          <h2>{blind.name}</h2>
          <small>
            Pays <b data-tone="money">{formatMoney(blind.reward)}</b>
          </small>
        </div>
      </div>
      {blind.text && (
        <p class="goal-rule">
          {blind.disabled ? 'Its effect is switched off.' : <Prose text={blind.text} />} <Credit of={blind} />
        </p>
      )}
      <section class="goal-score" aria-label="Round score">
        <Counter value={score} /> <span>of {formatScore(blind.target)}</span>
      </section>
      <div class="meter" style={{ '--share': share }} />
    </section>
  );
}
