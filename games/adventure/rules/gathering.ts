import { idsIn } from './atlas.js';
import { clockOf } from './clock.js';
import type { Reply } from './command.js';
import { changeRoom } from './rooms.js';
import type { AdventureRun } from './run.js';
import { fail, nameOf, say } from './telling.js';
import { addItem, canCarry, countHeld, floor, isDark } from './things.js';
import { here } from './whereabouts.js';

/** A way to gather in the player's room. `left` is how many more times it works today. */
export type Resource = { way: string; materials: string[]; tool: string | null; left: number };

export function resourcesOf(run: AdventureRun): Resource[] {
  const room = here(run);
  return Object.entries(run.content.rooms.resolve(room).gatheringResources).flatMap(([way, resource]) => {
    const materials = idsIn(run, 'items', resource.materials, room);
    const [tool = null] = idsIn(run, 'items', [resource.tool], room);
    return materials.length > 0 ? [{ way, materials, tool, left: resource.maxUses - usesToday(run, way) }] : [];
  });
}

export function gather(run: AdventureRun, way: string, material?: string): Reply {
  const room = here(run);
  const offered = resourcesOf(run).filter(({ materials }) => !material || materials.includes(material));
  const resource = offered.find((known) => known.way === way) ?? offered.find(({ left }) => left > 0) ?? offered[0];
  if (isDark(run)) return fail('It is too dark for that.');
  if (!resource) return fail(`There is ${material ? 'none of that' : 'nothing'} to gather here.`);
  const { tool, left, materials } = resource;
  if (tool && countHeld(run, tool) === 0)
    return fail(`You need ${nameOf(run, { kind: 'item', id: tool }, 'a')} for that.`);
  const item = left > 0 && (material ?? run.random.pick(materials));
  if (!item) return fail('There is no more to be had today. Come back tomorrow.');

  const used = { day: clockOf(run).day, times: usesToday(run, resource.way) + 1 };
  changeRoom(run, room, { gathered: { ...run.state.rooms[room]?.gathered, [resource.way]: used } });
  const fits = canCarry(run, item);
  addItem(run, item, fits ? 'player' : floor(run));
  const found = nameOf(run, { kind: 'item', id: item }, 'a');
  say(run, `You come away with ${found}${fits ? '' : ', and set it down, as your hands are full'}.`);
  run.fire.gathered({ item, room });
  return '';
}

function usesToday(run: AdventureRun, way: string): number {
  const used = run.state.rooms[here(run)]?.gathered?.[way];
  return used?.day === clockOf(run).day ? used.times : 0;
}
