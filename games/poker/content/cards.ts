import type { PokerMod } from 'modloom/games/poker';

/** The ranks and suits of the standard deck. */
export function addCards({ content: { ranks, suits } }: PokerMod): void {
  for (let n = 2; n <= 10; n++) ranks.add(n < 10 ? `${n}` : 'T', { name: `${n}`, height: n, chips: n });
  ranks.add('J', { name: 'Jack', height: 11, chips: 10, face: true });
  ranks.add('Q', { name: 'Queen', height: 12, chips: 10, face: true });
  ranks.add('K', { name: 'King', height: 13, chips: 10, face: true });
  ranks.add('A', { name: 'Ace', height: 14, chips: 11, alsoLow: true });

  suits.add('S', { name: 'Spades', symbol: '♠', colour: 'black', order: 1 });
  suits.add('H', { name: 'Hearts', symbol: '♥', colour: 'red', order: 2 });
  suits.add('C', { name: 'Clubs', symbol: '♣', colour: 'black', order: 3 });
  suits.add('D', { name: 'Diamonds', symbol: '♦', colour: 'red', order: 4 });
}
