import type { JSX } from 'preact';
import { INK } from './inks.js';

const disc = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;

/** Emblems in a 24 by 24 box, each with the words that call for it. An inner outline cuts a hole. */
const MOTIFS = {
  heart: [
    'M12 22C5 16 1.5 12.5 1.5 8A5.5 5.5 0 0 1 12 5.6 5.5 5.5 0 0 1 22.5 8C22.5 12.5 19 16 12 22Z',
    'hearts lusty lovers bloodstone head',
  ],
  spade: [
    'M12 1C16 6.5 22 9.5 22 14.2A4.7 4.7 0 0 1 13.3 16.6Q13.6 21 16.5 23H7.5Q10.4 21 10.7 16.6A4.7 4.7 0 0 1 2 14.2C2 9.5 8 6.5 12 1Z',
    'spades wrathful arrowhead goad',
  ],
  diamond: ['M12 .5Q16 7 21.5 12 16 17 12 23.5 8 17 2.5 12 8 7 12 .5Z', 'diamonds greedy'],
  club: [
    'M8.6 9.7A5 5 0 1 1 15.4 9.7 5 5 0 1 1 13.2 16.4Q13.5 21 16.5 23H7.5Q10.5 21 10.8 16.4A5 5 0 1 1 8.6 9.7Z',
    'clubs gluttenous gluttonous onyx',
  ],
  star: [
    'M12 1l3.2 7.3 7.8.8-5.9 5.2 1.7 7.7-6.8-4-6.8 4 1.7-7.7L1 9.1l7.8-.8Z',
    'big supernova constellation astronomer rare magician wild',
  ],
  spark: [
    'M12 0Q13.5 10.5 24 12 13.5 13.5 12 24 10.5 13.5 0 12 10.5 10.5 12 0Z',
    'small charm aura foil holo polychrome glow hone magic illusion',
  ],
  moon: ['M14 2A10 10 0 1 0 22 15.5 8.5 8.5 0 0 1 14 2Z', 'arcana dusk night priestess trance negative'],
  sun: [
    `M12 0l2.5 5.5L20.5 3.5l-2 6L24 12l-5.5 2.5 2 6-6-2L12 24l-2.5-5.5-6 2 2-6L0 12l5.5-2.5-2-6 6 2Z${disc(12, 12, 4)}`,
    'ancient jolly smiley',
  ],
  coin: [
    `${disc(12, 12, 10.5)}M9 9h6v6H9Z`,
    'money gold golden business credit investment economy bull midas sale liquidation coupon devil bootstraps',
  ],
  crown: ['M3 20 1 6l6.5 5L12 3l4.5 8L23 6l-2 14Z', 'buffoon king baron emperor empress boss triboulet'],
  bolt: ['M14 1 3 14h7l-1 9L21 9h-8Z', 'mult flash runner stuntman shortcut strength zany skip chariot'],
  flame: [
    'M12 1C13 7 20 9 20 15.5A8 7.5 0 0 1 4 15.5Q4 11 7.5 8q0 3.5 2 4Q9 5 12 1Z',
    'fire campfire burnt immolate flint mad madness hermit',
  ],
  drop: [
    'M12 1Q20 11 20 15A8 8 0 0 1 4 15Q4 11 12 1Z',
    'water splash selzer seltzer cola ectoplasm smeared paint palette',
  ],
  leaf: ['M22 2Q23 20 7 19L4 23 2 21.5 5 17Q3 2 22 2ZM8 16l9-9-7.5 10Z', 'plant green bean tree seed flower'],
  eye: [
    `M0 12Q12-3 24 12 12 27 0 12Z${disc(12, 12, 5)}${disc(12, 12, 2)}`,
    'seeing sense psychic seance medium omen photograph pareidolia hallucination fortune idol',
  ],
  key: [
    `M9.5 11.4A5.5 5.5 0 1 1 14.5 11.4V15h4v3h-4v2h4v3h-9Z${disc(12, 6.5, 2)}`,
    'burglar heirophant hierophant manacle',
  ],
  gem: ['M6 3h12l5 7-11 12L1 10ZM8 10l4 7 4-7Z', 'glass crystal marble soul uncommon talisman'],
  bell: ['M12 1q7 2 7 11l3 6h-7a3 4 0 0 1-6 0H2l3-6q0-9 7-11Z', 'judgement ring troubadour'],
  die: [
    `M5 2h14q3 0 3 3v14q0 3-3 3H5q-3 0-3-3V5q0-3 3-3Z${disc(7, 7, 2)}${disc(12, 12, 2)}${disc(17, 17, 2)}`,
    'dice oops six reroll chaos misprint lucky odd even',
  ],
  flag: ['M3 1h3v2h16l-4 5.5 4 5.5H6v9H3Z', 'banner matador'],
  mountain: ['M0 21 9 4l5 9 3-4 7 12Z', 'summit hiker erosion stone'],
  tower: [
    'M4 2h4v3h2V2h4v3h2V2h4v7l-2 2 1 11h-4.5v-4a2.5 2.5 0 0 0-5 0v4H5l1-11-2-2Z',
    'castle obelisk wall pillar house',
  ],
  rocket: [`M12 0q7 6 5 14l4 6-6-1-3 5-3-5-6 1 4-6Q5 6 12 0Z${disc(12, 10, 2.4)}`, 'space satellite meteor'],
  planet: [
    `${disc(12, 12, 7)}M19 8q11-1-1 9l1-4q3-4 0-3ZM5 16q-11 1 1-9l-1 4q-3 4 0 3Z`,
    'celestial orbital world telescope observatory nebula',
  ],
  banana: ['M17 1h3v3Q26 22 4 22L1 18Q18 17 17 1Z', 'michel cavendish'],
  egg: ['M12 1C17 1 20.5 10 20.5 15A8.5 8 0 0 1 3.5 15C3.5 10 7 1 12 1Z', 'acorn'],
  cone: ['M5 11a7 8.5 0 1 1 14 0ZM6.5 13h11L12 24Z', 'ice cream'],
  cup: ['M3 2h18q0 11-7.5 12.5V19l5 3h-13l5-3v-4.5Q3 13 3 2Z', 'temperance vessel ramen popcorn drunkard'],
  book: [
    'M1 4q6-1 10 2v15q-4-3-10-2ZM23 4q-6-1-10 2v15q4-3 10-2Z',
    'scholar blueprint todo certificate blackboard incantation',
  ],
  ticket: [
    `M1 5h22v4.5a2.5 2.5 0 0 0 0 5V19H1v-4.5a2.5 2.5 0 0 0 0-5Z${disc(12, 12, 2.5)}`,
    'voucher bus loyalty license mail parking trading',
  ],
  sword: ['M12 0l3 4v11h4v3h-5.5v6h-3v-6H5v-3h4V4Z', 'ceremonial swashbuckler justice needle steel'],
  skull: [
    `M6.5 18A10 9.5 0 1 1 17.5 18v4h-11Z${disc(8, 11, 2.5)}${disc(16, 11, 2.5)}`,
    'bones death grim wraith hex scary',
  ],
  wheel: [
    `${disc(12, 12, 11)}M11 4v7H4q1-6 7-7ZM13 4v7h7q-1-6-7-7ZM11 20v-7H4q1 6 7 7ZM13 20v-7h7q-1 6-7 7Z`,
    'juggle juggler road sigil',
  ],
  hourglass: ['M4 1h16q0 8-6 11 6 3 6 11H4q0-8 6-11Q4 9 4 1Z', 'delayed throwback deja hanged retcon'],
  fish: [`M1 12Q9 1 18 10l5-5v14l-5-5Q9 23 1 12Z${disc(7, 11, 1.3)}`, 'hook'],
  hand: [
    'M6 12V4a1.5 1.5 0 0 1 3.2 0V2.5a1.6 1.6 0 0 1 3.2 0v1a1.6 1.6 0 0 1 3.2 0V6a1.6 1.6 0 0 1 3.2 0v9q0 8-7 8-5 0-10-10 2-2 4.2 1Z',
    'handy fist fingers grabber arm mime',
  ],
  cards: ['M9 2h13v17H9ZM2 6h5v15h9v2H2Z', 'standard double duo trio family dna overstock cryptid'],
  cloud: ['M6 19A5 5 0 0 1 5.5 9 6.5 6.5 0 0 1 18 8.5 5.3 5.3 0 0 1 18.5 19Z', 'brainstorm ethereal spectral'],
} as const satisfies Record<string, readonly [path: string, words: string]>;

export type MotifName = keyof typeof MOTIFS;
export const MOTIF_NAMES = Object.keys(MOTIFS) as MotifName[];

const BY_WORD = new Map(
  MOTIF_NAMES.flatMap((name) => [name, ...MOTIFS[name][1].split(' ')].map((word) => [word, name] as const)),
);

/** The emblem that the first telling word calls for. */
export function motifFor(words: readonly string[]): MotifName | undefined {
  return words.map((word) => BY_WORD.get(word)).find((name) => name !== undefined);
}

export interface MotifProps {
  name: MotifName;
  /** Of the centre. */
  x: number;
  y: number;
  size: number;
  fill: string;
  outlined?: boolean;
  turn?: number;
}

export function Motif({ name, x, y, size, fill, outlined = false, turn = 0 }: MotifProps): JSX.Element {
  return (
    <path
      d={MOTIFS[name][0]}
      transform={`translate(${x} ${y}) rotate(${turn}) scale(${size / 24}) translate(-12 -12)`}
      fill={fill}
      fill-rule="evenodd"
      stroke={outlined ? INK : 'none'}
      stroke-width={34 / size}
    />
  );
}
