import type { PlatformerMod } from 'modloom/games/platformer';

export function addCrate(mod: PlatformerMod): void {
  mod.content.placeables.add('crate', {
    name: 'Crate',
    text: 'A foothold, for the jump that will not come right.',
    columns: 2,
    limit: 2,
    draw(canvas, { self: { x, y, width, height } }) {
      canvas.rect(x + 1, y + 1, width - 2, height - 2, { fill: '#d9a45b', stroke: '#6b4426', width: 2 }, 1);
      canvas.line(x + 2, y + 2, x + width - 2, y + height - 2, '#6b4426', 1.5);
      canvas.line(x + 2, y + height - 2, x + width - 2, y + 2, '#6b4426', 1.5);
    },
  });
}
