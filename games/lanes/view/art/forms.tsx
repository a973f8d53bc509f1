// The bodies that a card's creature can have, on a sheet of 100 by 80 with the ground at 72.
import type { JSX } from 'preact';

/** Picks one of the options, always the same one for the same card. */
export type Vary = <T>(...options: [T, ...T[]]) => T;

export interface Form {
  /** The symbols that call for this body. */
  symbols: string;
  /** Where the face goes, and how far each eye is from its middle. */
  face: [x: number, y: number, gap: number];
  draw(vary: Vary): JSX.Element;
}

/** The shape and its reflection across the middle of the sheet. */
function Pair({ d, ink }: { d: string; ink: string }): JSX.Element {
  return (
    <g class={ink}>
      <path d={d} />
      <path d={d} transform="matrix(-1 0 0 1 100 0)" />
    </g>
  );
}

const POINTED_EARS = 'M32 32L29 10L46 21Z';
const ROUND_EARS = 'M34 31a8 8 0 1 1 9-9Z';
const LONG_EARS = 'M38 26Q27 4 37 4Q46 6 46 23Z';
const HORNS = 'M37 27Q22 24 24 8Q30 18 43 21Z';

const beast = (symbols: string, ears: string): Form => ({
  symbols,
  face: [50, 37, 9],
  draw: (vary) => (
    <>
      <path class="deep" d={vary('M62 68Q88 70 84 42Q70 46 62 60Z', 'M62 68Q80 74 86 56Q74 52 62 61Z')} />
      <path class="coat" d="M34 72Q31 46 50 46Q69 46 66 72Z" />
      <path class="pale" d="M43 72Q41 56 50 56Q59 56 57 72Z" />
      <Pair ink={ears === HORNS ? 'pale' : 'deep'} d={ears} />
      <path class="coat" d="M28 40Q28 20 50 20Q72 20 72 40Q70 54 50 54Q30 54 28 40Z" />
      <ellipse class="pale bare" cx="50" cy="45" rx="9" ry="6.5" />
      <path class="deep bare" d={vary('M46 21h8l-4 9z', 'M42 22h3v7h-3zM48.5 21h3v9h-3zM55 22h3v7h-3z', '')} />
    </>
  ),
});

const WISP: Form = {
  symbols: '🎇🎆🏮🔥👻🕯💧✨💨🌪🌀☄🌋🫧',
  face: [50, 47, 8],
  draw: (vary) => (
    <>
      <path
        class="coat"
        d={vary(
          'M50 70Q27 70 28 48Q28 36 36 26Q38 33 42 33Q42 16 55 7Q54 22 63 29Q66 26 66 21Q73 34 72 48Q73 70 50 70Z',
          'M50 70Q28 70 28 50Q29 32 54 8Q54 22 64 32Q72 41 72 50Q72 70 50 70Z',
        )}
      />
      <ellipse class="pale bare" cx="50" cy="51" rx="16" ry="14" />
    </>
  ),
};

