import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startRun } from 'modloom/testing';
import { afterAll, expect, test } from 'vitest';
import { findGame } from '../../../src/runtime/node/games.js';
import base from '../content/index.js';
import game, { runScript } from '../index.js';
import format from './format.json' with { type: 'json' };

const root = mkdtempSync(join(tmpdir(), 'modloom-scripts-'));
findGame('adventure');
afterAll(() => rmSync(root, { recursive: true }));

/** Runs a script, and hands the test its `modAPI` too. */
async function playFile(path: string) {
  let api = {};
  const spy = (mod, script) =>
    runScript(mod, function () {
      api = this.modAPI;
      return script.call(this);
    });
  const run = await startRun(game, { base, mods: [path], exports: { runScript: spy } });
  const say = (...lines: string[]) =>
    lines
      .flatMap((line) => run.act('say', { line }).flatMap(({ text, tone }) => (tone === 'input' ? [] : (text ?? []))))
      .join('\n');
  return { run, say, api };
}

function play(text = 'modAPI') {
  const file = join(root, 'trial.js');
  writeFileSync(file, text);
  return playFile(file);
}

test('the API has just the members that its format declares', async () => {
  const { api } = await play();
  expect(Object.keys(api).sort()).toEqual(Object.keys(format.members).sort());
});

test('the wishing well grants every third wish', async () => {
  const { run, say } = await playFile(fileURLToPath(new URL('../mods/wishing-well.js', import.meta.url)));
  expect(say('wish')).toBe('A wish needs a well.');
  say('down', 'wish', 'wish');
  expect(run.state.inventory).toEqual([]);
  say('wish');
  expect(run.state.inventory).toEqual(['wishing_star']);
});

test('content keeps every documented field, and fields of its own', async () => {
  const { api, say } = await play(`
    modAPI.addItem('scroll', { name: 'Scroll', readable: { lore: 'Old words.' }, rarity: 'rare', value: 'much', key: null });
    modAPI.addItem('ring', { hidden: false });
    modAPI.addItem('cress', { name: 'cress' });
    modAPI.addRoom('glade', {
      name: 'Glade', exits: { north: 'west_of_house', south: null }, items: ['scroll'], hiddenItems: ['ring'], entity: null,
      gatheringResources: { harvest: { materials: ['cress'], maxUses: 2, uses: 2, exhausted: false } },
    });
    modAPI.addEntity('pedlar', {
      name: 'Pedlar', maxHealth: 70, merchant: true, inventory: ['ring'], prices: { ring: 3 }, friendshipLevel: 2,
      dialogue: { greeting: 'Wares!', farewell: 'Bye.' }, aiRoutine: { schedule: [{ time: 6, location: 'glade' }] },
    });
    modAPI.addRecipe('salad', { name: 'Salad', materials: ['cress', 'cress'], result: 'scroll', discovered: false });
    modAPI.setStartingRoom('glade');`);
  expect(api.getItems().scroll).toMatchObject({ rarity: 'rare', takeable: true });
  expect(api.getEntities().pedlar).toMatchObject({ health: 70, friendshipLevel: 2, currentLocation: 'glade' });
  expect(say('read scroll', 'talk to pedlar')).toMatch(/Old words[\s\S]*Wares!/);
  say('buy ring', 'harvest', 'harvest');
  expect(api.getWorld().glade.gatheringResources.harvest).toMatchObject({ uses: 0, exhausted: true });
  say('craft salad');
  expect([...api.getPlayer().inventory].sort()).toEqual(['ring', 'scroll']);
  expect(Object.keys(api.getRecipes())).toContain('salad');
});

test('the tables and the player can be changed in place', async () => {
  const { api, run, say } = await play(`
    modAPI.addItem('acorn', { name: 'acorn', charges: 1 });
    modAPI.getWorld().west_of_house.items.push('acorn');
    modAPI.addRoom('den', { name: 'Den' });
    modAPI.getWorld().west_of_house.exits.down = 'den';`);
  say('take acorn');
  expect(api.getWorld().west_of_house.items.includes('acorn')).toBe(false);
  api.getItems().acorn.charges++;
  api.getItems().acorn.charges++;
  expect(api.game.items.acorn.charges).toBe(3);

  const stash = api.game.inventory;
  api.game.inventory = [];
  api.modifyRoom('den', { items: stash });
  api.getPlayer().stats.str += 2;
  api.setPlayer({ skills: { alchemy: 4 }, money: Number.NaN, name: 'Wren', health: 100 });
  expect(say('status')).toContain('Health: 50 of 50, plus 50.');
  expect(run.state).toMatchObject({
    inventory: [],
    stats: { str: 12 },
    skills: { alchemy: 4 },
    money: 10,
    playerName: 'Wren',
  });
  say('down');
  expect(run.view().things).toMatchObject([{ id: 'acorn' }]);
  api.setCurrentRoom('west_of_house');
  delete api.getWorld().west_of_house.exits.down;
  expect(run.content.rooms.get('west_of_house').exits).not.toHaveProperty('down');
});

test('content can be removed, and replaced', async () => {
  const { run } = await play(`modAPI.removeItem('mailbox'); modAPI.removeRoom('nowhere');
    modAPI.removeRoom('west_of_house'); modAPI.addRoom('west_of_house', { name: 'Crater' });`);
  expect(run.content.items.get('mailbox')).toBeUndefined();
  expect(run.view().room.name).toBe('Crater');
});

