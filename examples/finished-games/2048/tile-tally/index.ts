import { defineMod } from 'modloom/page';

export default defineMod((mod) => {
  const dealt = mod.storage.profile('dealt', { default: 0 });
  let biggest = 0;

  mod.page.hook('tileAdded', () => {
    dealt.value++;
  });

  mod.page.watch(
    '.tile-container',
    (value: number) => {
      biggest = value;
    },
    { parse: (board) => Math.max(0, ...[...board.children].map((tile) => Number(tile.textContent) || 0)) },
  );

  mod.ui.panel({
    title: 'Tile Tally',
    render: () => [`Tiles dealt: ${dealt.value}`, `Biggest tile: ${biggest}`],
  });
  mod.log.info('ready');
});
