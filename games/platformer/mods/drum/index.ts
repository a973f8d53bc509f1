import { centreOf, defineMod, type PlacedContext, TILE } from 'modloom/games/platformer';

const REACH = 5 * TILE;
/** How long the wave shows. The drum cannot be struck again meanwhile. */
const WAVE_TICKS = 20;

export default defineMod((mod) => {
  function strike({ self, resources }: PlacedContext): void {
    if (self.data.ringing !== 0) return;
    self.data.ringing = WAVE_TICKS;
    if (resources.sound) mod.assets.play(resources.sound, { volume: 0.5 });

    const centre = centreOf(self);
    const power = Number(self.values.power);
    for (const entity of mod.game.entities({ near: { ...centre, radius: REACH } })) {
      const { team, moves } = mod.game.kindOf(entity);
      // Nothing goes straight up, or it would come down on the drum for ever.
      const away = Math.sign(centreOf(entity).x - centre.x) || entity.facing;
      if (moves === 'falls') mod.game.launch(entity, { x: (away * power) / 5, y: -power });
      if (team === 'enemy') mod.game.hurt(entity, { amount: 1, kind: 'shock' });
    }
  }

  mod.content.placeables.add('drum', {
    name: 'Big drum',
    text: 'Land on it or press its key, and a shock wave throws whatever is near.',
    columns: 2,
    rows: 2,
    resources: { icon: 'icon', sound: 'boom' },
    triggers: { skin: { x: 2, y: -2, width: 2 * TILE - 4, height: 2 } },
    controls: {
      strike: { kind: 'key', label: 'Strike', default: 'KeyB' },
      power: { kind: 'slider', label: 'Power', default: 9, min: 4, max: 14, step: 0.5 },
      wave: { kind: 'toggle', label: 'Show the wave', default: true },
    },
    data: { ringing: 0 },
    pressed: strike,
    entered(drum, _trigger, entity) {
      if (entity.vy >= 0) strike(drum);
    },
    update({ self }) {
      self.data.ringing = Math.max(0, Number(self.data.ringing) - 1);
    },
    draw(canvas, { self, resources }) {
      const left = Number(self.data.ringing) / WAVE_TICKS;
      const squash = left * 5;
      if (resources.icon) {
        canvas.image(resources.icon, self.x, self.y + squash, { width: self.width, height: self.height - squash });
      }
      if (left === 0 || !self.values.wave) return;
      canvas.with({ ...centreOf(self), alpha: left }, () => {
        canvas.circle(0, 0, REACH * (1 - left * left), { fill: '#ffffff30', stroke: 'white', width: 3 });
      });
    },
  });
});
