// Runs scripts written for Aeternitas. All that they do goes through the `mod` that any other mod gets.
import type { ScriptRunner } from 'modloom';
import type { AdventureTypes } from '../rules/run.js';
import { browserFor } from './browser.js';
import { commandsFor } from './commands.js';
import { hooksFor } from './hooks.js';
import { parserFor } from './parser.js';
import { Player } from './player.js';
import { Stay } from './stay.js';
import { Table } from './table.js';
import { type Callback, type Fields, fieldsOf } from './values.js';

/** Gives a classic script its `modAPI`. The loader calls it; a mod has no need to. */
export const runScript: ScriptRunner<AdventureTypes> = (mod, script) => {
  const stay = new Stay(mod);
  let used = false;
  const modAPI = new Proxy(apiFor(stay), {
    get(api, member) {
      used = true;
      return Reflect.get(api, member);
    },
  });
  const exported = script.call({ ...browserFor(stay), modAPI });
  // A script that only exports its function leaves the call to its loader.
  const { default: main, init, onLoad } = fieldsOf(exported);
  const setUp = [exported, main, init, onLoad].find((candidate) => typeof candidate === 'function');
  if (!used && setUp) setUp.call(exported, modAPI);
};

function apiFor(stay: Stay): Fields {
  const items = new Table(stay, 'items');
  const rooms = new Table(stay, 'rooms');
  const entities = new Table(stay, 'entities');
  const recipes = new Table(stay, 'recipes');
  const player = new Player(stay);
  const commands = commandsFor(stay);
  const displayOutput: Callback = (output) => stay.show(output);
  const game = player.game({
    items: items.all,
    world: rooms.all,
    entities: entities.all,
    recipes: recipes.all,
    displayOutput,
    executeCommand: commands.executeCommand,
  });
  const functions: Record<string, Callback> = {
    ...editorsOf('Item', items),
    ...editorsOf('Room', rooms),
    ...editorsOf('Entity', entities),
    addRecipe: (id, data) => recipes.add(id, data),
    getItems: () => items.all,
    getWorld: () => rooms.all,
    getEntities: () => entities.all,
    getRecipes: () => recipes.all,
    getPlayer: () => player.get(),
    setPlayer: (data) => player.set(data),
    setCurrentRoom: (currentRoom) => player.set({ currentRoom }),
    getRandom(min, max) {
      const [low, high] = [Number(min) || 0, Number(max) || 0];
      return Math.floor(stay.mod.random.next() * (high - low + 1)) + low;
    },
    displayOutput,
    ...commands,
    ...hooksFor(stay, game),
    ...parserFor(stay),
  };
  return { ...functions, game };
}

function editorsOf(noun: string, table: Table): Record<string, Callback> {
  return {
    [`add${noun}`]: (id, data) => table.add(id, data),
    [`modify${noun}`]: (id, data) => table.modify(id, data),
    [`remove${noun}`]: (id) => table.remove(id),
  };
}