test('commands are added, overridden and intercepted', async () => {
  const { say } = await play(`
    modAPI.overrideCommand('look', (target) => (target === 'up' ? { success: true, message: 'Stars.' } : null));
    modAPI.overrideCommand('go', (target) => (target === 'east' ? { success: false, message: 'Not east.' } : null));
    modAPI.overrideCommand('juggle', (target) => ({ message: 'Juggling ' + target }));
    modAPI.onCommand((line, target) => (line.startsWith('xyzzy') ? { handled: true, message: 'No ' + target } : null));
    modAPI.addCommand('Peek', () => modAPI.executeCommand('look up'));`);
  expect(say('look up', 'juggle eggs', 'xyzzy magic', 'peek')).toBe('Stars.\nJuggling eggs\nNo magic\nStars.');
  expect(say('e', 'walk east')).toBe('Not east.\nNot east.');
  expect(say('look')).toContain('mailbox');
});

test('hooks hear of turns, rooms and items', async () => {
  const { say, run } = await play(`
    modAPI.addItem('bell', { name: 'bell' });
    modAPI.addRoom('loft', { name: 'Loft', items: ['bell'], exits: { down: 'west_of_house' } });
    modAPI.onRoomEnter((room, game) => { game.last = room; });
    modAPI.onItemTake((item, game) => { game.score += 10; modAPI.displayOutput(item + ' in ' + game.last); });
    modAPI.onTurn((turn, game) => { game.mana = turn; });
    setTimeout(() => alert('Soon.'), 100);`);
  expect(say('go loft', 'take bell')).toMatch(/Soon\.[\s\S]*bell in loft/);
  expect(run.state).toMatchObject({ score: 10, mana: 2 });
});

test('the parser tells what it has made of a command', async () => {
  const { api, say } = await play(`
    modAPI.registerGrammar('sailor', { greetings: ['ahoy'] });
    modAPI.addCommand('pat', () => [modAPI.getCommandSlots().manner, modAPI.getChainOfIntent().primaryIntent.action, modAPI.getCommandTense()].join());`);
  expect(say('pat the mailbox gently')).toBe('gently,CONTACT,present');
  expect(['smack', 'peck', 'unknown'].map(api.normalizeActionToPrimitive)).toEqual(['ATTACK', 'AFFECTION', 'unknown']);
  expect([api.getGrammar('sailor'), api.getGrammar('none')]).toEqual([{ greetings: ['ahoy'] }, null]);
  expect(new Set(Array.from({ length: 50 }, () => api.getRandom(1, 3)))).toEqual(new Set([1, 2, 3]));
});

test('an override keeps to its own word, and a command keeps its text whole', async () => {
  const { say } = await play(`
    modAPI.overrideCommand('push', (target) => 'Pushed ' + target);
    modAPI.overrideCommand('look', (target) => 'Saw ' + target);
    modAPI.addCommand('note', (text) => 'Noted ' + text);`);
  expect(say('push the gate', 'look at the gnome', 'listen')).toBe('Pushed gate\nSaw gnome\nNothing comes of it.');
  expect(say('note Milk. Eggs too. push it')).toBe('Noted Milk. Eggs too\nPushed it');
});

test('exits go by any word, resources can be refilled, and any skill can be learnt', async () => {
  const { api, say, run } = await play(`
    modAPI.addItem('ore'); modAPI.addItem('nail');
    modAPI.addRoom('pit', { exits: { N: 'west_of_house', climb: 'attic' }, gatheringResources: { mine: { materials: ['ore'], maxUses: 1 } } });
    modAPI.addRecipe('nail', { materials: ['ore'], result: 'nail', skill: 'smithing', skillLevel: 1, discovered: false });
    modAPI.overrideCharacterCreation((game) => { game.currentRoom = 'pit'; return true; });`);
  expect(run.view().transcript.filter(({ tone }) => tone === 'title')).toMatchObject([{ text: 'pit' }]);
  expect(say('mine', 'mine')).toContain('no more');
  api.getWorld().pit.gatheringResources.mine.uses = 1;
  expect(say('mine')).toContain('an ore');
  expect(say('craft nail')).toContain('"practise smithing"');
  expect(say('practise smithing', 'craft nail')).toContain('You make a nail');
  expect(api.getRecipes()).toMatchObject({
    nail: { discovered: true },
    torch: { materials: ['resin', 'stick'], result: 'torch' },
  });
  expect(say('n', 's', 'climb')).toMatch(/Gate.*pit.*Attic/s);
});

test('friendship grows with gifts and counts towards closeness, and a peaceful creature can be hunted', async () => {
  const { api, say } = await play(`
    modAPI.addEntity('mira', { name: 'Mira', currentLocation: 'west_of_house', favoriteGifts: ['apple'], friendshipLevel: 5 });
    modAPI.addEntity('boar', { currentLocation: 'west_of_house', peaceful: true, health: 1, drops: ['flint'] });
    modAPI.addCommand('near', () => modAPI.getCommandSlots().closeness);
    modAPI.setPlayer({ inventory: ['apple'] });`);
  const { mira } = api.getEntities();
  expect(say('near mira')).toBe('neutral');
  say('give apple to mira');
  mira.relationship += 1;
  expect(mira).toMatchObject({ relationship: 26, friendshipLevel: 30, relationshipStage: 'acquaintance' });
  Object.assign(mira, { romanceLevel: 80, relationshipStage: 'partner' });
  expect([say('near mira'), mira.relationshipStage]).toEqual(['intimate', 'partner']);
  expect(say('attack boar')).toContain('Left behind: a flint');
  api.addEntity('boar', { currentLocation: 'west_of_house' });
  expect(say('look')).toContain('A boar is here');
});

test('a script that only exports a function is called, once', async () => {
  const file = join(root, 'exported.js');
  writeFileSync(file, `module.exports = function (modAPI) { modAPI.addCommand('ping', () => 'pong'); };`);
  expect((await playFile(file)).say('ping')).toBe('pong');
});