export const FORMS: [Form, ...Form[]] = [
  WISP,
  beast('🐕🐶🦊🐺🐈🐱🐆🐅🐯🦝', POINTED_EARS),
  beast('⛏🐻🦁🐭🐁🐀🦦🦡🐿🦫🦔🐒🐼🐹🐨', ROUND_EARS),
  beast('🐇🐰🐎🐴🦙🦄', LONG_EARS),
  beast('👹👺🐐🐏🐂🐃🦬🦌🐗🦏🐑🦣🐘', HORNS),
  {
    symbols: '🎶🦉🐦🦅🕊🐧🦆🦢🐓🦜🦚🦩🪶🐤🐥🪽',
    face: [50, 33, 8],
    draw: (vary) => (
      <>
        <Pair
          ink="deep"
          d={vary('M36 38Q20 34 10 18Q8 36 16 42L13 46Q22 60 36 58Z', 'M35 36Q16 46 20 66Q30 64 37 56Z')}
        />
        <Pair ink="line" d="M44 66v6h-4" />
        <path class="deep" d={vary('M45 19L42 7L50 13L57 5L56 19Z', 'M34 28L32 12L50 20L68 12L66 28Z')} />
        <path class="coat" d="M50 17Q68 17 69 42Q70 67 50 67Q30 67 31 42Q32 17 50 17Z" />
        <ellipse class="pale bare" cx="50" cy="54" rx="12" ry="10" />
        <path class="gold" d="M44 37h12l-6 10z" />
      </>
    ),
  },
  {
    symbols: '🐟🐠🐡🐋🐳🐬🦈🦭🌊🦐',
    face: [38, 40, 7],
    draw: (vary) => (
      <>
        <path class="deep" d={vary('M66 42L88 24Q82 42 88 60Z', 'M64 46Q78 44 74 22Q82 30 92 26Q90 60 62 58Z')} />
        <path class="deep" d="M38 24Q48 8 62 14L58 28Z" />
        <path class="coat" d="M16 44Q18 22 44 22Q66 24 72 44Q66 64 44 64Q18 64 16 44Z" />
        <path class="pale bare" d="M21 52Q44 58 66 52Q59 62 44 62.5Q27 62 21 52Z" />
        <path class="deep" d="M52 44Q64 44 62 55Q54 54 52 44Z" />
      </>
    ),
  },
  {
    symbols: '🪁🦋🐝🦇🪲🐞🦗🐜🪰🧚🕷🦟',
    face: [50, 32, 6],
    draw: (vary) => (
      <>
        <Pair ink="deep" d="M46 48Q20 46 22 64Q34 74 47 56Z" />
        <Pair ink="coat" d={vary('M46 42Q30 10 12 18Q6 48 46 50Z', 'M46 40L10 14Q18 30 10 42Q24 42 28 52Z')} />
        <Pair ink="pale bare" d="M20 32a4 4 0 1 0 0-.1z" />
        <Pair ink="line" d="M46 22Q44 10 37 9" />
        <ellipse class="deep" cx="50" cy="54" rx="8" ry="15" />
        <circle class="pale" cx="50" cy="33" r="13" />
      </>
    ),
  },
  {
    symbols: '🐉🐲🐍🦎🐊🐛🪱🦕🦖',
    face: [38, 27, 7],
    draw: (vary) => (
      <>
        <path class="deep" d={vary('M48 50Q54 18 80 14Q74 24 80 32Q70 34 70 44Z', 'M48 52L56 38L61 50L69 40L72 54Z')} />
        <path class="coat" d="M28 36Q20 72 46 72H66Q90 70 88 42Q80 56 70 52Q44 54 47 36Z" />
        <path class="pale bare" d="M31 42Q27 68 42 70Q36 58 41 42Z" />
        <path class="gold" d="M27 19L24 6L35 15ZM49 19L52 6L41 15Z" />
        <ellipse class="coat" cx="38" cy="28" rx="18" ry="14" />
      </>
    ),
  },
  {
    symbols: '🐢🐌🐚🦪',
    face: [27, 49, 5.5],
    draw: (vary) => (
      <>
        <path class="pale" d="M40 60h10v12h-10zM68 60h10v12h-10z" />
        <path class="coat" d="M32 63Q32 24 59 24Q86 24 86 63Z" />
        <path
          class="line"
          d={vary(
            'M51 36h16l5 12l-13 8l-13-8zM51 36l-4-8M67 36l4-8M72 48l12 2M59 56v7',
            'M60 47q7-2 3-8q-14-4-15 9q4 14 20 7q14-12 0-24',
          )}
        />
        <circle class="pale" cx="27" cy="51" r="13" />
      </>
    ),
  },
  {
    symbols: '🗿🪨⛰🏔💎🛡⚒🔨🧊🤖⚙⚓',
    face: [50, 33, 8],
    draw: (vary) => (
      <>
        <Pair ink="deep" d="M35 58h13v14h-15z" />
        <Pair ink="deep" d="M32 32L19 38L14 60L25 64L33 48Z" />
        <path class="gold" d={vary('M38 20L40 8L47 15L53 5L62 20Z', 'M54 20L62 7L68 24Z')} />
        <path class="coat" d="M36 17L63 16L72 28L69 60L50 64L31 60L28 28Z" />
        <path class="pale" d="M50 46l6 6l-6 7l-6-7z" />
      </>
    ),
  },
  {
    symbols: '🧙🍄🌱🌿🌳🌲🌵🌻🌸🌹🌷🌾🍀🌰🍂🍃🪷🌼🥀🪴🪵',
    face: [50, 53, 6.5],
    draw: (vary) => (
      <>
        <Pair ink="deep" d="M38 62Q22 64 19 50Q34 48 38 62Z" />
        <path class="pale" d="M37 36Q31 72 40 72H60Q69 72 63 36Z" />
        <path
          class="coat"
          d={vary(
            'M19 40Q22 9 50 9Q78 9 81 40Q50 46 19 40Z',
            'M29 42a11 11 0 0 1-1-22a14 14 0 0 1 22-8a14 14 0 0 1 22 8a11 11 0 0 1-1 22z',
          )}
        />
        <path class="pale bare" d="M32 31a4 4 0 1 0 0-.1zM47 20a5 5 0 1 0 0-.1zM62 33a3.5 3.5 0 1 0 0-.1z" />
      </>
    ),
  },
  {
    symbols: '🎐🐙🦑🪼👁🌑🕳🎭🔮',
    face: [50, 35, 9],
    draw: () => (
      <>
        <Pair ink="deep" d="M34 46Q30 62 16 58Q22 74 40 56Q40 68 34 72Q50 72 49 46Z" />
        <path class="coat" d="M26 42Q24 12 50 12Q76 12 74 42Q74 52 50 52Q26 52 26 42Z" />
        <path class="pale bare" d="M33 26Q36 17 46 17Q38 21 33 26Z" />
      </>
    ),
  },
  {
    symbols: '☁⛈🌩⚡🌧🌬🌫❄🌨🌈',
    face: [50, 35, 9],
    draw: () => (
      <>
        <path class="gold" d="M48 48L40 63h8l-3 13l16-18h-8l4-10z" />
        <path class="coat" d="M27 52a12 12 0 0 1-1-24a16 16 0 0 1 28-10a13 13 0 0 1 20 10a12 12 0 0 1-1 24z" />
        <Pair ink="line" d="M31 58l-2 7" />
      </>
    ),
  },
  {
    symbols: '🌌🔭☀🌞⭐🌟🌙🌕🌅💫👑🔔🌠',
    face: [50, 38, 8],
    draw: () => (
      <>
        <path
          class="coat"
          d="M50 6l8 13l15-3l-3 15l13 8l-13 8l3 15l-15-3l-8 13l-8-13l-15 3l3-15l-13-8l13-8l-3-15l15 3z"
        />
        <circle class="pale" cx="50" cy="39" r="17" />
      </>
    ),
  },
  {
    symbols: '🐸',
    face: [50, 30, 12],
    draw: () => (
      <>
        <Pair ink="deep" d="M36 56Q16 44 18 62Q20 68 26 68L16 72H40Z" />
        <path class="coat" d="M29 36a10 10 0 1 1 19-8h4a10 10 0 1 1 19 8Q76 72 50 72Q24 72 29 36Z" />
        <ellipse class="pale bare" cx="50" cy="57" rx="14" ry="12" />
      </>
    ),
  },
  {
    symbols: '🦀🦞🦂',
    face: [50, 48, 8],
    draw: () => (
      <>
        <Pair ink="line" d="M32 46L22 36M30 58L18 62L16 71M36 62L28 66V72" />
        <Pair ink="deep" d="M22 38Q6 30 16 14L21 26L28 15Q36 32 22 38Z" />
        <ellipse class="coat" cx="50" cy="51" rx="24" ry="16" />
      </>
    ),
  },
  {
    symbols: '🏰🧱🏭🗼🏠',
    face: [50, 36, 8],
    draw: (vary) => (
      <>
        <Pair ink="deep" d={vary('M34 72H18V44l8-10l8 10z', 'M34 72H16V50h6v5h6v-5h6z')} />
        <path class="coat" d="M31 72L33 26L29 22V11h9v6h7v-6h10v6h7v-6h9V22L67 26L69 72Z" />
        <path class="gold" d="M42 72V62a8 8 0 0 1 16 0V72Z" />
      </>
    ),
  },
];
