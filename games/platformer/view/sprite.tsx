import type { JSX } from 'preact';

const SPRITES = {
  pause: '.##.##. .##.##. .##.##. .##.##. .##.##. .##.##. .##.##.',
  right: '..#.... ..##... ..###.. ..####. ..###.. ..##... ..#....',
  left: '....#.. ...##.. ..###.. .####.. ..###.. ...##.. ....#..',
  up: '...#... ..###.. .#####. ####### ..###.. ..###.. ..###..',
  build: '###.### ###.### ....... #.###.# #.###.# ....... ###.###',
  sound: '...#... ..##..# ####... ####.## ####... ..##..# ...#...',
  ask: '.#####. ##...## .....## ...###. ...##.. ....... ...##..',
  heart: '.##.##. ####### ####### ####### .#####. ..###.. ...#...',
  flag: '.###### .#####. .####.. .#####. .#..... .#..... .#.....',
  tower: '#.#.#.# ####### .#####. .##.##. .#####. .##.##. .##.##.',
};

/** A small picture in the colour of the text. */
export function Sprite({ name }: { name: keyof typeof SPRITES }): JSX.Element {
  const squares = SPRITES[name]
    .split(' ')
    .flatMap((row, y) => [...row].map((dot, x) => (dot === '#' ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg class="pixels" viewBox="0 0 7 7" aria-hidden="true">
      <path d={squares.join('')} />
    </svg>
  );
}
