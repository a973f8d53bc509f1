import { difference, upperFirst } from 'es-toolkit';
import type { AdventureRun } from './run.js';
import { nameOf, say, theEntity } from './telling.js';
import { isDark } from './things.js';
import type { Clock, Phase } from './view.js';
import { charactersIn, here } from './whereabouts.js';

const SKIES: Record<Phase, string> = {
  morning: 'The sun comes up.',
  afternoon: 'The sun stands at its highest.',
  evening: 'The shadows lengthen into evening.',
  night: 'Night falls, and the stars come out.',
};

export function clockOf({ state: { minutes } }: AdventureRun): Clock {
  const hour = Math.floor(minutes / 60) % 24;
  const phase = hour < 6 || hour >= 21 ? 'night' : hour < 12 ? 'morning' : hour < 18 ? 'afternoon' : 'evening';
  return { day: Math.floor(minutes / (24 * 60)) + 1, hour, minute: minutes % 60, phase };
}

/** Moves the clock on, stopping at each hour for mods to hear. The player is told only what has changed in the end. */
export function passTime(run: AdventureRun, minutes: number): void {
  const before = { room: here(run), company: charactersIn(run), phase: clockOf(run).phase };
  for (let left = minutes; left > 0; ) {
    const previous = clockOf(run);
    const step = Math.min(left, 60 - previous.minute);
    left -= step;
    run.state.minutes += step;
    const now = clockOf(run);
    if (now.hour !== previous.hour) run.fire.hourChanged({ ...now });
    if (now.phase !== previous.phase) run.fire.timeOfDay({ ...now, previous: previous.phase });
  }
  if (here(run) !== before.room || isDark(run)) return;
  const { phase } = clockOf(run);
  const company = charactersIn(run);
  if (phase !== before.phase && run.content.rooms.resolve(before.room).outdoors) say(run, SKIES[phase]);
  for (const id of difference(before.company, company)) say(run, `${upperFirst(theEntity(run, id))} leaves.`);
  for (const id of difference(company, before.company)) {
    say(run, `${upperFirst(nameOf(run, { kind: 'entity', id }, 'a'))} arrives.`);
  }
}
