import type { Card, PokerMod, Shape } from 'modloom/games/poker';

type Match = (shape: Shape) => readonly Card[] | undefined;

const PLANETS = [
  ['c_mercury', 'Mercury', 'pair'],
  ['c_venus', 'Venus', 'three_of_a_kind'],
  ['c_earth', 'Earth', 'full_house'],
  ['c_mars', 'Mars', 'four_of_a_kind'],
  ['c_jupiter', 'Jupiter', 'flush'],
  ['c_saturn', 'Saturn', 'straight'],
  ['c_uranus', 'Uranus', 'two_pair'],
  ['c_neptune', 'Neptune', 'straight_flush'],
  ['c_pluto', 'Pluto', 'high_card'],
  ['c_planet_x', 'Planet X', 'five_of_a_kind'],
  ['c_ceres', 'Ceres', 'flush_house'],
  ['c_eris', 'Eris', 'flush_five'],
] as const;

const ofAKind =
  (size: number): Match =>
  ({ groups: [most] }) =>
    most && most.length >= size ? most : undefined;
const twoGroups =
  (size: number): Match =>
  ({ groups: [most, next] }) =>
    most && next && most.length >= size && next.length >= 2 ? [...most, ...next] : undefined;
const straight: Match = (shape) => shape.straight;
const suited =
  (match: Match): Match =>
  (shape) => {
    const cards = shape.flush && match(shape);
    return cards && shape.flush && [...cards, ...shape.flush];
  };

/** The poker hands, and the planets that raise them. */
export function addHands({ content: { hands, consumables, consumableKinds } }: PokerMod): void {
  hands.add('flush_five', {
    name: 'Flush Five',
    text: 'Five cards of one rank and one suit',
    strength: 120,
    chips: 160,
    mult: 16,
    perLevel: { chips: 50, mult: 3 },
    secret: true,
    match: suited(ofAKind(5)),
  });
  hands.add('flush_house', {
    name: 'Flush House',
    text: 'A Full House in one suit',
    strength: 110,
    chips: 140,
    mult: 14,
    perLevel: { chips: 40, mult: 4 },
    secret: true,
    match: suited(twoGroups(3)),
  });
  hands.add('five_of_a_kind', {
    name: 'Five of a Kind',
    text: 'Five cards of one rank',
    strength: 100,
    chips: 120,
    mult: 12,
    perLevel: { chips: 35, mult: 3 },
    secret: true,
    match: ofAKind(5),
  });
  hands.add('straight_flush', {
    name: 'Straight Flush',
    text: 'A Straight in one suit',
    strength: 90,
    chips: 100,
    mult: 8,
    perLevel: { chips: 40, mult: 4 },
    match: suited(straight),
  });
  hands.add('four_of_a_kind', {
    name: 'Four of a Kind',
    text: 'Four cards of one rank',
    strength: 80,
    chips: 60,
    mult: 7,
    perLevel: { chips: 30, mult: 3 },
    match: ofAKind(4),
  });
  hands.add('full_house', {
    name: 'Full House',
    text: 'Three cards of one rank and two of another',
    strength: 70,
    chips: 40,
    mult: 4,
    perLevel: { chips: 25, mult: 2 },
    match: twoGroups(3),
  });
  hands.add('flush', {
    name: 'Flush',
    text: 'Five cards of one suit',
    strength: 60,
    chips: 35,
    mult: 4,
    perLevel: { chips: 15, mult: 2 },
    match: ({ flush }) => flush,
  });
  hands.add('straight', {
    name: 'Straight',
    text: 'Five ranks in a row, with the Ace at either end',
    strength: 50,
    chips: 30,
    mult: 4,
    perLevel: { chips: 30, mult: 3 },
    match: straight,
  });
  hands.add('three_of_a_kind', {
    name: 'Three of a Kind',
    text: 'Three cards of one rank',
    strength: 40,
    chips: 30,
    mult: 3,
    perLevel: { chips: 20, mult: 2 },
    match: ofAKind(3),
  });
  hands.add('two_pair', {
    name: 'Two Pair',
    text: 'Two cards of one rank and two of another',
    strength: 30,
    chips: 20,
    mult: 2,
    perLevel: { chips: 20, mult: 1 },
    match: twoGroups(2),
  });
  hands.add('pair', {
    name: 'Pair',
    text: 'Two cards of one rank',
    strength: 20,
    chips: 10,
    mult: 2,
    perLevel: { chips: 15, mult: 1 },
    match: ofAKind(2),
  });
  hands.add('high_card', {
    name: 'High Card',
    text: 'Nothing better: only the highest card scores',
    strength: 10,
    chips: 5,
    mult: 1,
    perLevel: { chips: 10, mult: 1 },
    match: ({ groups }) => groups[0]?.slice(0, 1) ?? [],
  });

  consumableKinds.add('Planet', { name: 'Planet', fallback: 'c_pluto', art: { hue: 200 } });
  for (const [order, [key, name, hand]] of PLANETS.entries()) {
    consumables.add(key, {
      name,
      text: 'Raises {hand} from level {level}: +{chips} Chips and +{mult} Mult',
      kind: 'Planet',
      order,
      levels: hand,
      shows: ({ game }) => ({ hand, level: game.record(hand).level, ...hands.resolve(hand).perLevel }),
      available: ({ game }) => game.visibleHands().includes(hand),
    });
  }
}
