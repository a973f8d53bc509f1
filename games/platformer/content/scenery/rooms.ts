import { SCREEN } from 'modloom/games/platformer';
import { scatter } from '../scatter.js';
import { clouds, hills, houses, MARGIN, orb, type Scene, sky, stars, tree, wheel } from './props.js';

// The day goes by as the climb goes up: morning at the foot, and night at the top.

export function garden(scene: Scene): void {
  const { canvas, layer } = scene;
  sky(scene, '#74bdf0', '#fdf2cf');
  orb(scene, 430, 78, 24, '#fff6c2');
  clouds(scene, [40, 96, 150], '#f7fcff');
  layer(0.3, () => {
    canvas.polygon(
      [
        [196, 290],
        [196, 214],
        [207, 150],
        [218, 214],
        [218, 250],
        [256, 250],
        [262, 290],
      ],
      '#9dbdd0',
    );
    hills(scene, 268, 16, '#b2d9bd');
  });
  layer(0.7, () => {
    hills(scene, 315, 12, '#94cb97');
    for (const x of [14, 138, 176, 310]) tree(scene, x, 325, 17 + scatter(x) * 12, '#7fbd89');
  });
}

export function millrace(scene: Scene): void {
  const { canvas, layer, ticks } = scene;
  sky(scene, '#3f9fc4', '#c9f0dc');
  clouds(scene, [34, 88], '#d5f1f2');
  layer(0.3, () => hills(scene, 190, 34, '#7cc3bd'));
  layer(0.6, () => {
    canvas.rect(348, 120, 200, 300, '#5ba5a8');
    canvas.polygon(
      [
        [330, 122],
        [440, 44],
        [550, 122],
      ],
      '#4b929c',
    );
    for (const x of [384, 456]) canvas.rect(x, 150, 24, 36, '#8fd0c8', 10);
    canvas.rect(92, 150, 46, 270, '#c5eef0');
    for (let drop = 0; drop < 7; drop++) {
      canvas.rect(96 + drop * 6, 150 + ((scatter(drop) * 250 + ticks * 1.6) % 250), 2, 20, 'white', 1);
    }
    canvas.rect(-MARGIN, 142, 128, 280, '#62aca9', 14);
    wheel(scene, 322, 300, 84, 0.005, '#4b929c');
    hills(scene, 372, 7, '#58a79b');
  });
}

export function rooftops(scene: Scene): void {
  sky(scene, '#68509e', '#ffc582');
  orb(scene, 130, 226, 36, '#ffe9b0');
  clouds(scene, [46, 110, 168], '#d995ad');
  scene.layer(0.3, () => houses(scene, 244, 42, '#c9808f', '#f3b494'));
  scene.layer(0.7, () => houses(scene, 296, 66, '#87567f', '#f5c07e'));
  // The houses that the map's bricks sit on.
  for (const [x, y, width] of [
    [136, 176, 80],
    [292, 208, 40],
    [416, 80, 96],
  ] as const) {
    scene.canvas.gradient(x, y, width, SCREEN.height - y, '#6b4573', '#7d5079');
    for (let sill = y + 28; sill < SCREEN.height; sill += 56) {
      scene.canvas.rect(x + width / 2 - 6, sill, 12, 18, '#d99c78', 5);
    }
  }
}

export function clockworks(scene: Scene): void {
  const { canvas, layer, ticks } = scene;
  sky(scene, '#271a26', '#452a25');
  layer(0.2, () => {
    orb(scene, 256, 168, 92, '#5c3a2b');
    canvas.circle(256, 168, 92, { stroke: '#33212a', width: 6 });
    const mark = (turns: number, from: number, length: number): void =>
      canvas.with({ x: 256, y: 168, rotate: turns * 2 * Math.PI }, () =>
        canvas.rect(-2, -from - length, 4, length, '#33212a', 2),
      );
    for (let hour = 0; hour < 12; hour++) mark(hour / 12, 70, 13);
    // Seen from inside, the hands go backwards.
    mark(-ticks / 3600, -8, 72);
    mark(0.35 - ticks / 43_200, -8, 50);
  });
  layer(0.7, () => {
    wheel(scene, 58, 92, 62, 0.004, '#4d3129');
    wheel(scene, 140, 32, 40, -0.0062, '#57382b');
    wheel(scene, 452, 258, 72, -0.003, '#5c3b2b');
    wheel(scene, 364, 330, 42, 0.0051, '#68442e');
  });
}

export function belfry(scene: Scene): void {
  const { canvas, layer, ticks } = scene;
  sky(scene, '#1b2552', '#33487f');
  layer(0.2, () => {
    for (const x of [48, 202, 356]) {
      canvas.rect(x, 56, 108, 360, { fill: '#46639f', stroke: '#1a2349', width: 7 }, 54);
    }
  });
  layer(0.6, () =>
    canvas.with({ x: 256, y: -10, rotate: Math.sin(ticks / 70) * 0.09 }, () => {
      canvas.rect(-3, -30, 6, 150, '#1a2349');
      canvas.circle(0, 214, 10, '#1a2349');
      canvas.rect(-34, 112, 68, 90, '#293868', 32);
      canvas.polygon(
        [
          [-34, 160],
          [34, 160],
          [39, 188],
          [54, 208],
          [-54, 208],
          [-39, 188],
        ],
        '#293868',
      );
    }),
  );
  for (let flake = 0; flake < 30; flake++) {
    const x = scatter(flake, 1) * SCREEN.width + Math.sin(ticks / 50 + flake) * 9;
    const y = (scatter(flake, 2) * SCREEN.height + ticks * (0.25 + scatter(flake) * 0.3)) % SCREEN.height;
    canvas.circle(x, y, 0.8 + scatter(flake), '#ffffffa0');
  }
}

export function spire(scene: Scene): void {
  const { canvas, layer } = scene;
  sky(scene, '#0b0d2c', '#3d3577');
  stars(scene, 66);
  orb(scene, 424, 74, 26, '#f4f0d8');
  canvas.circle(415, 68, 6, '#dedabf');
  canvas.circle(433, 84, 4, '#dedabf');
  layer(0.4, () => hills(scene, 340, 9, '#4d4689'));
  clouds(scene, [296, 322, 352, 368], '#5d559a');
  canvas.polygon(
    [
      [240, 128],
      [272, 128],
      [344, 384],
      [168, 384],
    ],
    '#22454f',
  );
  canvas.polygon(
    [
      [256, 128],
      [272, 128],
      [344, 384],
      [276, 384],
    ],
    '#2f5d63',
  );
  canvas.rect(248, 210, 14, 26, '#e9b85c', 7);
}
