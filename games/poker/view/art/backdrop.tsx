import type { JSX } from 'preact';
import { GOLD, type Lots, PAPER, type Palette } from './inks.js';
import { Motif } from './motifs.js';

const range = (count: number): number[] => [...Array(count).keys()];
const repeat = (count: number, piece: (index: number) => string): string => range(count).map(piece).join('');
const onCircle = (step: number): string =>
  `${50 + 130 * Math.cos(step * (Math.PI / 12))} ${62 + 130 * Math.sin(step * (Math.PI / 12))}`;

export const RAYS = repeat(12, (i) => `M50 62L${onCircle(2 * i)}L${onCircle(2 * i + 1)}Z`);
export const LOZENGES = repeat(36, (i) => `M${(i % 6) * 20} ${Math.floor(i / 6) * 28 - 14}l10 14-10 14-10-14Z`);

const PATTERNS = [
  RAYS,
  LOZENGES,
  repeat(
    54,
    (i) => `M${(i % 6) * 20 + (Math.floor(i / 6) % 2) * 10 - 4} ${Math.floor(i / 6) * 16}a4 4 0 1 0 8 0a4 4 0 1 0-8 0`,
  ),
  repeat(12, (i) => `M${i * 22} 0h11l-140 140h-11Z`),
  repeat(8, (i) => `M0 ${i * 18}q12.5-10 25 0t25 0 25 0 25 0v8q-12.5 10-25 0t-25 0-25 0-25 0Z`),
  repeat(8, (i) => `M${40 - i * 10} 62a1 1 0 0 0 ${20 + i * 20} 0a1 1 0 0 0 ${-20 - i * 20} 0Z`),
];

/** A patterned ground that fills a card. */
export function Backdrop({ lots, palette }: { lots: Lots; palette: Palette }): JSX.Element {
  return (
    <g stroke="none">
      <rect width="100" height="140" fill={palette.ground} />
      <path d={lots.pick('pattern', PATTERNS)} fill={palette.pattern} fill-rule="evenodd" />
    </g>
  );
}

export function NightSky({ lots, colour }: { lots: Lots; colour: string }): JSX.Element {
  return (
    <g stroke="none">
      <rect width="100" height="140" fill={colour} />
      {range(20).map((i) => (
        <Motif
          key={i}
          name="spark"
          x={8 + lots.number(`x${i}`, 84)}
          y={8 + lots.number(`y${i}`, 104)}
          size={i % 5 === 0 ? 8 : 3.5}
          fill={i % 3 === 0 ? GOLD : PAPER}
        />
      ))}
    </g>
  );
}
