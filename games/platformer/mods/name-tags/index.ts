import { centreOf, defineMod } from 'modloom/games/platformer';

const COLOURS = { player: '#9df29d', enemy: '#ff9d9d', neutral: '#ffe9a8' };

export default defineMod((mod) => {
  const bars = mod.settings.toggle('bars', { label: 'Show health', default: true });

  mod.on('drawGui', (canvas) => {
    for (const entity of mod.game.entities({ visible: true })) {
      const { team, health } = mod.game.kindOf(entity);
      const { x, y } = mod.game.toScreen({ x: centreOf(entity).x, y: entity.y });
      const style = { color: COLOURS[team], outline: '#1b1626', size: 9, align: 'center', bold: true } as const;
      canvas.text(mod.game.nameOf(entity), x, y - 23, style);
      if (!bars.value || team === 'neutral') continue;
      canvas.rect(x - 11, y - 12, 22, 4, '#1b1626', 2);
      canvas.rect(x - 10, y - 11, (20 * entity.health) / health, 2, COLOURS[team], 1);
    }
  });
});
