import type { Amount, Deeds, JokerTrial, NotePart, PokerMod, Span } from 'modloom/games/poker';

type Text = PokerMod['text'];

const AMOUNTS: readonly Amount[] = ['chips', 'mult', 'xMult', 'money', 'repeats', 'destroyed'];

/** Puts what a joker did into words: what is certain, then what hangs on chance, then how it grows. */
export function rowsOf(text: Text, trial: JokerTrial, shown: { odds: boolean; growth: boolean }): NotePart[][] {
  const growth = (deeds: Deeds): NotePart[] => (shown.growth ? growthOf(text, deeds) : []);
  const gambles = (shown.odds ? trial.gambles : []).flatMap((gamble): NotePart[][] => {
    const parts = [...giftsOf(text, gamble), ...growth(gamble)];
    const tries: NotePart[] = gamble.tries > 1 ? [{ text: text('tries', { count: gamble.tries }), tone: 'muted' }] : [];
    return parts.length > 0 ? [[{ text: text('odds', { ...gamble.odds }), tone: 'odds' }, ...parts, ...tries]] : [];
  });
  return [giftsOf(text, trial), ...gambles, growth(trial)].filter(({ length }) => length > 0);
}

/** Such as "+0 Mult" or "×1 Mult", for a joker that gives nothing at the moment. */
export function nothingOf(text: Text, amount: Amount): NotePart {
  const value = amount === 'xMult' ? 1 : 0;
  return { ...partOf(text, amount, { min: value, max: value }), tone: 'muted' };
}

function giftsOf(text: Text, { gave, messages, spent }: Deeds): NotePart[] {
  const parts = AMOUNTS.flatMap((amount) => (gave[amount] ? partOf(text, amount, gave[amount]) : []));
  const words = messages.length === 0 && spent ? [text('spent')] : messages;
  return [...parts, ...words.map((word) => ({ text: word }))];
}

function growthOf(text: Text, { growth }: Deeds): NotePart[] {
  return AMOUNTS.flatMap((amount): NotePart[] => {
    const span = growth[amount];
    if (!span || (span.min === 0 && span.max === 0)) return [];
    const grows = span.max > 0;
    const size = grows ? span : { min: -span.max, max: -span.min };
    return [{ text: text(grows ? 'grows' : 'shrinks'), tone: 'muted' }, partOf(text, amount, size, false)];
  });
}

function partOf(text: Text, amount: Amount, { min, max }: Span, signed = true): NotePart {
  const plus = signed && ['chips', 'mult', 'money'].includes(amount) ? '+' : '';
  const unit = amount === 'xMult' ? '×' : amount === 'money' ? '$' : '';
  const written = (value: number): string => `${value < 0 ? '−' : plus}${unit}${figure(Math.abs(value))}`;
  const upTo = min < 0 ? `…${written(max)}` : `–${figure(max)}`;
  return {
    text: text(amount, { value: written(min) + (min === max ? '' : upTo), most: max }),
    tone: amount === 'repeats' || amount === 'destroyed' ? undefined : amount,
  };
}

/** Short enough to fit under a card. */
function figure(value: number): string {
  if (!Number.isFinite(value)) return '∞';
  if (value >= 1e7) return value.toExponential(2).replace('+', '');
  return String(Number(value < 1 ? value.toPrecision(2) : value.toFixed(2)));
}
