import type { Random } from 'modloom';

const MODULUS = 2 ** 31 - 1;

/** As `random.shuffle`, from a single draw: the bot shuffles thousands of times a game, and each draw is a hash. */
export function shuffle<T>(random: Random, items: readonly T[]): T[] {
  const list = items.slice();
  let state = random.int(1, MODULUS - 1);
  for (let last = list.length - 1; last > 0; last--) {
    state = (state * 48271) % MODULUS;
    const other = Math.floor((state / MODULUS) * (last + 1));
    const moved = list[last] as T;
    list[last] = list[other] as T;
    list[other] = moved;
  }
  return list;
}
