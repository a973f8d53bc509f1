import type { Canvas } from 'modloom';
import { centreOf, type Entity, type PlatformerMod, TILE } from 'modloom/games/platformer';

const INK = '#2b2438';
/** The ticks that a spark takes along one side of its round. */
const SPARK_SIDE = 45;

/** Enemies and pickups, each with the colour that puts one in a map. */
export function addCreatures(mod: PlatformerMod): void {
  const { entities, blocks } = mod.content;

  const beetle = entities.add('beetle', {
    name: 'Beetle',
    height: 10,
    damage: 1,
    stompable: true,
    update(self) {
      const ahead = { x: centreOf(self).x + self.facing * self.width * 0.6, y: self.y + self.height + 1 };
      if (self.blocked === self.facing || (self.grounded && !mod.game.isSolid(ahead))) turn(self);
      self.pace = self.facing * 0.45;
    },
    draw: facing((canvas, { age }) => {
      for (const leg of [-4, 0, 4]) canvas.line(leg, 1, leg + Math.sin(age / 4 + leg) * 2, 5, INK, 1.5);
      canvas.circle(6, 0.5, 3.2, INK);
      canvas.rect(-7.5, -6, 13, 9, { fill: '#d6456b', stroke: INK, width: 1 }, 4.5);
      canvas.circle(-3.5, -1.5, 1.3, INK);
      canvas.circle(1, -2.8, 1.3, INK);
      canvas.circle(7.2, -0.2, 1, 'white');
    }),
  });

  const pigeon = entities.add('pigeon', {
    name: 'Pigeon',
    height: 10,
    moves: 'flies',
    damage: 1,
    stompable: true,
    data: { flown: 0 },
    update(self) {
      const flown = Number(self.data.flown);
      if (self.blocked === self.facing || flown * self.facing > 4 * TILE) turn(self);
      self.vx = self.facing * 0.8;
      self.data.flown = flown + self.vx;
    },
    draw: facing((canvas, { age }) => {
      canvas.polygon(
        [
          [-4, -1],
          [-12, -4],
          [-11, 3],
        ],
        '#7d86a8',
      );
      canvas.rect(-7, -4, 13, 9, { fill: '#c3cae0', stroke: INK, width: 1 }, 4.5);
      canvas.polygon(
        [
          [8, -5],
          [12, -3.5],
          [8, -2],
        ],
        '#ffb347',
      );
      canvas.circle(5.5, -3.5, 3.5, { fill: '#69b5ae', stroke: INK, width: 1 });
      canvas.circle(6.5, -4, 0.9, INK);
      canvas.polygon(
        [
          [-5, 0],
          [2, 0],
          [-4, Math.sin(age / 4) * 10],
        ],
        { fill: '#eef1f6', stroke: INK, width: 0.7 },
      );
    }),
  });

  const spark = entities.add('spark', {
    name: 'Spark',
    width: 10,
    height: 10,
    moves: 'freely',
    damage: 1,
    update(self) {
      const side = Math.floor(self.age / SPARK_SIDE) % 4;
      self.vx = side === 0 || side === 3 ? 0.5 : -0.5;
      self.vy = side < 2 ? 0.5 : -0.5;
    },
    draw: facing((canvas, { age }) => {
      canvas.circle(0, 0, 11, '#ff8a3c30');
      for (const rotate of [age / 9, age / 9 + Math.PI / 4]) {
        canvas.with({ rotate }, () => canvas.rect(-5, -5, 10, 10, '#ff6b35'));
      }
      canvas.circle(0, 0, 4.2, '#ffe066');
      for (const eye of [-1.6, 1.6]) canvas.circle(eye, -0.5, 0.8, INK);
    }),
  });

  const bun = entities.add('bun', {
    name: 'Bun',
    team: 'neutral',
    moves: 'freely',
    touched(self, climber) {
      if (climber.health >= mod.game.kindOf(climber).health) return;
      mod.game.heal(climber, 1);
      mod.game.despawn(self);
    },
    draw: facing((canvas, { age }) => {
      const bob = Math.sin(age / 18) * 1.5;
      canvas.rect(-6.5, bob - 4, 13, 9, { fill: '#e0a050', stroke: INK, width: 1 }, 4);
      canvas.rect(-5, bob - 4, 10, 4, '#fff3e0', 2);
      canvas.circle(0, bob - 5, 2, '#ef4f5a');
    }),
  });

  const colours = { [beetle]: '#800080', [pigeon]: '#8080ff', [spark]: '#ff6000', [bun]: '#ff80a0' };
  for (const [kind, colour] of Object.entries(colours)) {
    blocks.add(kind, { name: `Where a ${kind} starts`, colours: [colour], spawns: kind });
  }
}

function turn(self: Entity): void {
  self.facing = self.facing === 1 ? -1 : 1;
}

/** Lets a creature be drawn about its centre, as if it always faced right. */
function facing(draw: (canvas: Canvas, self: Entity) => void): (canvas: Canvas, self: Entity) => void {
  return (canvas, self) => canvas.with({ ...centreOf(self), scaleX: self.facing }, () => draw(canvas, self));
}
