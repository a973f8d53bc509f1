// Makes `mod.game`. Ids and numbers that mods hand in are checked here, so that a mistake is blamed on its mod.
import { didYouMean } from 'modloom';
import type { AdventureApi, Kind } from './api.js';
import { idOf } from './atlas.js';
import { clockOf, passTime } from './clock.js';
import { attack, heal, wakeIfFainted } from './combat.js';
import { craftNamed, listRecipes } from './crafting/book.js';
import { partnerOf, talk, topicsOf } from './dialogue.js';
import { gather, resourcesOf } from './gathering.js';
import { achieve, goalsOf, maxScore } from './goals.js';
import { meaningOf, primitiveOf } from './parser/meaning.js';
import { sceneryNamed } from './parser/nouns.js';
import { bestNamed } from './parser/words.js';
import { changeRoom, enter, exitsOf, go, isLocked, look, routeTo } from './rooms.js';
import type { AdventureRun } from './run.js';
import type { Place } from './state.js';
import { listItems, nameOf, say } from './telling.js';
import {
  addItem,
  changeItem,
  conditionOf,
  countHeld,
  drop,
  floor,
  inReach,
  isDark,
  itemsIn,
  removeItem,
  search,
  take,
} from './things.js';
import { buy, sell, waresOf } from './trade.js';
import { currentCommand, execute, keepSaveData } from './turn.js';
import { TONES } from './view.js';
import { befriend, changeEntity, charactersIn, here, standingOf } from './whereabouts.js';

const KINDS = { room: 'rooms', item: 'items', entity: 'entities' } as const;
const MOST_ITEMS = 10_000;
const MOST_MINUTES = 365 * 24 * 60;

export function createApi(run: AdventureRun): AdventureApi {
  const find = (kind: Kind, name: string): string | undefined => idOf(run, kind, name, run.caller);
  const need = (kind: Kind, name: string): string => {
    const id = find(kind, name);
    if (id) return id;
    const known = run.content[kind].all().map((entry) => entry.id);
    throw new Error(`There is no "${name}" in ${kind}.${didYouMean(String(name), known)}`);
  };
  const room = (name: string): string => need('rooms', name);
  const item = (name: string): string => need('items', name);
  const entity = (name: string): string => need('entities', name);
  const placed = (place: Place): Place =>
    place === 'player' ? place : { ...place, id: need(KINDS[place.kind], place.id) };
  const count = (id: string | undefined, place: Place): number =>
    place === 'player' ? countHeld(run, id ?? '') : itemsIn(run, placed(place)).filter((other) => other === id).length;

  return {
    say: (text, tone = 'story') => say(run, String(text), TONES.includes(tone) ? tone : 'story'),
    execute: (line) => execute(run, String(line).trim()),
    meaning: (line = currentCommand(run)) => meaningOf(run, line),
    primitive: (word) => primitiveOf(run, String(word)),
    grammar: (name) => run.content.grammars.get(find('grammars', name) ?? '')?.rules,
    idOf: find,
    name: (thing, article) => nameOf(run, { ...thing, id: find(KINDS[thing.kind], thing.id) ?? thing.id }, article),
    list: (items) => listItems(run, items.map(item)),
    match: bestNamed,
    mods: () => run.mods,

    here: () => here(run),
    look: () => look(run),
    scenery: (words) => sceneryNamed(run, words),
    isDark: () => isDark(run),
    exits: (name) => exitsOf(run, name && room(name)).map((exit) => ({ ...exit })),
    go: (direction) => go(run, direction),
    route: (name) => routeTo(run, room(name)),
    teleport: (name) => enter(run, room(name)),
    isRoomLocked: (name) => isLocked(run, room(name)),
    lockRoom: (name, locked) => changeRoom(run, room(name), { locked }),

    has: (name, wanted = 1) => count(find('items', name), 'player') >= wanted,
    give(name, times = 1, place = 'player') {
      for (let left = whole(times, MOST_ITEMS); left > 0; left--) addItem(run, item(name), placed(place));
    },
    remove(name, times = 1, place = 'player') {
      if (count(find('items', name), place) < whole(times, MOST_ITEMS)) return false;
      for (let left = times; left > 0; left--) removeItem(run, item(name), placed(place));
      return true;
    },
    itemsIn: (place) => itemsIn(run, placed(place)),
    placesOf: (name) => inReach(run).flatMap((found) => (found.item === find('items', name) ? [found.place] : [])),
    take: (name, from) => take(run, item(name), from && placed(from)),
    drop: (name, into) => drop(run, item(name), into ? placed(into) : floor(run)),
    condition: (name) => conditionOf(run, item(name)),
    setCondition: (name, changes) => changeItem(run, item(name), changes),
    search: () => search(run),
    resources: () => resourcesOf(run).flatMap(({ materials }) => materials),
    gather: (way, material) => gather(run, way, material && item(material)),
    craft: (name) => craftNamed(run, name),
    listRecipes: () => listRecipes(run),

    characters: (name) => charactersIn(run, name && room(name)),
    standing: (name) => standingOf(run, entity(name)),
    place(name, to) {
      const { room: _, ...rest } = run.state.entities[entity(name)] ?? {};
      run.state.entities[entity(name)] = {
        ...rest,
        following: false,
        ...(to !== undefined && { room: to && room(to) }),
      };
    },
    befriend: (name, by) => befriend(run, entity(name), by),
    setHostile: (name, hostile) => changeEntity(run, entity(name), { hostile }),
    setFollowing: (name, following) => changeEntity(run, entity(name), { following }),
    partner: () => partnerOf(run),
    topics: (name) => topicsOf(run, entity(name)).map((topic) => topic.name),
    talk: (name, about) => talk(run, entity(name), about),
    wares: (name) => waresOf(run, entity(name)),
    buy: (ware, from) => buy(run, item(ware), entity(from)),
    sell: (ware, to) => sell(run, item(ware), entity(to)),
    attack: (name, weapon) => attack(run, entity(name), weapon && item(weapon)),
    heal: (health) => heal(run, health),
    hurt(health) {
      run.state.health = Math.max(0, run.state.health - health);
      wakeIfFainted(run);
    },

    clock: () => clockOf(run),
    passTime: (minutes) => passTime(run, whole(minutes, MOST_MINUTES)),
    achieve: (name) => achieve(run, need('goals', name)),
    achieved: (name) => run.state.achieved.includes(find('goals', name) ?? name),
    goals: () => goalsOf(run),
    maxScore: () => maxScore(run),
    flag: (name) => (Object.hasOwn(run.state.flags, name) ? run.state.flags[name] : undefined),
    setFlag(name, value = true) {
      run.state.flags = { ...run.state.flags, [name]: value };
    },
    ask(request) {
      if (request.type === 'save') keepSaveData(run, true);
      run.ask(request);
    },
  };
}

function whole(number: number, most: number): number {
  if (Number.isInteger(number) && number >= 0 && number <= most) return number;
  throw new RangeError(`Expected a whole number from 0 to ${most}, not ${number}.`);
}
