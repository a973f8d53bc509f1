import { type Card, defineMod } from 'modloom/games/poker';

/** The part of the library's API that this mod uses. */
interface Tips {
  bestPlays(): { hand: string; cards: Card[]; score: number }[];
}

export default defineMod((mod) => {
  const tips = mod.use<Tips>('tips');
  const { ui, text, content } = mod;
  const count = mod.settings.slider('count', { label: 'Plays to list', default: 3, min: 1, max: 6 });
  const scores = mod.settings.toggle('scores', { label: 'Show scores', default: true });
  // The letters of the standard court cards are their ids. Any other rank goes by its name.
  const rankOf = (rank: string): string => (/^[JQKA]$/.test(rank) ? rank : mod.game.nameOf('ranks', rank));
  const faceOf = ({ rank, suit }: Card): string => `${rankOf(rank)}${content.suits.resolve(suit).symbol}`;

  ui.panel({
    title: 'Hand Coach',
    render: () => {
      if (mod.state.phase !== 'round') return ui.label(text('waiting'), { tone: 'muted' });
      const plays = tips.bestPlays().slice(0, count.value);
      return [
        ...plays.map(({ hand, cards, score }) =>
          ui.column([
            ui.row(
              [
                ui.label(content.hands.resolve(hand).name, { bold: true }),
                scores.value && ui.label(String(score), { tone: 'accent' }),
              ],
              { align: 'spread' },
            ),
            cards.map(faceOf).join(' '),
          ]),
        ),
        ui.label(text('footnote', { count: plays.length }), { tone: 'muted', size: 'small' }),
      ];
    },
  });
});
