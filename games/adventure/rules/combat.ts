// Fights are scuffles: whoever loses goes away, and a player who loses wakes up with all that they had.
import { maxBy, upperFirst } from 'es-toolkit';
import { idOf, idsIn } from './atlas.js';
import { passTime } from './clock.js';
import type { Reply } from './command.js';
import { enter } from './rooms.js';
import type { AdventureRun } from './run.js';
import { fail, listItems, say, theEntity, theItem } from './telling.js';
import { addItem, countHeld, floor, itemsIn } from './things.js';
import { befriend, changeEntity, charactersIn, standingOf, startingRoom } from './whereabouts.js';

const BARE_HANDS = 2;
/** A blow does up to this much more than its strength, by chance. */
const LUCK = 2;
const MINUTES_ASLEEP = 120;

export function attack(run: AdventureRun, id: string, chosen?: string): Reply {
  const entity = run.content.entities.resolve(id);
  const name = theEntity(run, id);
  if (!standingOf(run, id).hostile && entity.drops.length === 0) {
    befriend(run, id, -10);
    return `${upperFirst(name)} steps aside and gives you a reproachful look.`;
  }
  if (chosen && countHeld(run, chosen) === 0) return fail(`You do not have ${theItem(run, chosen)}.`);
  const weapon = chosen ?? equipped(run, 'weapon') ?? bestWeapon(run);
  const strength = BARE_HANDS + (weapon ? run.content.items.resolve(weapon).damage : 0);
  const harm = blow(run, strength - entity.defense, id, false);
  changeEntity(run, id, { hostile: true, following: false, wounds: (run.state.entities[id]?.wounds ?? 0) + harm });
  const { health, maxHealth } = standingOf(run, id);
  say(run, `You strike ${name}${weapon ? ` with ${theItem(run, weapon)}` : ''} for ${harm}. (${health} left)`);
  if (health === 0 || (health <= maxHealth / 3 && run.random.chance(entity.fleeChance))) defeat(run, id);
  return '';
}

/** Those of these characters who are hostile, and still here, each strike once. */
export function strikeBack(run: AdventureRun, characters: readonly string[]): void {
  for (const id of characters) {
    if (!standingOf(run, id).hostile || !charactersIn(run).includes(id)) continue;
    const armor = equipped(run, 'armor');
    const defense = armor ? run.content.items.resolve(armor).defense : 0;
    const harm = blow(run, run.content.entities.resolve(id).damage - defense, id, true);
    const left = Math.max(0, run.state.health - harm);
    say(run, `${upperFirst(theEntity(run, id))} catches you for ${harm}. (You have ${left} left.)`, 'bad');
    run.state.health = left;
    if (left > 0) continue;
    changeEntity(run, id, { wounds: 0 });
    run.fire.fightEnded({ entity: id, won: false });
    return;
  }
}

export function heal({ state }: AdventureRun, by: number): number {
  const gained = Math.max(0, Math.min(by, state.maxHealth - state.health));
  state.health += gained;
  return gained;
}

export function wakeIfFainted(run: AdventureRun): void {
  const { state } = run;
  if (state.health > 0) return;
  state.health = Math.max(1, Math.ceil(state.maxHealth / 2));
  say(run, 'The world spins, and you sit down rather suddenly. You wake somewhere safe, with all that you had.');
  state.currentRoom = startingRoom(run);
  passTime(run, MINUTES_ASLEEP);
  enter(run, startingRoom(run), null);
}

export function equipped(run: AdventureRun, slot: 'weapon' | 'armor'): string | undefined {
  const id = idOf(run, 'items', run.state.equipment[slot] ?? undefined);
  return id && countHeld(run, id) > 0 ? id : undefined;
}

function bestWeapon(run: AdventureRun): string | undefined {
  const held = itemsIn(run, 'player').map((id) => run.content.items.resolve(id));
  return maxBy(
    held.filter(({ weapon }) => weapon),
    ({ damage }) => damage,
  )?.id;
}

function blow(run: AdventureRun, strength: number, entity: string, toPlayer: boolean): number {
  const rolled = Math.max(1, strength + run.random.int(0, LUCK));
  return Math.max(0, Math.round(run.fire.damage(rolled, { entity, toPlayer })));
}

function defeat(run: AdventureRun, id: string): void {
  const entity = run.content.entities.resolve(id);
  const drops = idsIn(run, 'items', entity.drops, id);
  changeEntity(run, id, { room: null, following: false, wounds: 0 });
  for (const item of drops) addItem(run, item, floor(run));
  say(run, entity.defeated?.() ?? `${upperFirst(theEntity(run, id))} has had enough, and makes off.`, 'good');
  if (drops.length > 0) say(run, `Left behind: ${listItems(run, drops)}.`);
  run.fire.fightEnded({ entity: id, won: true });
}
