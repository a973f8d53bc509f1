/** The numbers that a run is played by, before content adds to them. A switch is on when it is above 0. */
export const STANDARD_RULES = {
  startingMoney: 4,
  hands: 4,
  discards: 3,
  handSize: 8,
  maxSelected: 5,
  jokerSlots: 5,
  consumableSlots: 2,
  finalAnte: 8,
  /** Multiplies every blind's target. */
  targetScale: 1,
  /** How many times every chance is doubled. */
  luck: 0,
  /** When above 0, exactly this many cards are dealt after a play or discard. */
  fixedDeal: 0,

  /** Switch: four cards make a straight or a flush. */
  shortRuns: 0,
  /** Switch: a straight may skip single ranks. */
  gappedStraights: 0,
  /** Switch: suits of one colour count as each other. */
  suitsByColour: 0,
  /** Switch: every card is a face card. */
  allFaces: 0,
  /** Switch: every played card scores. */
  allScore: 0,

  moneyPerHand: 1,
  moneyPerDiscard: 0,
  /** Paid for each `interestStep` of money held, up to `interestCap` times. */
  interest: 1,
  interestStep: 5,
  interestCap: 5,
  /** Switch. */
  noInterest: 0,
  /** Switch. */
  noSmallBlindReward: 0,
  /** How far below zero the player may spend. */
  credit: 0,

  shopSlots: 2,
  shopPacks: 2,
  /** In percent. */
  discount: 0,
  rerollCost: 5,
  freeRerolls: 0,
  /** Multiplies the chance of most editions. */
  editionRate: 1,
  /** Switch: what the player has or is offered can be offered again. */
  duplicates: 0,
  /** In each ante. */
  bossRerolls: 0,
  bossRerollCost: 10,
};

export type RuleName = keyof typeof STANDARD_RULES;

export const RULE_NAMES = Object.keys(STANDARD_RULES) as RuleName[];

/** Amounts to add to the rules. */
export type RuleChanges = { [Name in RuleName]?: number };
