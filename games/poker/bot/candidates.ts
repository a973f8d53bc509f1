import { AIMS, groupsIn, handsIn, keptFor, type Pip } from './shapes.js';
import type { Copy } from './types.js';

/** The few selections from a hand that are worth a closer look. Every discard is among the plays too. */
export function candidates({ state, api }: Copy, hand: Pip[]): { plays: Pip[][]; discards: Pip[][] } {
  const most = api.rule('maxSelected');
  const forced = hand.filter(({ card }) => card.id === state.forced);
  const known = new Map<string, Pip[]>();
  const selection = (wanted: Pip[]): Pip[] => {
    const chosen = [...new Set([...forced, ...wanted])].slice(0, most);
    const key = hand.map((pip) => (chosen.includes(pip) ? 1 : 0)).join('');
    if (!known.has(key) && chosen.length > 0) known.set(key, chosen);
    return known.get(key) ?? [];
  };
  const worstFirst = hand.toSorted((a, b) => a.weight - b.weight);
  const others = (kept: Pip[]): Pip[] => worstFirst.filter((pip) => !kept.includes(pip));

  const made = handsIn(hand);
  const keeps = AIMS.map((aim) => keptFor(aim, hand));
  const suited = keptFor('flush', hand);
  const nextSuit = keptFor(
    'flush',
    hand.filter((pip) => !suited.includes(pip)),
  );
  if (nextSuit.length >= suited.length - 1) keeps.push(nextSuit);
  const discards = [...new Set(keeps.map((kept) => selection(others(kept))))].filter(({ length }) => length > 0);

  for (const { pips } of made) {
    selection(pips);
    selection([...pips, ...others(suited), ...worstFirst]);
  }
  for (const pips of groupsIn(hand)) selection(pips);
  const numbers = hand.filter(({ card }) => !api.isFace(card));
  const sound = hand.filter(({ card }) => !card.debuffed);
  for (const some of [numbers, sound]) for (const { pips } of handsIn(some).slice(-3)) selection(pips);
  const oneSuit = worstFirst.filter(({ suits }) => suited.every((pip) => pip.suits & suits));
  if (oneSuit.length > most) selection(oneSuit.toReversed());
  selection(worstFirst.slice(0, 1));
  return { plays: [...known.values()], discards };
}
