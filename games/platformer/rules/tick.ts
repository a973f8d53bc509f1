import type { TickInput } from 'modloom';
import { catchUp, followClimber } from './campaign.js';
import { updateControllers } from './controllers.js';
import { meetBlocks, meetEntities } from './encounters.js';
import { updateEntities } from './entities.js';
import { feetOf } from './measures.js';
import { updatePlaced } from './placing.js';
import type { PlatformerRun } from './run.js';
import { steer } from './steering.js';
import { KEYS } from './view.js';

const BUTTONS = ['MouseLeft', 'MouseMiddle', 'MouseRight'];

export function tick(run: PlatformerRun, input: TickInput): void {
  const { state, fire } = run;
  const terrain = catchUp(run);
  if (!terrain) return;
  const pressed = hear(run, input);
  if (state.paused) {
    updateControllers(run);
    return;
  }
  if (fire.beforeUpdate()) return;

  // When the run is over the world goes on, with nobody at the keys.
  const playing = outcome(run) === undefined;
  if (playing && pressed.some(startsTheClock)) state.began ??= state.ticks;
  if (playing) state.ticks++;
  run.advance();
  steer(run, terrain, playing ? [...state.held, ...pressed] : []);
  fire.update();
  updateControllers(run);
  updatePlaced(run, pressed);
  const feetWere = feetOf(state.climb.player).y;
  updateEntities(run, terrain);
  if (playing) {
    meetEntities(run, feetWere);
    meetBlocks(run, terrain);
  }
  if (state.cleared.includes(state.climb.level)) catchUp(run);
  else followClimber(run, terrain);
  fire.afterUpdate();
}

export function outcome({ state: { won, practice, ticks } }: PlatformerRun): 'won' | 'lost' | undefined {
  if (won) return 'won';
  return practice?.limit && ticks >= practice.limit ? 'lost' : undefined;
}

export function pause(run: PlatformerRun, paused: boolean): void {
  const { state } = run;
  if (state.paused === paused) return;
  state.paused = paused;
  // Or letting go of the key in the pause would be a jump.
  state.climb.player.charge = 0;
  run.fire.pauseChanged({ paused });
}

function startsTheClock(code: string): boolean {
  return !BUTTONS.includes(code) && !KEYS.pause.includes(code);
}

/** Offers each key and click to the mods, and gives those that went down and were not cancelled. */
function hear(run: PlatformerRun, { events, held }: TickInput): string[] {
  const { state, fire, api } = run;
  const pressed: string[] = [];
  const release = (code: string): void => {
    if (!state.held.includes(code)) return;
    state.held = state.held.filter((other) => other !== code);
    if (!BUTTONS.includes(code)) fire.keyReleased({ code });
  };
  for (const { type, code, x, y } of events) {
    release(code);
    if (type === 'up') continue;
    const button = BUTTONS.indexOf(code);
    if (button < 0 ? fire.keyPressed({ code }) : fire.mousePressed({ x, y, button, world: api.toWorld({ x, y }) }))
      continue;
    state.held.push(code);
    pressed.push(code);
    if (KEYS.pause.includes(code)) pause(run, !state.paused);
  }
  for (const code of state.held) if (!held.includes(code)) release(code);
  return pressed;
}
