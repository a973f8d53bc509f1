import { defineClient, refuse } from 'modloom';
import type { View } from 'modloom/games/lanes';
import { type Search, search } from './messages.js';

export default defineClient<View>((mod) => {
  const { ui, game } = mod;
  const made = (): Search[] => (game.player.searches as Search[] | undefined) ?? [];
  const left = (): number => Number(game.settings.searches) - made().length;
  const nameOf = (lane: number): string => game.view.lanes[lane]?.name ?? 'bridge';
  const report = ({ lane, found }: Search): string => `${found ? 'It is' : 'It is not'} under the ${nameOf(lane)}.`;
  let reminded = false;

  game.menu('Search for treasure', () =>
    ui.dialog({
      title: 'Buried Treasure',
      render: () => [
        `Whoever ends with more cards on its bridge finds it, and all their cards gain ${game.settings.prize} power.`,
        ...made().map((done) => ui.label(report(done), { tone: done.found ? 'good' : 'muted', bold: true })),
        ui.row(
          game.view.lanes.map(({ index: lane, name }) =>
            ui.button(name, () => game.send(search, { lane }, ({ found }) => mod.log.info(report({ lane, found }))), {
              disabled: left() <= 0 || made().some((done) => done.found || done.lane === lane),
            }),
          ),
        ),
        ui.label(`Searches left: ${left()}. Holes dug by both players: ${game.public.holes ?? 0}.`, { tone: 'muted' }),
      ],
    }),
  );

  mod.on('commit', () => {
    if (reminded || game.view.round < game.view.maxRounds || left() <= 0 || made().length > 0) return;
    reminded = true;
    return refuse('You have not searched for the treasure. End your turn again to go on without it.');
  });
});
