import { defineMod } from 'modloom/games/starfall';

export default defineMod((mod) => {
  const extra = mod.settings.slider('extra', { default: 20, min: 0, max: 280 });
  mod.on('reach', (reach) => reach + extra.value);
});
