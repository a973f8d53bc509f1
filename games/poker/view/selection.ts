import { useLayoutEffect, useState } from 'preact/hooks';
import type { PokerView } from '../rules/view-types.js';

export interface Selection {
  /** The ids of the selected cards, in the hand's order. */
  cards: number[];
  toggleCard(id: number): void;
  clearCards(): void;
  /** The joker or consumable whose buttons are showing. */
  item: number | undefined;
  toggleItem(id: number): void;
  clear(): void;
}

export function useSelection(view: PokerView, refuse: (reason: string) => void): Selection {
  const [chosen, setChosen] = useState<number[]>([]);
  const [item, setItem] = useState<number>();
  const among = (ids: number[]): number[] =>
    view.hand.filter(({ id, forced }) => forced || ids.includes(id)).map(({ id }) => id);

  const toggled = (ids: number[], id: number): number[] => {
    const cards = among(ids);
    if (view.hand.some((card) => card.id === id && card.forced)) refuse('The blind keeps that card selected.');
    else if (cards.includes(id)) return cards.filter((other) => other !== id);
    else if (cards.length >= view.maxSelected) refuse(`You can select at most ${view.maxSelected} cards.`);
    else return [...cards, id];
    return ids;
  };

  const clear = (): void => {
    setChosen([]);
    setItem(undefined);
  };
  // Ids come round again in the next round and the next run, which a bot may start.
  useLayoutEffect(clear, [view.seed, view.round]);

  return {
    cards: among(chosen),
    toggleCard: (id) => setChosen((ids) => toggled(ids, id)),
    clearCards: () => setChosen([]),
    item,
    toggleItem: (id) => setItem(id === item ? undefined : id),
    clear,
  };
}
