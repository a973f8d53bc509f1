import { defineMod } from 'modloom/page';

/** As much of the game as this mod needs. */
interface GameManager {
  grid: { cells: ({ value: number } | null)[][] };
}

export default defineMod((mod) => {
  const size = mod.settings.choice('size', { label: 'New tiles', default: '8', options: ['4', '8', '16', '32', '64'] });

  mod.page.hook<GameManager>('addTile', (call) => {
    const before = call.self.grid.cells.flat();
    call.next();
    const added = call.self.grid.cells.flat().find((tile) => tile && !before.includes(tile));
    if (added) added.value = Number(size.value);
  });
  mod.log.info('ready');
});
