import type { JSX } from 'preact';
import { CORAL, GOLD, INK, type Lots, PAPER, type Palette } from './inks.js';

const ROUND = 'M27 68a23 22 0 1 1 46 0a23 22 0 1 1-46 0Z';
const NOSE = 'M47 71h6l-3 3.5Z';

interface Species {
  skins: string[];
  head: string;
  /** The left one; the right is its mirror image. */
  ear?: string;
  markings?: string;
  nose?: string;
}

const SPECIES = {
  clown: {
    skins: ['#fdf0e0', '#d9ecfb', '#f0dcf7'],
    head: 'M29 64a21 20 0 0 1 42 0v5a21 22 0 0 1-42 0Z',
    ear: 'M30 64a5 5.5 0 1 0 0 10Z',
    nose: 'M46.5 72a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0Z',
  },
  cat: {
    skins: ['#f2a65a', '#b9b4c9', PAPER],
    head: ROUND,
    ear: 'M28 62 22 39l20 9Z',
    nose: `${NOSE}M31 74l-11-2M31 78l-10 3M69 74l11-2M69 78l10 3`,
  },
  fox: {
    skins: ['#ec7d3c'],
    head: 'M21 73q7-27 29-27t29 27Q64 90 50 91 36 90 21 73Z',
    ear: 'M28 60Q17 46 21 33q15 4 21 16Z',
    markings: 'M23 73q16-5 27 1 11-6 27-1Q63 89 50 90 37 89 23 73Z',
    nose: NOSE,
  },
  bear: {
    skins: ['#b98556', '#e6d2b5'],
    head: ROUND,
    ear: 'M28 61A9 9 0 1 1 38 49Z',
    markings: 'M38 78a12 10 0 1 1 24 0a12 10 0 1 1-24 0Z',
    nose: NOSE,
  },
  rabbit: { skins: [PAPER, '#e3cfe8'], head: ROUND, ear: 'M31 57Q6 40 11 22q20 4 30 27Z', nose: NOSE },
  frog: {
    skins: ['#86c765', '#63c2a0'],
    head: 'M23 73q0-9 6-13 1-13 21-13t21 13q6 4 6 13 0 17-27 17T23 73Z',
    markings: 'M27 81q23 6 46 0-6 8-23 8t-23-8Z',
  },
  owl: {
    skins: ['#a8794f', '#8e8fbd'],
    head: ROUND,
    ear: 'M28 62 21 45l17 4Z',
    markings: 'M50 61C42 50 29 57 30 68q2 18 20 19 18-1 20-19C71 57 58 50 50 61Z',
    nose: 'M46.5 70h7L50 77Z',
  },
  robot: {
    skins: ['#b8c7d4', '#e6c27a'],
    head: 'M34 47h32q7 0 7 7v28q0 7-7 7H34q-7 0-7-7V54q0-7 7-7Z',
    ear: 'M27 61h-6v15h6Z',
    markings: 'M32 59h36v14H32Z',
  },
  ghost: { skins: ['#eef0ff'], head: 'M27 68a23 22 0 0 1 46 0l2 26-8-4-8 5-9-5-9 5-8-5-8 4Z' },
} satisfies Record<string, Species>;

type SpeciesName = keyof typeof SPECIES;
const CAST: SpeciesName[] = ['clown', ...(Object.keys(SPECIES) as SpeciesName[])];

/** The part in the main ink, the part in the accent, and where bells hang. */
type Hat = readonly [main: string, accent: string, bells: (readonly [number, number])[]];

const HATS: readonly Hat[] = [
  [
    'M29 54Q27 38 14 43q8-22 30-3h12q22-19 30 3-13-5-15 11-21-7-42 0Z',
    'M39 51q-1-20 11-32 12 12 11 32-11-2-22 0Z',
    [
      [14, 46],
      [50, 18],
      [86, 46],
    ],
  ],
  [
    'M29 55Q28 36 16 33q22-12 34 17Z',
    'M71 55q1-19 13-22-22-12-34 17Z',
    [
      [15, 35],
      [85, 35],
    ],
  ],
  ['M36 48l-3-27h34l-3 27 11-1q0 7-25 7t-25-7Z', 'M35 39h30l-1 8H36Z', []],
  [
    'M33 52l-3-23 11 10 9-15 9 15 11-10-3 23q-17-4-34 0Z',
    'M50 37l4 5-4 5-4-5Z',
    [
      [30, 28],
      [50, 22],
      [70, 28],
    ],
  ],
  ['M21 54l13-7Q42 14 68 18q-10 8-2 29l13 7q-29 5-58 0Z', 'M36 41q14 3 28 0l2 7q-16 3-32 0Z', [[70, 19]]],
  ['M37 50 52 18l12 32q-14 4-27 0Z', 'M45 33l15 6 2.5 7L42 39Z', [[52, 17]]],
  ['M29 55Q17 40 48 36q32-2 23 19-21-7-42 0Z', 'M58 45q0-22 22-26 0 20-22 26Z', []],
];

