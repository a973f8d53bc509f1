import type { MenuState } from 'modloom/web';
import type { CardView, ItemView, PokerView, Score } from '../rules/view-types.js';

export function formatScore(score: Score): string {
  if (typeof score === 'string') return score.replace(/(\.\d\d)\d+e/, '$1e');
  if (Math.abs(score) >= 1e11) return score.toExponential(2).replace('+', '');
  return score.toLocaleString('en-US', { maximumFractionDigits: Math.abs(score) < 100 ? 2 : 0 });
}

export const formatMoney = (money: number): string => `${money < 0 ? '−' : ''}$${formatScore(Math.abs(money))}`;

export const signed = (amount: number, format: (amount: number) => string = formatScore): string =>
  `${amount < 0 ? '−' : '+'}${format(Math.abs(amount))}`;

export const runName = ({ challenge, deck, stake }: PokerView): string => `${(challenge ?? deck).name} · ${stake.name}`;

export const modName = (menu: MenuState | undefined, mod: string): string =>
  menu?.listings.find(({ id }) => id === mod)?.name ?? mod;

/** `consumableKinds` as "Consumable kinds". */
export const spelledOut = (name: string): string =>
  name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace(/^./, (first) => first.toUpperCase());

export function nameOf(item: ItemView): string {
  if (item.type === 'card') return cardName(item);
  return item.type === 'joker' && item.faceDown ? 'Face-down joker' : item.name;
}

function cardName({ faceDown, blank, name, enhancement }: CardView): string {
  if (faceDown) return 'Face-down card';
  return (blank ? enhancement?.name : name) ?? 'Card';
}

/** What is printed in a card's corners. A mod's rank gets the start of the card's name: "11", or "Kn" for a Knight. */
export function rankLabel({ rank = '?', name = '?' }: CardView): string {
  if (!rank.includes(':')) return rank === 'T' ? '10' : rank;
  return [...name].slice(0, 2).join('').trim();
}

/** Splits content's text so that amounts of chips, mult and money can be printed in their own inks. */
export function highlight(text: string): { text: string; tone?: 'chips' | 'mult' | 'money' }[] {
  return text.split(/([+−×Xx-]?\d[\d.,]* (?:[Cc]hips?|[Mm]ult)\b|\$\d+)/).map((part, index) => {
    if (index % 2 === 0) return { text: part };
    if (part.startsWith('$')) return { text: part, tone: 'money' };
    return { text: part, tone: part.endsWith('ult') ? 'mult' : 'chips' };
  });
}
