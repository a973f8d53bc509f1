/** The least and the most that a number comes to. They differ only by chance. */
export interface Span {
  min: number;
  max: number;
}

/** A chance of `hits` in `of`, with the rule `luck` counted. */
export interface Odds {
  hits: number;
  of: number;
}

/** `repeats` are retriggers of playing cards, and `destroyed` counts scored cards that it destroys. */
export type Amount = 'chips' | 'mult' | 'xMult' | 'money' | 'repeats' | 'destroyed';

/** What a joker did. An amount that it left alone is absent. */
export interface Deeds {
  /** Sums, except `xMult`, which is a product. */
  gave: Partial<Record<Amount, Span>>;
  /** The change to the `chips`, `mult`, `xMult` and `money` in its memory. */
  growth: Partial<Record<Amount, Span>>;
  messages: string[];
  /** It was used up. */
  spent: boolean;
}

/** What a joker does each time that a chance comes up. It has `tries` such chances. */
export interface Gamble extends Deeds {
  odds: Odds;
  tries: number;
}

/** One joker's part in a trial, its edition and stickers included. What hangs on its own odds is in `gambles` alone. */
export interface JokerTrial extends Deeds {
  gambles: Gamble[];
  /** The id of the joker that it copies, at the end of any chain. */
  copies?: number;
  /** Something face down, which was left out, may change this. */
  unsure: boolean;
}

/** By the id of every joker that is face up. */
export type Trial = Record<number, JokerTrial>;

export interface TrialOptions {
  /** The id of a joker in the shop or in an open pack, to try as if it were owned. */
  offer?: number;
}
