import type { CardView, EffectCue, HandView, PokerCue, PokerView, Score, Source } from '../rules/view-types.js';
import { formatMoney, formatScore, signed } from './wording.js';

export interface Pulse {
  source: Source;
  /** The playing card that a joker answered to. */
  card?: number | undefined;
  text: string;
  tone: 'chips' | 'mult' | 'xMult' | 'money' | 'message';
  /** Tells apart two pulses that are otherwise alike, so that each is animated. */
  step: number;
}

export interface Scoring {
  cards: CardView[];
  /** The ids of those that score. */
  counted: number[];
  hand: HandView;
  chips: Score;
  mult: Score;
  /** Known at the last step. */
  score?: Score;
}

/** One moment of the table. */
export interface Frame {
  view: PokerView;
  scoring?: Scoring | undefined;
  pulse?: Pulse | undefined;
  /** The ids of pieces that are on their way off the table. */
  leaving?: number[] | undefined;
  /** Milliseconds at normal speed. A frame without it stays until the game changes. */
  lasts?: number;
  /** The game is further on than this frame, so no move can be made from it. */
  behind?: boolean;
  /** It has been cut short, because the game moved on before it was shown. */
  hurried?: boolean;
}

const CATCH_UP_MS = 500;

/**
 * What is left to show once the game has moved to `view`. A bot does not wait for the page, so a hand that it
 * overtakes is hurried through, and one that it overtakes twice is dropped.
 */
export function follow(queued: readonly Frame[], view: PokerView, cues: readonly PokerCue[]): Frame[] {
  const before = queued.at(-1)?.view;
  const waiting = queued.filter(({ behind }) => behind);
  const coming = framesBetween(before, view, cues);
  if (before && isSameMoment(before, view)) return [...waiting, ...coming];
  if (before?.seed !== view.seed || waiting.some(({ hurried }) => hurried)) return coming;
  const pace = Math.min(1, CATCH_UP_MS / waiting.reduce((sum, { lasts = 0 }) => sum + lasts, 0));
  return [...waiting.map(({ lasts = 0, ...frame }) => ({ ...frame, lasts: lasts * pace, hurried: true })), ...coming];
}

/** No move lies between the two, though a mod or a setting may have changed what they show. */
export function isSameMoment(a: PokerView, b: PokerView): boolean {
  const marks = ['seed', 'phase', 'round', 'money', 'handsLeft', 'discardsLeft'] as const;
  return marks.every((mark) => a[mark] === b[mark]);
}

/** The moments between two views, ending on `after`. Plays and discards are acted out on the table as it was. */
export function framesBetween(before: PokerView | undefined, after: PokerView, cues: readonly PokerCue[]): Frame[] {
  const behind = before !== undefined && cues.some(({ type }) => type === 'played' || type === 'discarded');
  const frames: Frame[] = [];
  let last: Frame = { view: behind ? before : after, behind };
  for (const [step, cue] of cues.entries()) {
    const next = advance({ ...last, pulse: undefined }, cue, step);
    if (!next) continue;
    frames.push(next);
    last = next;
  }
  return [...frames, { view: after }];
}

/** Mods send cues of their own, which make no frame. */
function advance(frame: Frame, cue: PokerCue, step: number): Frame | undefined {
  const { view, scoring, leaving = [] } = frame;
  switch (cue.type) {
    case 'played': {
      const { cards, hand } = cue;
      const held = view.hand.filter(({ id }) => !cards.some((card) => card.id === id));
      return {
        ...frame,
        view: { ...view, hand: held, handsLeft: view.handsLeft - 1 },
        scoring: { cards, counted: cue.scoring, hand, chips: hand.chips, mult: hand.mult },
        lasts: 600,
      };
    }
    case 'effect':
      return {
        ...frame,
        view: frame.behind ? { ...view, money: view.money + (cue.money ?? 0) } : view,
        scoring: scoring && { ...scoring, ...cue.running },
        pulse: { source: cue.source, card: cue.card, step, ...captionOf(cue) },
        // Long chains of retriggers gather pace.
        lasts: Math.max(140, 520 - step * 12),
      };
    case 'scored': {
      const { chips, mult, score, total } = cue;
      return {
        ...frame,
        view: { ...view, score: total },
        scoring: scoring && { ...scoring, chips, mult, score },
        lasts: 1100,
      };
    }
    case 'levelled': {
      const { hand } = cue;
      const pulse: Pulse = {
        source: { type: 'deck' },
        text: `${hand.name} is now level ${hand.level}`,
        tone: 'message',
        step,
      };
      const raised = scoring?.hand.key === hand.key && { ...scoring, hand, chips: hand.chips, mult: hand.mult };
      return { ...frame, scoring: raised || scoring, pulse, lasts: 900 };
    }
    case 'discarded':
      return { ...frame, leaving: [...leaving, ...cue.cards], lasts: 240 };
    case 'destroyed':
      return frame.behind ? { ...frame, leaving: [...leaving, ...cue.ids], lasts: 400 } : undefined;
    default:
      return undefined;
  }
}

function captionOf({ chips, mult, xMult, money, message = '' }: EffectCue): Pick<Pulse, 'text' | 'tone'> {
  if (chips !== undefined) return { text: signed(chips), tone: 'chips' };
  if (mult !== undefined) return { text: `${signed(mult)} Mult`, tone: 'mult' };
  if (xMult !== undefined) return { text: `×${formatScore(xMult)} Mult`, tone: 'xMult' };
  if (money !== undefined) return { text: signed(money, formatMoney), tone: 'money' };
  return { text: message, tone: 'message' };
}
