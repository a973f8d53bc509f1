import { tone } from 'modloom';
import type { PlatformerApi } from './api.js';
import { finishLevel } from './campaign.js';
import { isSolid } from './collisions.js';
import { runningControllers, startController, stopController } from './controllers.js';
import { heal, hurt } from './damage.js';
import { despawn, findEntities, spawn } from './entities.js';
import type { Point } from './measures.js';
import { launch, teleport } from './motion.js';
import { playMusic } from './music.js';
import { idIn, named } from './names.js';
import { workingBlocks } from './placing.js';
import type { PlatformerRun } from './run.js';
import { cameraOf, heightOf, terrainNow, tileAt, tilesIn } from './terrain.js';
import { pause } from './tick.js';

export function createApi(run: PlatformerRun): PlatformerApi {
  const { entities, controllers, placeables } = run.content;
  const shifted = ({ x, y }: Point, sign: number): Point => {
    const camera = cameraOf(run);
    return { x: x + sign * camera.x, y: y + sign * camera.y };
  };
  return {
    player: () => run.state.climb.player,
    isPlayer: (entity) => entity.id === run.state.climb.player.id,
    entities: (query) => findEntities(run, query),
    kindOf: (entity) => entities.resolve(entity.kind),
    nameOf: (entity) => run.describe('entities', entity.kind, 'name'),
    spawn: (kind, feet, data) => spawn(run, named(entities, kind, run.caller, 'entity'), checked(feet), data),
    despawn: (entity) => despawn(run, entity),
    hurt(target, damage, attacker) {
      const { amount = 1, kind = 'other', push = null } = typeof damage === 'number' ? { amount: damage } : damage;
      return hurt(run, target, { amount, kind, push: push && checked(push) }, attacker);
    },
    heal: (target, amount) => heal(run, target, amount),
    launch: (entity, speed) => launch(entity, checked(speed)),
    teleport: (entity, feet) => teleport(run, entity, checked(feet)),

    tileAt: (point) => tileAt(terrainNow(run), point),
    tilesIn: (box) => tilesIn(terrainNow(run), box),
    isSolid: (point) => isSolid(run, terrainNow(run), point),
    placed(kind) {
      const wanted = kind && idIn(placeables, kind, run.caller);
      return workingBlocks(run).flatMap((block) => (!wanted || block.kind.id === wanted ? [block.context.self] : []));
    },

    camera: () => cameraOf(run),
    toScreen: (point) => shifted(point, -1),
    toWorld: (point) => shifted(point, 1),
    altitude() {
      const [terrain, { player, best }] = [terrainNow(run), run.state.climb];
      return {
        now: heightOf(terrain, player),
        best,
        top: (terrain.goal && heightOf(terrain, terrain.goal)) || terrain.rows,
      };
    },

    startController: (kind, data) => startController(run, named(controllers, kind, run.caller, 'controller'), data),
    stopController: (controller) => stopController(run, controller),
    controllers(kind) {
      const wanted = kind && idIn(controllers, kind, run.caller);
      return runningControllers(run).flatMap(([controller, { id }]) => (!wanted || id === wanted ? [controller] : []));
    },

    isHeld: (code) => run.state.held.includes(code),
    pause: (paused) => pause(run, Boolean(paused)),
    playMusic: (music) => playMusic(run, music),
    resetMusic() {
      run.state.music = null;
    },
    playTone(sound) {
      if (run.watched) run.cue(tone(sound));
    },
    finishLevel: () => finishLevel(run),
  };
}

/** Refused here, a slip is blamed on the line that made it, and not found later in the state. */
function checked(point: Point): Point {
  if (Number.isFinite(point?.x) && Number.isFinite(point?.y)) return { x: point.x, y: point.y };
  throw new TypeError(`Expected a point such as { x: 0, y: 0 }, but got { x: ${point?.x}, y: ${point?.y} }.`);
}
