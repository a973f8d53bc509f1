import type { JSX } from 'preact';
import type { CardFace } from '../../rules/view.js';
import { FORMS, type Vary } from './forms.js';

/** A run of choices that follows from the text alone. */
export function varyBy(text: string): Vary {
  let state = 0;
  for (const letter of text) state = Math.imul(state, 31) + (letter.codePointAt(0) ?? 0);
  return (...options) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return options[(state >>> 16) % options.length] ?? options[0];
  };
}

const SKIES = [
  'M8 20l2-5l2 5l5 2l-5 2l-2 5l-2-5l-5-2zM88 10l1-3l1 3l3 1l-3 1l-1 3l-1-3l-3-1z',
  'M-8 26a6 6 0 0 1 8-6a8 8 0 0 1 15 1a4 4 0 0 1 2 5zM88 16a6 6 0 0 1 10-4a5 5 0 0 1 8 4z',
  'M4 14a3 3 0 1 0 0-.1zM-6 34a2 2 0 1 0 0-.1zM92 18a4 4 0 1 0 0-.1zM102 38a2 2 0 1 0 0-.1z',
] as const;

const TINTS = ['#ffd23f', '#ff5fa2', '#2fe0c0', '#ffffff', '#4a3fd0'] as const;

/** What a creature may have on its face, whose eyes are `gap` from the middle. */
const trimmings = (gap: number): [JSX.Element | null, ...JSX.Element[]] => [
  null,
  <path key="frown" class="line" d={`M${-gap - 4} -8l8 3M${gap + 4} -8l-8 3`} />,
  <path key="cheeks" class="blush" d={`M${-gap - 4} 7h2M${gap + 2} 7h2`} />,
  <path key="mask" class="deep bare" d={`M${-gap} -6H${gap}a6 6 0 0 1 0 12L0 2L${-gap} 6a6 6 0 0 1 0-12z`} />,
  <path key="goggles" class="gold" stroke-width="1" d={`M${-gap} -6a6 6 0 1 0 .1 0zM${gap} -6a6 6 0 1 0 .1 0z`} />,
];

/** A card's picture. Its symbol decides the body, its id the details, and `--element` around it the colours. */
export function Creature({ card }: { card: Pick<CardFace, 'id' | 'artSymbol'> }): JSX.Element {
  const vary = varyBy(card.id);
  const [symbol = '?'] = card.artSymbol;
  const form = FORMS.find(({ symbols }) => symbols.includes(symbol)) ?? varyBy(symbol)(...FORMS);
  const [x, y, gap] = form.face;
  return (
    <span class="picture" style={{ '--tint': vary(...TINTS) }}>
      <svg class="drawing" viewBox="0 0 100 80" aria-hidden="true">
        <circle class="glow bare" cx="50" cy="42" r="36" />
        <path class="glow bare" d={vary(...SKIES)} />
        <path class="ground bare" d="M-100 74Q-20 58 20 66T110 64T200 70V200H-100Z" />
        <g transform={vary('', 'matrix(-1 0 0 1 100 0)')}>
          {form.draw(vary)}
          <g transform={`translate(${x} ${y})`}>
            {vary(...trimmings(gap))}
            {[-gap, gap].map((eye) => (
              <g key={eye} transform={`translate(${eye} 0)`}>
                <circle class="white" r="4" stroke-width="1.2" />
                <circle class="inked bare" cx="0.5" cy="0.3" r="2.4" />
                <circle class="white bare" cx="1.3" cy="-0.8" r="0.8" />
              </g>
            ))}
            <path class="line" stroke-width="1.5" d={vary('M-3 6q3 3 6 0', 'M-4 6q2 3 4 0q2 3 4 0', 'M-2 7h4')} />
          </g>
        </g>
      </svg>
    </span>
  );
}
