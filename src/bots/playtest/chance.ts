import { createRandom, draw, type Random } from '../../kernel/random.js';

/** Chance that follows from a text alone. */
export function chanceFrom(seed: string): Random {
  const chance = { seed, draws: {} };
  return createRandom((stream) => draw(chance, stream), 'playtest');
}
