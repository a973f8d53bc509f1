import { createContext, type JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { CardFace, CardView, Catalogue, Line, Tone } from '../../rules/view.js';
import { Creature, varyBy } from '../art/creature.js';

/** The elements in play, which give cards their colours. */
export const Elements = createContext<Catalogue['elements']>([]);

type AnyCard = CardFace & Partial<CardView>;

function useElement(id: string): { name: string; color: string } {
  const known = useContext(Elements).find((element) => element.id === id);
  return known ?? { name: id, color: varyBy(id)('#c98a6b', '#7fa88a', '#7d9cc0', '#a58bbd') };
}

export const plainText = (lines: Line[]): string =>
  lines.map(({ segments }) => segments.map(({ text }) => text).join('')).join(' ');

/** All that a card says, for those who cannot see it. */
export const spoken = ({ name, cost, power, description, silenced }: AnyCard): string =>
  `${name}, cost ${cost}, power ${power}. ${silenced ? 'Silenced. ' : ''}${description}`.trim();

export function RulesText({ lines }: { lines: Line[] }): JSX.Element {
  return (
    <span class="rules-text">
      {lines.map(({ segments, modifier }, index) => (
        <span key={index} class={modifier ? 'modifier' : undefined}>
          {segments.map(({ text, value, tone }, at) =>
            value || tone ? (
              <b key={at} data-tone={tone}>
                {text}
              </b>
            ) : (
              text
            ),
          )}
        </span>
      ))}
    </span>
  );
}

function toneOf(gain: number): Tone | undefined {
  if (gain === 0) return undefined;
  return gain > 0 ? 'raised' : 'lowered';
}

interface CardProps {
  card: AnyCard;
  /** A `tile` has only the picture, the name and the power. `full` adds the flavour text. */
  shape?: 'tile' | 'plain' | 'full';
}

/** It is made of spans, so that it may stand in a button. */
export function Card({ card, shape = 'plain' }: CardProps): JSX.Element {
  const element = useElement(card.element);
  const printed = card.printed ?? card;
  return (
    <span
      class="card"
      data-shape={shape}
      data-rarity={card.rarity}
      data-silenced={card.silenced}
      style={{ '--element': element.color, '--letters': card.description.length + card.name.length }}
    >
      <Creature card={card} />
      {shape !== 'tile' && (
        <span class="cost" data-tone={toneOf(printed.cost - card.cost)}>
          <span class="unseen">Cost </span>
          {card.cost}
        </span>
      )}
      <span key={card.power} class="power" data-tone={toneOf(card.power - printed.power)}>
        <span class="unseen">Power </span>
        {card.power}
      </span>
      <span class="name">{card.name}</span>
      {shape !== 'tile' && (
        <>
          <span class="words">
            {card.silenced && <b>Silenced</b>}
            <RulesText lines={card.lines} />
            {(shape === 'full' || card.lines.length === 0) && <i class="flavour">{card.flavor}</i>}
          </span>
          <span class="kind">
            {card.rarity} · {element.name}
          </span>
        </>
      )}
    </span>
  );
}
