/** The bot's tuned numbers. Worth is counted in the logarithm of a round's score, so 0.1 is about 10% more. */
export const TASTE = {
  /** The worth of a dollar that earns no interest. */
  dollar: 0.012,
  /** What a dollar that earns interest is worth on top. */
  saved: 0.035,
  /** The worth of a dollar a round, for the rest of a long run. */
  income: 0.055,
  /** The lead over the next boss at which the bot spends freely, and at which it saves in full. */
  worried: 0.35,
  calm: 1.3,
  /** What is left of money's worth when the bot is worried. */
  panic: 0.25,
  /** The levels that the planned hand is expected to gain. */
  levelsAhead: 2,
  /** How much of a joker's growth in a round is counted again. */
  growth: 0.7,
  /** Levels stay while jokers come and go, so each level of the planned hand is worth this on top. */
  level: 0.04,
  /** How much each level of a hand counts for staying with its plan. */
  loyalty: 0.08,
  /** What a consumable that a joker makes is worth in dollars. */
  giftDollars: 2.5,
  /** The worth of an unknown consumable in hand. */
  consumable: 0.045,
  /** What seeing one more joker is worth, with every slot taken and with one free. */
  look: 0.065,
  lookWithRoom: 0.14,
  /** What a pack of three tarots is worth. */
  arcana: 0.1,
  /** How far a rollout trusts its estimates. */
  caution: 0.92,
  /** The share of a won round that a dollar is worth risking. */
  profit: 0.012,
  /** The shuffles on which each move is played out. */
  rollouts: 20,
} as const;
