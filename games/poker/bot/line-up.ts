import type { Joker } from 'modloom/games/poker';
import type { Copy } from './types.js';

/** The ids of the jokers in a good order: those that add, then those that multiply, and a copier before the last. */
export function lineUp(copy: Copy): number[] {
  return lineUps(copy)[0] as number[];
}

/** Orders worth trying, the likeliest first. There are several only when a joker copies another. */
export function lineUps({ state, content }: Copy): number[][] {
  const placeOf = ({ key, edition }: Joker): number => {
    const finish = edition ? content.editions.resolve(edition).gives : undefined;
    return (content.jokers.resolve(key).text?.includes('×') ? 2 : 0) + (finish?.xMult ? 1 : 0) - (finish?.mult ? 1 : 0);
  };
  const sorted = state.jokers.toSorted((a, b) => placeOf(a) - placeOf(b) || a.serial - b.serial);
  const copiers = sorted.filter(({ key }) => content.jokers.resolve(key).copies).map(({ id }) => id);
  const others = sorted.map(({ id }) => id).filter((id) => !copiers.includes(id));
  if (copiers.length === 0 || others.length === 0) return [others.concat(copiers)];
  const beside = others.map((_, place) => others.toSpliced(place, 0, ...copiers)).reverse();
  const behind = others.map((id) => [id, ...others.filter((other) => other !== id), ...copiers]);
  return beside.concat(behind);
}
