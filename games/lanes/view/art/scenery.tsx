import type { JSX } from 'preact';

const fir = (x: number, y: number, size: number): string =>
  `M${x} ${y - size * 3}l${size * 0.7} ${size * 1.4}h${-size * 0.3}l${size * 0.6} ${size * 1.6}h${-size * 2}` +
  `l${size * 0.6} ${-size * 1.6}h${-size * 0.3}z`;

const firs = (y: number, size: number, places: number[]): string =>
  places.map((x, index) => fir(x, y + (index % 3) * 2, size + (index % 2) * 2)).join('');

interface Place {
  sky: string;
  sun: [x: number, y: number, colour: string];
  /** Sheets of cut paper, from the back to the front. */
  layers: [colour: string, path: string][];
  bridge: JSX.Element;
}

const WOOD: Place = {
  sky: '#dfe8bf',
  sun: [62, 62, '#fbf6d5'],
  layers: [
    ['#bdd3a0', `M0 118Q60 88 120 112T240 100V300H0Z${firs(112, 10, [14, 40, 150, 176, 204, 228])}`],
    ['#98bd8b', `M0 176Q80 146 150 172T240 166V300H0Z${firs(178, 15, [8, 38, 70, 186, 222])}`],
    ['#74a57b', `M0 246Q70 222 140 244T240 236V300H0Z${firs(252, 21, [16, 228])}`],
    ['#568c6c', 'M0 282Q60 262 130 280T240 272V300H0Z'],
  ],
  bridge: (
    <g fill="none" stroke="#7b5a3c" stroke-width="1.5">
      <path d="M10 176Q120 224 230 176M40 187v24M72 195v25M104 199v25M136 199v25M168 195v25M200 187v24" />
      <path d="M10 200Q120 250 230 200" stroke-width="7" stroke-dasharray="8 2" />
      <path d="M10 168v54M230 168v54" stroke-width="6" stroke-linecap="round" />
    </g>
  ),
};

const FORD: Place = {
  sky: '#d5e8e6',
  sun: [120, 84, '#fdf8e2'],
  layers: [
    ['#b0d0d0', 'M0 84Q40 70 84 108L120 124L160 104Q200 72 240 88V300H0Z'],
    ['#8fbcc6', 'M0 136Q20 126 40 136T80 136T120 136T160 136T200 136T240 136V300H0Z'],
    ['#72a6bb', 'M-20 196Q0 184 20 196T60 196T100 196T140 196T180 196T220 196T260 196V300H-20Z'],
    ['#578eac', 'M0 256Q20 242 40 256T80 256T120 256T160 256T200 256T240 256V300H0Z'],
  ],
  bridge: (
    <g fill="#c5c4b6" stroke="#8b9294" stroke-width="1.5">
      <path d="M0 192Q120 168 240 192V240H222a26 32 0 0 0-52 0H154a34 42 0 0 0-68 0H70a26 32 0 0 0-52 0H0Z" />
      <path d="M0 191Q120 167 240 191" fill="none" stroke-width="6" stroke-dasharray="15 2" />
    </g>
  ),
};

const RIDGE: Place = {
  sky: '#f7dfbe',
  sun: [178, 60, '#fff4da'],
  layers: [
    ['#ecc19f', 'M0 120L48 62L84 104L124 48L176 116L210 86L240 112V300H0Z'],
    ['#fbeedb', 'M124 48L144 74L132 70L123 80L115 69L106 73ZM48 62L62 78L50 76L44 83L36 77Z'],
    ['#dea182', 'M0 170L36 140L92 186L160 128L240 192V300H0Z'],
    ['#c9836c', 'M0 216L60 244L130 208L190 240L240 214V300H0Z'],
    ['#ab675b', 'M0 276L80 258L150 282L240 262V300H0Z'],
  ],
  bridge: (
    <g fill="none" stroke="#9c3f38" stroke-width="3" stroke-linecap="round">
      <path d="M22 258Q120 140 218 258" stroke-width="9" />
      <path d="M22 238Q120 120 218 238M22 232v26M54 200v26M87 181v24M120 173v26M153 181v24M186 200v26M218 232v26" />
    </g>
  ),
};

const PLACES = [WOOD, FORD, RIDGE];

/** The landscape behind a lane. It fills its box, whatever the shape. */
export function Scenery({ lane }: { lane: number }): JSX.Element {
  const { sky, sun, layers, bridge } = PLACES[lane] ?? WOOD;
  return (
    <svg class="scenery" viewBox="0 0 240 300" preserveAspectRatio="xMidYMid slice" aria-hidden="true">
      <rect width="240" height="300" fill={sky} />
      <circle cx={sun[0]} cy={sun[1]} r="26" fill={sun[2]} />
      {layers.map(([colour, path]) => (
        <path key={path} d={path} fill={colour} />
      ))}
      {bridge}
    </svg>
  );
}