const dot = (x: number): string => `M${x - 2} 66a2 2.8 0 1 0 4 0a2 2.8 0 1 0-4 0Z`;
const EYES = [
  `${dot(40)}${dot(60)}`,
  `${dot(40)}${dot(60)}M36 60l7 1.5M64 60l-7 1.5`,
  `${dot(40)}M56 66q4-4 8 0-4-2.5-8 0Z`,
  'M36 67q4-6 8 0-4-4.5-8 0ZM56 67q4-6 8 0-4-4.5-8 0Z',
  'M35 64h10M38 64a2.5 3.5 0 0 0 5 0ZM55 64h10M58 64a2.5 3.5 0 0 0 5 0Z',
];
const EYEWEAR = [
  '',
  '',
  '',
  'M33 66a7 7 0 1 0 14 0a7 7 0 1 0-14 0M53 66a7 7 0 1 0 14 0a7 7 0 1 0-14 0M47 65h6',
  'M53 66a7 7 0 1 0 14 0a7 7 0 1 0-14 0M67 67q4 10 1 20',
];
const MOUTHS = [
  ['M42 79q8 7 16 0', 'none'],
  ['M41 78h18q-2 8-9 8t-9-8Z', PAPER],
  ['M44 78.5h12q0 8-6 8t-6-8Z', CORAL],
  ['M44 81q9 3 14-4', 'none'],
  ['M50 77q-7-2-13 4 8 3 13-1 5 4 13 1-6-6-13-4Z', INK],
] as const;
const COLLARS = [
  'M30 86l-9 14 13-2 3 13 13-10 13 10 3-13 13 2-9-14Z',
  'M50 97 35 90v15ZM50 97l15-7v15ZM47 94h6v6h-6Z',
  'M30 85a7 7 0 0 0 1 14 7 7 0 0 0 12 4 8 7 0 0 0 14 0 7 7 0 0 0 12-4 7 7 0 0 0 1-14Z',
  'M31 85h38v10l-7 3 3 16H54l-1-14q-14 0-22-5Z',
];

interface CharacterProps {
  lots: Lots;
  palette: Palette;
  /** One that names a species, such as "cat", casts it. */
  words: readonly string[];
}

/** A costumed bust, put together from a species, a hat, a collar and an expression. */
export function Character({ lots, palette, words }: CharacterProps): JSX.Element {
  const species: Species = SPECIES[CAST.find((name) => words.includes(name)) ?? lots.pick('species', CAST)];
  const skin = lots.pick('skin', species.skins);
  const [hat, trim, bells] = lots.pick('hat', HATS);
  const [mouth, mouthFill] = lots.pick('mouth', MOUTHS);
  return (
    <g stroke={INK} stroke-width="1.6">
      <path d="M14 140v-22q2-28 36-30 34 2 36 30v22Z" fill={palette.main} />
      <path d={lots.pick('collar', COLLARS)} fill={palette.accent} />
      <g transform={`rotate(${lots.number('tilt', 15) - 7} 50 85)`}>
        <path d={species.ear} fill={skin} />
        <path d={species.ear} fill={skin} transform="matrix(-1 0 0 1 100 0)" />
        <path d={species.head} fill={skin} />
        <path d={species.markings} fill={PAPER} stroke="none" />
        <path d="M34.5 75h1M64.5 75h1" stroke={CORAL} stroke-width="6.5" opacity=".4" />
        <path d={lots.pick('eyes', EYES)} fill={INK} stroke-width="1.4" />
        <path d={lots.pick('eyewear', EYEWEAR)} fill="none" stroke-width="1.2" />
        <path d={mouth} fill={mouthFill} />
        <path d={species.nose} fill={CORAL} stroke-width="1.1" />
        <path d={hat} fill={palette.main} />
        <path d={trim} fill={palette.accent} />
        {bells.map(([x, y]) => (
          <circle key={x} cx={x} cy={y} r="3.4" fill={GOLD} />
        ))}
      </g>
    </g>
  );
}
