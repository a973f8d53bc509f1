import { defineClient } from 'modloom';
import type { View } from 'modloom/games/lanes';

export default defineClient<View>(({ ui, game }) => {
  ui.panel({
    title: 'Rickety Bridges',
    render: () => `The ${game.view.lanes[Number(game.public.creaking)]?.name} creaks this round.`,
  });
});
