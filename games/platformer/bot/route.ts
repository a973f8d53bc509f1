import type { InputScript } from 'modloom';
import type { TestRun } from 'modloom/testing';
import { PHYSICS, type PlatformerState, type PlatformerTypes } from '../index.js';

type Run = TestRun<PlatformerTypes>;

/** A place to stand, and the keys that lead there. */
interface Stand {
  state: PlatformerState;
  script: InputScript;
}

/** A jump counts only when one charged this many ticks longer lands as high, so that a person could make it too. */
const LEEWAY = 3;
const CHARGES = Array.from({ length: 10 }, (_, step) => PHYSICS.fullCharge - step * LEEWAY);
const LONGEST_FLIGHT = 400;

/**
 * Searches the real physics for keys that win the game unhurt, trying the highest foothold first.
 * Throws when there are none, or when `seconds` have gone by. It rewinds the state alone, and not mods' storage.
 */
export function findRoute(run: Run, seconds: number): InputScript {
  const deadline = Date.now() + seconds * 1000;
  const seen = new Set<string>();
  const open = [play(run, { state: structuredClone(run.state), script: [] }, ['', 1])].filter((stand) => !!stand);
  let best = 0;

  for (let from = open.pop(); from; from = open.pop()) {
    if (Date.now() >= deadline) throw new Error(`No route was found in time. The best reached ${best} blocks.`);
    best = Math.max(best, from.state.climb.best);
    for (const stand of stepsFrom(run, from)) {
      if (stand.state.won) return stand.script;
      const { level, player } = stand.state.climb;
      const place = `${level} ${Math.round(player.x / 10)} ${player.y}`;
      if (!seen.has(place)) open.push(stand);
      seen.add(place);
    }
    open.sort((a, b) => heightOf(a) - heightOf(b) || b.state.ticks - a.state.ticks);
  }
  throw new Error(`There is no route beyond a height of ${best} blocks.`);
}

function heightOf({ state }: Stand): number {
  return state.cleared.length * 1e6 - state.climb.player.y;
}

function stepsFrom(run: Run, from: Stand): Stand[] {
  const walks = ['ArrowLeft', 'ArrowRight'].flatMap((key) => [8, 24].map((ticks) => play(run, from, [key, ticks])));
  const jumps = ['Space ArrowLeft', 'Space', 'Space ArrowRight'].flatMap((keys) => {
    const aim = keys.replace(/Space ?/, '');
    const landings = CHARGES.map((charge) => play(run, from, [keys, charge, aim, 1]));
    return landings.filter((landing, at) => {
      const harder = at === 0 ? landing : landings[at - 1];
      return landing && harder && heightOf(landing) === heightOf(harder);
    });
  });
  return [...walks, ...jumps].filter((stand) => !!stand);
}

/** Plays some keys and waits until the climber stands still. Gives nothing if he is hurt or falls a long way. */
function play(run: Run, from: Stand, keys: InputScript): Stand | undefined {
  Object.assign(run.state, structuredClone(from.state));
  run.act('ticks', keys);
  for (let waited = 2; waited < LONGEST_FLIGHT; waited += 2) {
    if (!run.state.won) run.act('ticks', ['', 2]);
    const { grounded, vx, grace, dazed } = run.api.player();
    if (grace > 0 || dazed > 0) return undefined;
    if (run.state.won || (grounded && Math.abs(vx) < 0.05)) {
      return { state: structuredClone(run.state), script: [...from.script, ...keys, '', waited] };
    }
  }
  return undefined;
}
