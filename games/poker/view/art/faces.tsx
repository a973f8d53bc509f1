import type { JSX } from 'preact';
import { Backdrop, NightSky, RAYS } from './backdrop.js';
import { Canvas } from './canvas.js';
import { Character } from './character.js';
import { GOLD, INK, type Lots, lotsFor, PALETTES, PAPER, type Palette, paletteOf } from './inks.js';
import { MOTIF_NAMES, Motif, type MotifName, motifFor } from './motifs.js';

/** What a picture is made from. The same subject always gets the same picture. */
export interface Subject {
  id: string;
  name: string;
  /** Words that pick an emblem or a species, such as "cat moon". They count before the words of the id and name.
   * One or two characters, such as an emoji, are printed as the emblem. */
  hint?: string | undefined;
  /** Of the ground, from 0 to 360. */
  hue?: number | undefined;
  /** The address of an image to show in place of the drawing. */
  image?: string | undefined;
}

interface Design {
  lots: Lots;
  palette: Palette;
  hue: number | undefined;
  words: string[];
  /** Absent when no word calls for one. */
  motif: MotifName | undefined;
  glyph: string | undefined;
}

function designOf({ id, name, hint = '', hue }: Subject): Design {
  const lots = lotsFor(id);
  const words = `${hint} ${id.slice(id.indexOf(':') + 1)} ${name}`.toLowerCase().split(/[^a-z]+/);
  const drawn = lots.pick('palette', PALETTES);
  const palette = hue === undefined ? drawn : paletteOf(hue);
  const glyph = hint !== '' && [...hint].length <= 2 ? hint : undefined;
  return { lots, palette, words, hue, motif: motifFor(words), glyph };
}

const SCENES = new Map<string, (design: Design) => JSX.Element>([
  ['joker', jokerScene],
  ['planet', planetScene],
  ['voucher', voucherScene],
  ['pack', packScene],
  ['spectral', spectralScene],
]);

/** The face of a card-shaped piece of content. A kind that a mod invents gets the shrine that tarots have. */
export function ContentFace({ kind, subject }: { kind: string; subject: Subject }): JSX.Element {
  const scene = SCENES.get(kind.toLowerCase()) ?? shrineScene;
  const design = designOf(subject);
  const { name, image } = subject;
  return (
    <Canvas>
      {image === undefined ? scene(design) : <Backdrop lots={design.lots} palette={design.palette} />}
      {image !== undefined && <image href={image} width="100" height="116" preserveAspectRatio="xMidYMid slice" />}
      <rect y="115" width="100" height="25" fill={PAPER} />
      <rect width="100" height="140" rx="9" fill="none" stroke={PAPER} stroke-width="9" />
      <rect x="4.5" y="4.5" width="91" height="110.5" rx="4.5" fill="none" stroke={INK} stroke-width="1.4" />
      <text
        x="50"
        y="131"
        class="art-name"
        fill={INK}
        {...(name.length > 13 && { textLength: 88, lengthAdjust: 'spacingAndGlyphs' })}
      >
        {name.length > 22 ? `${name.slice(0, 21)}…` : name}
      </text>
    </Canvas>
  );
}

function emblem({ lots, motif, glyph }: Design, x: number, y: number, size: number, fill: string): JSX.Element {
  if (glyph === undefined) {
    return (
      <Motif name={motif ?? lots.pick('motif', MOTIF_NAMES.slice(4))} x={x} y={y} size={size} fill={fill} outlined />
    );
  }
  return (
    <text x={x} y={y + size * 0.34} class="art-glyph" font-size={size} fill={fill} stroke={INK} stroke-width="2.4">
      {glyph}
    </text>
  );
}

function jokerScene(design: Design): JSX.Element {
  const { lots, palette, words, motif, glyph } = design;
  return (
    <g>
      <Backdrop lots={lots} palette={palette} />
      <Character lots={lots} palette={palette} words={words} />
      {(motif ?? glyph) !== undefined && (
        <g>
          <circle cx="79" cy="99" r="14" fill={PAPER} stroke={INK} stroke-width="1.6" />
          {emblem(design, 79, 99, 18, GOLD)}
        </g>
      )}
    </g>
  );
}

/** The colours that people know real planets by. */
const PLANET_HUES = new Map(
  Object.entries({ mercury: 285, venus: 52, earth: 175, mars: 8, jupiter: 26, saturn: 42, uranus: 190, neptune: 225 }),
);

