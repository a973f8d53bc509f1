import { type Card, defineMod } from 'modloom/games/poker';

/** A way to play, and what it scores before jokers and the blind. */
export interface Tip {
  hand: string;
  cards: Card[];
  score: number;
}

/** What `mod.use('tips')` returns. */
export interface Tips {
  /** The best play of each kind of hand that the player can see, highest score first. */
  bestPlays(): Tip[];
}

/** The number of plays to try grows steeply with the size of the hand. */
const MOST_CARDS = 12;

export default defineMod((mod) => {
  const { hands, ranks } = mod.content;

  function rate(cards: Card[]): Tip | undefined {
    const play = mod.game.playOf(cards);
    if (!play || play.scoring.length < cards.length) return undefined;
    const { chips, mult, perLevel } = hands.resolve(play.hand);
    const gained = mod.game.record(play.hand).level - 1;
    const counted = cards.filter((card) => !card.debuffed && mod.game.rankOf(card));
    const total = counted.reduce((sum, card) => sum + ranks.resolve(card.rank).chips, chips + gained * perLevel.chips);
    return { hand: play.hand, cards, score: total * (mult + gained * perLevel.mult) };
  }

  mod.export<Tips>({
    bestPlays() {
      const most = mod.game.rule('maxSelected');
      const plays: Card[][] = [[]];
      for (const card of mod.state.hand.filter(({ faceDown }) => !faceDown).slice(0, MOST_CARDS)) {
        plays.push(...plays.filter(({ length }) => length < most).map((cards) => [...cards, card]));
      }
      const tips = plays.slice(1).flatMap((cards) => rate(cards) ?? []);
      tips.sort((a, b) => b.score - a.score);
      return tips.filter((tip) => tip === tips.find(({ hand }) => hand === tip.hand));
    },
  });
});
