import type { JSX } from 'preact';
import type { Finish } from '../skin.js';
import { Canvas, Cover } from './canvas.js';
import type { Subject } from './faces.js';
import { CORAL, GOLD, INK, lotsFor, PALETTES, PAPER } from './inks.js';
import { MOTIF_NAMES, Motif, type MotifName, type MotifProps, motifFor } from './motifs.js';

interface SuitLook {
  /** A drawing of ours, or the image or character that a mod gave its suit. */
  pip: MotifName | { symbol: string; image?: string | undefined };
  colour: string;
  skin: string;
  hair: string;
}

/** Four inks, so that a flush shows at a glance; the shapes still tell suits apart without colour. */
const SUITS = new Map<string, SuitLook>([
  ['S', { pip: 'spade', colour: '#2c2a55', skin: '#f8d3b0', hair: '#d9d6e6' }],
  ['H', { pip: 'heart', colour: '#cf2f45', skin: '#e3a877', hair: '#5b3428' }],
  ['C', { pip: 'club', colour: '#14756b', skin: '#b97a4e', hair: '#3a2c3f' }],
  ['D', { pip: 'diamond', colour: '#d2640f', skin: '#fbdfc4', hair: '#c9702f' }],
]);

function suitLook({ id, hint = '', hue, image }: Subject, symbol: string): SuitLook {
  const drawn = lotsFor(id).pick('ink', ['#6b3fb0', '#1f66b3', '#a8307e', '#5d7212']);
  const look = SUITS.get(id) ?? { pip: { symbol }, colour: drawn, skin: '#e3a877', hair: '#5b3428' };
  return {
    ...look,
    pip: image === undefined ? (motifFor([hint]) ?? look.pip) : { symbol, image },
    colour: hue === undefined ? look.colour : `hsl(${hue} 68% 36%)`,
  };
}

type Place = readonly [x: number, y: number];
const sides = (...rows: number[]): Place[] =>
  rows.flatMap((y): Place[] => [
    [35, y],
    [65, y],
  ]);
const middle = (...rows: number[]): Place[] => rows.map((y) => [50, y]);
const PIPS = new Map<string, Place[]>([
  ['2', middle(40, 100)],
  ['3', middle(36, 70, 104)],
  ['4', sides(40, 100)],
  ['5', [...sides(40, 100), ...middle(70)]],
  ['6', sides(38, 70, 102)],
  ['7', [...sides(38, 70, 102), ...middle(54)]],
  ['8', [...sides(38, 70, 102), ...middle(54, 86)]],
  ['9', [...sides(36, 59, 81, 104), ...middle(70)]],
  ['10', [...sides(36, 59, 81, 104), ...middle(47, 93)]],
]);

/** Each court card's hair, beard, headwear and what it holds. */
const COURTS = new Map<string, { hair: string; beard?: string; hat: string; holds: MotifName }>([
  [
    'J',
    {
      hair: 'M34 50q-6 16 0 24h32q6-8 0-24Z',
      hat: 'M33 53Q24 38 50 36q24 0 17 15-16-5-34 2ZM58 40q2-15 15-17 0 13-15 17Z',
      holds: 'leaf',
    },
  ],
  [
    'Q',
    {
      hair: 'M35 48Q25 66 27 92h46q2-26-8-44Z',
      hat: 'M36 50l-3-15q7 2 9 7 2-9 8-14 6 5 8 14 2-5 9-7l-3 15q-14-4-28 0Z',
      holds: 'sun',
    },
  ],
  [
    'K',
    {
      hair: 'M35 48q-9 18-3 30h36q6-12-3-30Z',
      beard: 'M36 64q5 7 14 4 9 3 14-4 1 20-14 27-15-7-14-27Z',
      hat: 'M35 50l-3-21 10 9 8-13 8 13 10-9-3 21Z',
      holds: 'sword',
    },
  ],
]);

const STOCKS = new Map<string, { paper: string; motif: MotifName; ink: string }>([
  ['bonus', { paper: '#cfe8fa', motif: 'coin', ink: '#2f7fc4' }],
  ['mult', { paper: '#fdd5cb', motif: 'bolt', ink: CORAL }],
  ['wild', { paper: '#ecdcfa', motif: 'star', ink: '#8a55c9' }],
  ['glass', { paper: '#d9f7f5cc', motif: 'gem', ink: '#59bdc4' }],
  ['steel', { paper: '#cbd3dc', motif: 'sword', ink: '#6d7b8c' }],
  ['stone', { paper: '#a39d99', motif: 'mountain', ink: '#6e6866' }],
  ['gold', { paper: '#fadb7e', motif: 'coin', ink: '#bf8a14' }],
  ['lucky', { paper: '#e0f0c0', motif: 'die', ink: '#5d9a34' }],
]);
const SEALS = new Map([
  ['red', CORAL],
  ['blue', '#3d8fe0'],
  ['gold', GOLD],
  ['purple', '#9a62d6'],
]);

interface CardFaceProps {
  /** As printed. It and the suit are absent on a card that has neither, such as a stone. */
  rank?: string | undefined;
  suit?: Subject | undefined;
  symbol?: string | undefined;
  /** A skin's image of the whole card, or the colour of its paper. */
  finish?: Finish | undefined;
  enhancement?: Subject | undefined;
  seal?: Subject | undefined;
}

