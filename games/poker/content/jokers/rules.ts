import type { PokerMod } from 'modloom/games/poker';
import { switchBossOff } from './habits.js';

/** Jokers that bend the rules. */
export function addRuleJokers({ content: { jokers } }: PokerMod): void {
  jokers.add('j_four_fingers', {
    name: 'Four Fingers',
    text: 'Four cards are enough for a Straight or a Flush',
    order: 18,
    rarity: 'uncommon',
    cost: 7,
    copyable: false,
    rules: { shortRuns: 1 },
  });
  jokers.add('j_shortcut', {
    name: 'Shortcut',
    text: 'A Straight may hop over single ranks',
    order: 69,
    rarity: 'uncommon',
    cost: 7,
    copyable: false,
    rules: { gappedStraights: 1 },
  });
  jokers.add('j_pareidolia', {
    name: 'Pareidolia',
    text: 'Every card passes for a face card',
    order: 37,
    rarity: 'uncommon',
    cost: 5,
    copyable: false,
    rules: { allFaces: 1 },
  });
  jokers.add('j_splash', {
    name: 'Splash',
    text: 'Whatever you play scores, part of the hand or not',
    order: 52,
    cost: 3,
    copyable: false,
    rules: { allScore: 1 },
  });
  jokers.add('j_smeared', {
    name: 'Smeared Joker',
    text: 'Suits of one colour pass for each other',
    order: 113,
    rarity: 'uncommon',
    cost: 7,
    copyable: false,
    rules: { suitsByColour: 1 },
  });
  jokers.add('j_ring_master', {
    name: 'Showman',
    text: 'Cards that you already have can be offered again',
    order: 121,
    rarity: 'uncommon',
    cost: 5,
    copyable: false,
    rules: { duplicates: 1 },
  });
  jokers.add('j_oops', {
    name: 'Oops! All 6s',
    text: 'Everything left to chance is twice as likely',
    order: 126,
    rarity: 'uncommon',
    cost: 4,
    copyable: false,
    rules: { luck: 1 },
  });
  jokers.add('j_juggler', {
    name: 'Juggler',
    text: '{handSize} hand size',
    order: 87,
    cost: 4,
    copyable: false,
    rules: { handSize: 1 },
  });
  jokers.add('j_drunkard', {
    name: 'Drunkard',
    text: '{discards} discard in each round',
    order: 88,
    cost: 4,
    copyable: false,
    rules: { discards: 1 },
  });
  jokers.add('j_troubadour', {
    name: 'Troubadour',
    text: '{handSize} hand size, {hands} hand in each round',
    order: 111,
    rarity: 'uncommon',
    cost: 6,
    copyable: false,
    rules: { handSize: 2, hands: -1 },
  });
  jokers.add('j_merry_andy', {
    name: 'Merry Andy',
    text: '{discards} discards in each round, {handSize} hand size',
    order: 125,
    rarity: 'uncommon',
    cost: 7,
    copyable: false,
    rules: { discards: 3, handSize: -1 },
  });
  jokers.add('j_burglar', {
    name: 'Burglar',
    text: 'Swaps all your discards for {hands} more hands as each blind begins',
    order: 47,
    rarity: 'uncommon',
    cost: 6,
    values: { hands: 3 },
    blindSelected: ({ game: { state }, values }) => {
      state.handsLeft += values.hands;
      state.discardsLeft = 0;
      return { message: `+${values.hands} Hands` };
    },
  });
  jokers.add('j_chicot', {
    name: 'Chicot',
    text: 'Bosses have no effect on you',
    order: 149,
    rarity: 'legendary',
    cost: 20,
    copyable: false,
    blindSelected: switchBossOff,
    gained: switchBossOff,
  });
  jokers.add('j_blueprint', {
    name: 'Blueprint',
    text: 'Does whatever the joker to its right does',
    order: 123,
    rarity: 'rare',
    cost: 10,
    copies: ({ game: { state }, self }) => state.jokers[state.jokers.indexOf(self) + 1],
  });
  jokers.add('j_brainstorm', {
    name: 'Brainstorm',
    text: 'Does whatever your leftmost joker does',
    order: 138,
    rarity: 'rare',
    cost: 10,
    copies: ({ game }) => game.state.jokers[0],
  });
}
