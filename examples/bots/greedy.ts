import { type Action, defineBot } from 'modloom/bot';
import type { PokerTypes, PokerView } from 'modloom/games/poker';

export default defineBot<PokerTypes, PokerView, PokerView['phase']>({
  blinds: () => ({ name: 'select' }),

  // Tries every hand in a copy of the run, and plays the one that scores most.
  round: ({ legal, imagine, log }) =>
    imagine((copy) => {
      const scoreOf = ({ name, args }: Action): number =>
        copy.branch(() => {
          copy.act(name, args);
          return Number(copy.state.score);
        });
      const plays = legal.filter(({ name }) => name === 'play').map((play) => ({ play, score: scoreOf(play) }));
      const [best] = plays.sort((a, b) => b.score - a.score);
      log('expecting', best?.score);
      return best?.play;
    }),

  shop({ view }) {
    const offer = view.shop?.cards.find(({ item, blocked }) => item.type === 'joker' && !blocked);
    return offer ? { name: 'buy', args: { id: offer.item.id } } : { name: 'nextRound' };
  },

  otherwise: ({ legal }) => legal.find(({ name }) => name !== 'sell'),
});
