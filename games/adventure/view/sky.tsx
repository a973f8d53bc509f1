import type { JSX } from 'preact';
import type { Clock } from '../rules/view.js';

const [SUNRISE, SUNSET] = [6, 20];
/** The hour, and the colours then of the top of the sky and of the horizon. */
const COLOURS: [number, string, string][] = [
  [0, '#0a0e28', '#232a5c'],
  [4.5, '#0a0e28', '#232a5c'],
  [6, '#4b5696', '#f5a982'],
  [8, '#5595d2', '#f6e3bb'],
  [12, '#3f8fd8', '#c4e6f5'],
  [17, '#4a86c5', '#f3dfae'],
  [19, '#50468e', '#f78f56'],
  [21, '#0a0e28', '#232a5c'],
  [24, '#0a0e28', '#232a5c'],
];
const STARS = Array.from({ length: 60 }, (_, n) => ({
  x: (n * 397) % 1600,
  y: (n * n * 37) % 90,
  r: 0.6 + (n % 3) / 3,
}));
const PINES = [130, 165, 205, 470, 505, 540, 585, 990, 1025, 1070, 1310, 1345, 1390, 1430];
const LANTERNS = [
  [640, 124],
  [880, 121],
  [1180, 126],
];

/** The hollow under the sky of this hour. Its lighthouse is dark until it is `shining`. */
export function Sky({ time, shining }: { time: Clock; shining: boolean }): JSX.Element {
  const hour = time.hour + time.minute / 60;
  const daytime = hour >= SUNRISE && hour < SUNSET;
  const along = daytime ? (hour - SUNRISE) / (SUNSET - SUNRISE) : ((hour - SUNSET + 24) % 24) / (24 - SUNSET + SUNRISE);
  const night = Math.min(1, Math.max(0, (hour - 18.5) / 2, (6.5 - hour) / 2));
  const style = { '--zenith': colourAt(hour, 1), '--horizon': colourAt(hour, 2), '--night': night };
  const orbit = { translate: `${560 + along * 480}px ${82 - Math.sin(along * Math.PI) * 56}px` };
  return (
    <svg class="sky" viewBox="0 0 1600 150" preserveAspectRatio="xMidYMax slice" style={style} aria-hidden="true">
      <g class="stars">
        {STARS.map(({ x, y, r }) => (
          <circle key={x} cx={x} cy={y} r={r} />
        ))}
      </g>
      {daytime ? (
        <g key="sun" class="sun" style={orbit}>
          <circle r="30" opacity="0.25" />
          <circle r="17" />
        </g>
      ) : (
        <path key="moon" class="moon" style={orbit} d="M4-15a15 15 0 1 0 11 21A13 13 0 0 1 4-15" />
      )}
      <path class="clouds" d="M400 52h120m-90-11h55M1090 70h130m-95-11h60M690 30h70" />
      <path class="far" d="M0 84q120-42 260-8t290 6 250 8 260-14 270-4 270 10v68H0z" />
      <path class="near" d="M0 108q180-26 380 0t420 10 420-12 380-4v48H0z" />
      {shining && <path class="beam" d="M935 62 640 30v52zm0 0 295-32v52z" />}
      <g class="close">
        <path d="M921 140l7-68h-4v-4h4V56h-3l10-9 10 9h-3v12h4v4h-4l7 68z" />
        {PINES.map((x) => (
          <path key={x} d={`M${x} ${84 + (x % 7) * 3}l10 18h-5l10 17h-6l11 30h-40l11-30h-6l10-17h-5z`} />
        ))}
        <path d="M0 138q400-12 800-2t800-4v19H0zM728 140v-26h-7l36-24 14 9v-9h8v15l14 9h-7v26z" />
        {LANTERNS.map(([x, y]) => (
          <path key={x} d={`M${x} ${y}h2v20h-2z`} />
        ))}
      </g>
      <g class="lights">
        {shining && <path d="M930 57h10v10h-10z" />}
        <path d="M738 118h10v10h-10zM766 118h10v10h-10z" />
        {LANTERNS.map(([x = 0, y]) => (
          <circle key={x} cx={x + 1} cy={y} r="3.5" />
        ))}
      </g>
    </svg>
  );
}

function colourAt(hour: number, part: 1 | 2): string {
  const next = COLOURS.findIndex(([from]) => from > hour);
  const [before, after] = [COLOURS[next - 1], COLOURS[next]];
  if (!before || !after) return 'black';
  const share = ((hour - before[0]) / (after[0] - before[0])) * 100;
  return `color-mix(in oklab, ${before[part]}, ${after[part]} ${share}%)`;
}
