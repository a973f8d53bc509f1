import type { Canvas } from 'modloom';
import { type Climber, PHYSICS, type PlatformerMod } from 'modloom/games/platformer';

const INK = '#2b2438';
const SKIN = '#f6c39a';
const outlined = (fill: string): { fill: string; stroke: string; width: number } => ({ fill, stroke: INK, width: 1 });

interface Pose {
  /** Below 1 he is squashed, and above it stretched. */
  stretch: number;
  /** How far apart his boots are. */
  stride: number;
  /** The height of his hands, and of his cap above his head. */
  hands: number;
  cap: number;
  eyes: 'open' | 'shut' | 'wide';
}

export function addClimber(mod: PlatformerMod): void {
  mod.content.entities.add('jack', {
    name: 'Jack',
    team: 'player',
    width: 14,
    height: 20,
    health: 3,
    draw(canvas) {
      const jack = mod.game.player();
      const pose = poseOf(jack);
      const feet = { x: jack.x + jack.width / 2, y: jack.y + jack.height };
      const shape = { scaleX: jack.facing / Math.sqrt(pose.stretch), scaleY: pose.stretch };
      canvas.with({ ...feet, ...shape, alpha: jack.grace > 0 ? 0.55 : 1 }, () => drawJack(canvas, pose));
      if (jack.charge > 0) {
        canvas.rect(feet.x - 12, jack.y - 5, 24, 4, INK, 2);
        canvas.rect(feet.x - 11, jack.y - 4, (22 * jack.charge) / PHYSICS.fullCharge, 2, '#ffe066', 1);
      }
      if (jack.dazed === 0) return;
      for (const turn of [0, 2.1, 4.2]) {
        const angle = jack.dazed / 5 + turn;
        canvas.circle(feet.x + Math.cos(angle) * 9, feet.y - 17 + Math.sin(angle) * 2.5, 1.6, '#ffe066');
      }
    },
  });
}

function poseOf({ dazed, charge, grounded, vy, pace, age }: Climber): Pose {
  if (dazed > 0) return { stretch: 0.4, stride: 5, hands: 2, cap: 0, eyes: 'shut' };
  if (charge > 0)
    return { stretch: 0.92 - (0.3 * charge) / PHYSICS.fullCharge, stride: 4, hands: 5, cap: 0, eyes: 'shut' };
  if (!grounded && vy < 0) return { stretch: 1 - Math.max(vy, -10) / 45, stride: 1.5, hands: 16, cap: 0, eyes: 'open' };
  if (!grounded) return { stretch: 1, stride: 4.5, hands: 14, cap: Math.min(vy, 10) * 0.6, eyes: 'wide' };
  if (pace !== 0) return { stretch: 1, stride: Math.sin(age / 3.5) * 4, hands: 7, cap: 0, eyes: 'open' };
  return {
    stretch: 1 + Math.sin(age / 20) / 40,
    stride: 2.5,
    hands: 6,
    cap: 0,
    eyes: age % 200 > 192 ? 'shut' : 'open',
  };
}

/** Faces right, with the origin between his feet. */
function drawJack(canvas: Canvas, { stride, hands, cap, eyes }: Pose): void {
  for (const side of [-1, 1]) {
    canvas.rect(side * stride - 2.5, -3.5, 5.5, 3.5, INK, 1.5);
    canvas.circle(side * 7, -hands, 2, outlined(SKIN));
  }
  canvas.rect(-5.5, -12, 11, 9.5, outlined('#3f7fd6'), 3);
  canvas.circle(0.5, -15.5, 5.5, outlined(SKIN));
  canvas.rect(-5.5, -11.5, 11, 2.5, '#ef4f5a', 1);
  canvas.polygon(
    [
      [-4, -11],
      [-10, -hands - 3],
      [-9, -hands],
    ],
    '#ef4f5a',
  );
  for (const x of [0.5, 3.8]) {
    if (eyes === 'shut') canvas.rect(x - 1.1, -15.5, 2.2, 1, INK);
    else canvas.circle(x, -15.3, eyes === 'wide' ? 1.3 : 0.9, INK);
  }
  canvas.rect(-5.5, -23 - cap, 11.5, 5, outlined('#ffc93c'), 2.5);
  canvas.rect(-5.5, -19.5 - cap, 14.5, 2, outlined('#f0a93b'), 1);
}
