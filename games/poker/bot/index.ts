import { defineBot } from 'modloom/bot';
import type { Phase, PokerTypes, PokerView } from 'modloom/games/poker';

export default defineBot<PokerTypes, PokerView, Phase>({
  blinds: () => ({ name: 'select' }),
  cashOut: () => ({ name: 'cashOut' }),
  round: ({ imagine }) =>
    imagine(({ legal, branch, act, api }) => {
      const plays = legal().filter(({ name }) => name === 'play');
      const scores = plays.map(({ name, args }) => branch(() => (act(name, args) ? 0 : Number(api.state.score))));
      return plays[scores.indexOf(Math.max(...scores))];
    }),
});
