import type { JSX } from 'preact';
import { LOZENGES } from './backdrop.js';
import { Canvas, Cover } from './canvas.js';
import type { Subject } from './faces.js';
import { GOLD, INK, lotsFor, PAPER } from './inks.js';
import { Motif, motifFor } from './motifs.js';

const BACKS = new Map([
  ['b_red', '#b83a3f'],
  ['b_blue', '#2f6fb0'],
  ['b_yellow', '#d19a1f'],
  ['b_green', '#2a8556'],
  ['b_black', '#33303d'],
]);

export function CardBack({ deck, colour }: { deck: Subject; colour?: string | undefined }): JSX.Element {
  const lots = lotsFor(deck.id);
  const known = deck.hue === undefined ? BACKS.get(deck.id) : undefined;
  const motif = motifFor([deck.hint ?? '']) ?? lots.pick('motif', ['moon', 'spark', 'sun', 'crown', 'eye', 'key']);
  return (
    <Canvas>
      <rect width="100" height="140" fill={colour ?? known ?? `hsl(${deck.hue ?? lots.number('hue', 360)} 42% 40%)`} />
      {deck.image === undefined ? (
        <g>
          <path d={LOZENGES} fill="#fff" opacity=".12" />
          <rect width="100" height="140" rx="9" fill="none" stroke={PAPER} stroke-width="9" />
          <rect x="10" y="10" width="80" height="120" rx="3" fill="none" stroke={GOLD} />
          <circle cx="50" cy="70" r="23" fill={INK} stroke={GOLD} stroke-width="2" />
          <Motif name={motif} x={50} y={70} size={28} fill={GOLD} />
        </g>
      ) : (
        <Cover image={deck.image} />
      )}
    </Canvas>
  );
}
