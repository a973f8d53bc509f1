import { type Balance, isOwn } from './balance.js';
import { html, type Markup } from './markup.js';
import { signed } from './wording.js';

/** Draws the pieces of one kind on one scale: a row for each, and the axis that goes above them. */
export function intervalChart(pieces: Balance[]): { axis: Markup; row(piece: Balance): Markup } {
  const ends = ({ interval, difference }: Balance): number[] => [
    interval?.low ?? difference,
    interval?.high ?? difference,
  ];
  const values = [0, ...pieces.flatMap((piece) => [...ends(piece), piece.limit])];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const x = (value: number): string => `${(4 + (92 * (value - least)) / (most - least || 1)).toFixed(2)}%`;
  const ticks = ticksOf(least, most);
  const upright = (style: string, at: number): Markup =>
    html`<line class="${style}" x1="${x(at)}" x2="${x(at)}" y2="100%"/>`;

  return {
    axis: html`<svg class="axis" aria-hidden="true">${ticks.map(
      (tick) => html`<text x="${x(tick)}" y="14">${signed(tick)}</text>`,
    )}</svg>`,
    row(piece) {
      const [low = 0, high = 0] = ends(piece);
      const label = `${signed(piece.difference)}, against a limit of ${signed(piece.limit)}`;
      return html`<svg class="range ${isOwn(piece) ? 'own' : piece.verdict}" role="img" aria-label="${label}">
        ${ticks.map((tick) => upright(tick === 0 ? 'zero' : 'grid', tick))}${upright('limit', piece.limit)}
        <line class="interval" x1="${x(low)}" x2="${x(high)}" y1="50%" y2="50%"/>
        <circle cx="${x(piece.difference)}" cy="50%" r="5"/></svg>`;
    },
  };
}

/** A bar of parts laid end to end, out of `total`. The figures belong in the text beside it. */
export function bar(total: number, parts: Record<string, number>): Markup {
  const share = (count: number): string => `${((100 * count) / (total || 1)).toFixed(2)}%`;
  let before = 0;
  const rectangles = Object.entries(parts).map(([style, count]) => {
    before += count;
    return html`<rect class="${style}" x="${share(before - count)}" width="${share(count)}" height="100%"/>`;
  });
  return html`<svg class="bar" aria-hidden="true">${rectangles}</svg>`;
}

/** At most six round numbers in a range. */
function ticksOf(least: number, most: number): number[] {
  const rough = (most - least || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(least / step);
  return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, index) => (first + index) * step);
}
