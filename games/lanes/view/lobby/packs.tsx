import type { Lobby } from 'modloom/web/online';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CareerSheet, PackOffer, PackType, Pull } from '../../host/page-api.js';
import type { CatalogueCard, View } from '../../rules/view.js';
import { Wrapper } from '../art/tokens.js';
import { Card } from '../cards/card.js';
import { Sheet } from '../sheet.js';
import { call } from './calls.js';

const COLOURS: Record<PackType, string> = { forge: '#e0804f', elemental: '#4fa597', legendary: '#9571c9' };

interface PacksProps {
  lobby: Lobby<View>;
  career: CareerSheet;
  cards: CatalogueCard[];
  setCareer: (career: CareerSheet) => void;
}

export function Packs({ lobby, career, cards, setCareer }: PacksProps): JSX.Element {
  const [buying, setBuying] = useState(false);
  const [opened, setOpened] = useState<{ name: string; pulls: Pull[] }>();
  const [trouble, setTrouble] = useState<string>();

  async function buy({ type, name }: PackOffer): Promise<void> {
    setBuying(true);
    const outcome = await call(lobby, 'POST /api/career/packs', { packType: type });
    setBuying(false);
    setTrouble(outcome.trouble);
    if (!outcome.reply) return;
    setCareer(outcome.reply.career);
    setOpened({ name, pulls: outcome.reply.pulls });
  }

  return (
    <>
      <ul class="packs">
        {career.packs.map((pack) => (
          <li key={pack.type} class="panel">
            <Wrapper colour={COLOURS[pack.type]} />
            <h3>{pack.name}</h3>
            <p>{pack.description}</p>
            <p class="muted">
              {Object.entries(pack.odds)
                .flatMap(([rarity, percent]) => (percent > 0 ? `${percent}%\u00a0${rarity}` : []))
                .join(' · ')}
            </p>
            <button
              type="button"
              class="button primary"
              disabled={buying || career.gold < pack.price}
              onClick={() => buy(pack)}
            >
              Open <span class="unseen">{pack.name} </span>for {pack.price} gold
            </button>
          </li>
        ))}
      </ul>
      <p class="muted" role="status">
        {trouble ?? 'Gold is won by beating another player. A copy that no deck could use is paid back in gold.'}
      </p>
      {opened && (
        <Sheet title={opened.name} close={() => setOpened(undefined)}>
          <ul class="spread pulls">
            {opened.pulls.map((pull, index) => {
              const card = cards.find(({ id }) => id === pull.card);
              return (
                <li key={index} style={{ '--place': index }}>
                  {card ? <Card card={card} /> : pull.card}
                  <span class="chip" data-ready={pull.ownedCount === 1}>
                    {remarkOn(pull)}
                  </span>
                </li>
              );
            })}
          </ul>
        </Sheet>
      )}
    </>
  );
}

function remarkOn({ ownedCount, duplicateGoldAwarded }: Pull): string {
  if (duplicateGoldAwarded > 0) return `Spare: +${duplicateGoldAwarded} gold`;
  return ownedCount === 1 ? 'New!' : `You have ${ownedCount}`;
}