export function CardFace({ rank, suit, symbol = '?', finish = {}, enhancement, seal }: CardFaceProps): JSX.Element {
  const stock = enhancement && stockOf(enhancement);
  const marked = rank !== undefined && suit !== undefined;
  return (
    <Canvas>
      <rect width="100" height="140" fill={stock?.paper ?? finish.colour ?? PAPER} />
      {enhancement?.image !== undefined && <Cover image={enhancement.image} />}
      {finish.image !== undefined && <Cover image={finish.image} />}
      {marked && finish.image === undefined && <Markings rank={rank} look={suitLook(suit, symbol)} />}
      {!marked && enhancement?.image === undefined && (
        <path
          d="M22 44 48 26l28 14 6 44-20 28-34-6-11-32ZM48 26l6 36 28 22M54 62 28 106M54 62 22 44"
          fill="#0002"
          stroke="#0006"
          stroke-width="2"
        />
      )}
      {stock && <rect x="2" y="2" width="96" height="136" rx="7" fill="none" stroke={stock.ink} stroke-width="4" />}
      {stock && <Motif name={stock.motif} x={15} y={124} size={15} fill={stock.ink} />}
      {seal && <Seal seal={seal} />}
    </Canvas>
  );
}

function Seal({ seal: { id, hue, image } }: { seal: Subject }): JSX.Element {
  if (image !== undefined) return <image href={image} x="69" y="5" width="26" height="26" />;
  const wax = SEALS.get(id.toLowerCase()) ?? lotsFor(id).pick('ink', PALETTES).ground;
  return (
    <g>
      <Motif name="sun" x={82} y={18} size={25} fill={hue === undefined ? wax : `hsl(${hue} 70% 55%)`} outlined />
      <circle cx="82" cy="18" r="3.5" fill={PAPER} />
    </g>
  );
}

function stockOf({ id, hint = '', hue: asked }: Subject): { paper: string; motif: MotifName; ink: string } {
  const lots = lotsFor(id);
  const hue = asked ?? lots.number('hue', 360);
  const motif = motifFor([hint]) ?? lots.pick('motif', MOTIF_NAMES);
  const known = asked === undefined ? STOCKS.get(id.replace(/^m_/, '')) : undefined;
  return known ?? { paper: `hsl(${hue} 70% 88%)`, ink: `hsl(${hue} 50% 48%)`, motif };
}

function Markings({ rank, look }: { rank: string; look: SuitLook }): JSX.Element {
  const { pip, colour } = look;
  const pips = PIPS.get(rank);
  return (
    <g>
      {COURTS.has(rank) && <Court rank={rank} look={look} />}
      {pips?.map(([x, y]) => (
        <Pip
          key={`${x} ${y}`}
          pip={pip}
          x={x}
          y={y}
          size={pips.length > 6 ? 18 : 22}
          fill={colour}
          turn={y > 70 ? 180 : 0}
        />
      ))}
      {!pips && !COURTS.has(rank) && (
        <g>
          <circle cx="50" cy="70" r="31" fill="none" stroke={GOLD} stroke-width="3" stroke-dasharray="0 6.49" />
          <Pip pip={pip} x={50} y={69} size={43} fill={colour} />
        </g>
      )}
      {[0, 180].map((turn) => (
        <g key={turn} transform={`rotate(${turn} 50 70)`}>
          <text x={rank.length > 1 ? 16 : 14} y="24" class="art-index" fill={colour}>
            {rank}
          </text>
          <Pip pip={pip} x={14} y={35} size={13} fill={colour} />
        </g>
      ))}
    </g>
  );
}

function Pip({ pip, ...place }: { pip: SuitLook['pip'] } & Omit<MotifProps, 'name'>): JSX.Element {
  if (typeof pip === 'string') return <Motif name={pip} {...place} />;
  const { x, y, size } = place;
  if (pip.image) return <image href={pip.image} x={x - size / 2} y={y - size / 2} width={size} height={size} />;
  return (
    <text x={x} y={y + size * 0.34} class="art-glyph" font-size={size} fill={place.fill}>
      {pip.symbol}
    </text>
  );
}

function Court({ rank, look }: { rank: string; look: SuitLook }): JSX.Element | null {
  const court = COURTS.get(rank);
  if (!court) return null;
  return (
    <g stroke={INK} stroke-width="1.2">
      <path d="M24 120V46a26 28 0 0 1 52 0v74Z" fill={look.colour} fill-opacity=".16" stroke={look.colour} />
      <path d={court.hair} fill={look.hair} />
      <path d="M24 120V96q6-14 26-16 20 2 26 16v24Z" fill={look.colour} />
      <path d="M36 84l14 14 14-14 6 4-15 18v14H45v-14L30 88Z" fill={GOLD} />
      <path d="M44 72v10l6 8 6-8V72Z" fill={look.skin} />
      <path d="M36 48h28v13a14 17 0 0 1-28 0Z" fill={look.skin} />
      <path d={court.beard} fill={look.hair} />
      <path d="M41 58q3 2.5 6 0M53 58q3 2.5 6 0M50 60l-1.5 6H51" fill="none" />
      <path d="M46.5 71q3.5 4 7 0Z" fill={CORAL} stroke-width=".8" />
      <path d="M40.5 65h.5M59 65h.5" stroke={CORAL} stroke-width="4.5" opacity=".4" />
      <path d={court.hat} fill={rank === 'J' ? look.colour : GOLD} />
      <Pip pip={look.pip} x={50} y={42.5} size={8} fill={rank === 'J' ? PAPER : look.colour} />
      <Pip pip={look.pip} x={34} y={110} size={12} fill={PAPER} />
      <Motif name={court.holds} x={66} y={109} size={14} fill={PAPER} />
    </g>
  );
}