function planetScene({ lots, words, hue: asked }: Design): JSX.Element {
  const known = words.find((word) => PLANET_HUES.has(word)) ?? '';
  const hue = asked ?? PLANET_HUES.get(known) ?? lots.number('hue', 360);
  const radius = 20 + lots.number('size', 10);
  const ringed = known ? known === 'saturn' || known === 'uranus' : lots.number('rings', 2) === 0;
  return (
    <g>
      <NightSky lots={lots} colour="#182452" />
      <g transform={`translate(50 60) rotate(${lots.number('tilt', 60) - 30}) scale(${radius / 25})`} fill="none">
        {ringed ? (
          <ellipse rx="37" ry="9" stroke={GOLD} stroke-width="3.5" />
        ) : (
          <circle r="34" stroke={PAPER} stroke-width=".7" stroke-dasharray="1 3" />
        )}
        <circle r="25" fill={`hsl(${hue} 62% 62%)`} />
        <path
          d={lots.pick('surface', [
            'M-19-12q19 5 38 0M-22-1q22 6 44 0M-18 12q18 5 36 0',
            'M-12-10h5M6-14h1M4 2h10M-14 7h1M-3 15h6',
            'M-15-11q12-8 14 2t14 0M-17 6q10-4 14 5t16-2',
          ])}
          stroke={`hsl(${hue + 30} 75% 80%)`}
          stroke-width="5"
        />
        <path d="M15-20A25 25 0 1 1-20 15 27 27 0 0 0 15-20Z" fill={INK} opacity=".3" />
        {ringed ? (
          <path d="M-37 0a37 9 0 0 0 74 0" stroke={GOLD} stroke-width="3.5" />
        ) : (
          <circle cx="24" cy="-24" r="4.5" fill={PAPER} />
        )}
      </g>
    </g>
  );
}

function shrineScene(design: Design): JSX.Element {
  const { lots, palette } = design;
  return (
    <g>
      <NightSky lots={lots} colour="#46265e" />
      <path d="M18 116V50q0-24 32-38 32 14 32 38v66Z" fill={palette.ground} stroke={GOLD} stroke-width="2.5" />
      <circle cx="50" cy="60" r="26" fill={palette.pattern} />
      <path d="M19 116V98q16-12 31-2t31-4v24Z" fill={palette.main} stroke={INK} stroke-width="1.4" />
      {emblem(design, 50, 60, 40, PAPER)}
    </g>
  );
}

function spectralScene(design: Design): JSX.Element {
  return (
    <g>
      <NightSky lots={design.lots} colour="#0f3a48" />
      {[0, 30, 60].map((turn) => (
        <rect
          key={turn}
          x="21"
          y="31"
          width="58"
          height="58"
          transform={`rotate(${turn} 50 60)`}
          fill="#7ff0e022"
          stroke="#7ff0e0"
        />
      ))}
      {emblem(design, 50, 60, 36, '#d6fff8')}
    </g>
  );
}

function voucherScene(design: Design): JSX.Element {
  const { palette } = design;
  return (
    <g>
      <Backdrop lots={design.lots} palette={palette} />
      <path d="M20 14h21a9 9 0 0 0 18 0h21v92H59a9 9 0 0 0-18 0H20Z" fill={PAPER} stroke={INK} stroke-width="1.6" />
      <path d="M25 84h50" stroke={INK} stroke-dasharray="2 4" />
      <path d="M27 90v10M31 90v10M34 90v10M66 90v10M69 90v10M73 90v10" stroke={INK} stroke-width="1.5" />
      {emblem(design, 50, 54, 38, palette.ground)}
    </g>
  );
}

function packScene(design: Design): JSX.Element {
  const { palette } = design;
  return (
    <g stroke={INK} stroke-width="1.4">
      <rect width="100" height="140" fill={palette.ground} />
      <path d={RAYS} fill={palette.pattern} stroke="none" />
      {[-20, 20, 0].map((turn) => (
        <rect
          key={turn}
          x="32"
          y="32"
          width="36"
          height="52"
          rx="4"
          fill={PAPER}
          transform={`rotate(${turn} 50 104)`}
        />
      ))}
      {emblem(design, 50, 55, 25, palette.main)}
      <path d={`M0 0v14${'l5 5 5-5'.repeat(10)}V0ZM0 116V84l50 14 50-14v32Z`} fill={palette.main} />
    </g>
  );
}

const TOKEN_HUES = new Map([
  ['bl_small', 200],
  ['bl_big', 40],
]);

/** A blind's medal, or a tag's luggage label. */
export function Token({ kind, subject }: { kind: 'blind' | 'tag'; subject: Subject }): JSX.Element {
  const design = designOf({ ...subject, hue: subject.hue ?? TOKEN_HUES.get(subject.id) });
  const { ground } = design.palette;
  return (
    <Canvas square>
      {kind === 'blind' ? (
        <g>
          <circle cx="50" cy="50" r="47" fill={ground} stroke={INK} stroke-width="2" />
          <circle
            cx="50"
            cy="50"
            r="41"
            fill="none"
            stroke={PAPER}
            stroke-width="9"
            stroke-dasharray="12 20.2"
            stroke-linecap="butt"
          />
          <circle cx="50" cy="50" r="32" fill="#241b3555" stroke={PAPER} stroke-width="1.5" />
        </g>
      ) : (
        <path
          d="M36 4h28l22 20v72H14V24ZM45 15a5 5 0 1 0 10 0a5 5 0 1 0-10 0Z"
          fill={ground}
          fill-rule="evenodd"
          stroke={PAPER}
          stroke-width="4"
        />
      )}
      {subject.image === undefined ? (
        emblem(design, 50, kind === 'tag' ? 58 : 50, 44, PAPER)
      ) : (
        <image href={subject.image} x="24" y="24" width="52" height="52" />
      )}
    </Canvas>
  );
}
