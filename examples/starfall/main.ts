import { type Bundle, createHost } from 'modloom/host';
import { mountMods } from 'modloom/web';
import { Application, Graphics } from 'pixi.js';
import { base, content, events } from './modding.js';

const [WIDTH, HEIGHT, GROUND] = [640, 480, 440];
const state = { score: 0 };

const mods: Bundle[] = await (await fetch('mods.json')).json();
const host = await createHost({
  game: { id: 'starfall', version: '1.0.0' },
  isolation: 'trust-mods',
  events,
  content,
  state: () => state,
  base,
  mods,
  saved: JSON.parse(localStorage.getItem('starfall') ?? '{ "version": 1 }'),
});
mountMods(host.connection);
addEventListener('pagehide', () => {
  const { version, player } = host.save();
  localStorage.setItem('starfall', JSON.stringify({ version, player }));
});

const app = new Application();
await app.init({ width: WIDTH, height: HEIGHT, background: 0x171a3a, preference: 'canvas' });
document.querySelector('main')?.append(app.canvas);

const basket = app.stage.addChild(new Graphics().roundRect(-50, 0, 100, 16, 8).fill(0xc98b4e));
basket.position.set(WIDTH / 2, GROUND);
app.canvas.addEventListener('pointermove', ({ offsetX }) => {
  basket.x = (offsetX * WIDTH) / app.canvas.clientWidth;
});
addEventListener('keydown', ({ key }) => {
  const step = { ArrowLeft: -40, ArrowRight: 40 }[key] ?? 0;
  basket.x = Math.max(0, Math.min(WIDTH, basket.x + step));
});

const falling = new Map<Graphics, { id: string; points: number; speed: number }>();
let framesToNext = 0;

function drop(): void {
  const star = host.random.pick(host.content.stars.all());
  if (!star) return;
  const shape = app.stage.addChild(new Graphics().star(0, 0, 5, 14).fill(star.colour));
  shape.x = host.random.int(20, WIDTH - 20);
  falling.set(shape, star);
  host.advance();
}

app.ticker.add(({ deltaTime }) => {
  framesToNext -= deltaTime;
  if (framesToNext <= 0) {
    framesToNext = 40;
    drop();
  }
  const reach = host.fire.reach(40, { score: state.score });
  basket.width = 2 * reach;
  for (const [shape, star] of falling) {
    shape.y += star.speed * deltaTime;
    shape.rotation += 0.03 * deltaTime;
    if (shape.y < GROUND) continue;
    if (Math.abs(shape.x - basket.x) <= reach) {
      state.score += star.points;
      host.fire.caught({ star: star.id });
    }
    falling.delete(shape);
    shape.destroy();
  }
  document.querySelector('output')?.replaceChildren(String(state.score));
});
