import { defineClient } from 'modloom';
import type { View } from 'modloom/games/lanes';

export default defineClient<View>((mod) => {
  const { ui, game } = mod;

  const standingAt = (lane: number): string => {
    const [own, theirs] = [game.seat, 1 - game.seat].map((seat) => game.view.lanes[lane]?.sides[seat]?.power);
    return `${own} to ${theirs}`;
  };

  mod.on('playCard', ({ card, play, cancel }) => {
    const bonus = game.view.bonuses.find(({ id }) => id === card);
    if (!bonus) return cancel();
    ui.dialog({
      title: `${bonus.name}: which bridge?`,
      onClose: cancel,
      render: (close) => [
        ui.label(bonus.description, { tone: 'muted' }),
        ...bonus.choices.map(({ label, value }) =>
          ui.button(`${label} (${standingAt(Number(value))})`, () => {
            play(value);
            close();
          }),
        ),
      ],
    });
  });
});
