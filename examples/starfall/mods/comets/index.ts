import { defineMod } from 'modloom/games/starfall';

export default defineMod((mod) => {
  const comet = mod.content.stars.add('comet', { colour: 0x7fe3ff, points: 5, speed: 7 });
  const caught = mod.storage.profile('caught', { default: 0 });
  mod.on('caught', ({ star }) => {
    if (star === comet) caught.value++;
  });
  mod.ui.panel({ title: 'Comets', render: () => [`Comets caught: ${caught.value}`] });
});
