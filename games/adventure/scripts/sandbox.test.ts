import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { prepareMods } from '../../../src/loader/node/index.js';
import { compileGame, findGame } from '../../../src/runtime/node/games.js';
import { SandboxRunner } from '../../../src/runtime/node/sandbox-runner.js';
import { Session } from '../../../src/runtime/session.js';
import { describeWithData } from '../../../test/needs.js';

const game = findGame('adventure');
const { code, base } = await compileGame(game);
const runner = new SandboxRunner(Promise.resolve({ id: game.id, code }));
const root = mkdtempSync(join(tmpdir(), 'modloom-scripts-'));

afterAll(async () => {
  await runner.close();
  rmSync(root, { recursive: true });
});

async function bundlesOf(scripts: Record<string, string>) {
  const folder = mkdtempSync(join(root, 'mods-'));
  for (const [name, text] of Object.entries(scripts)) writeFileSync(join(folder, `${name}.js`), text);
  const { bundles, problems } = await prepareMods([folder], { game });
  expect(problems).toEqual([]);
  return [base, ...bundles];
}

async function play(scripts: Record<string, string>) {
  const problems = [];
  const listener = { problem: (problem) => problems.push(problem) };
  const session = await Session.start({ runner, game, mods: await bundlesOf(scripts), seed: 'S', listener });
  const view = () => session.screen.view;
  const textAfter = (id: number) =>
    view()
      .transcript.flatMap((line) => (line.id > id ? [line.text] : []))
      .join('\n');
  async function say(...lines: string[]) {
    const last = view().transcript.at(-1).id;
    for (const line of lines) await session.play({ type: 'action', name: 'say', args: { line } });
    return textAfter(last);
  }
  return { session, problems, view, say, all: () => textAfter(-1) };
}

const COUNTER = `function Tally() {} Tally.prototype = {}; Tally.prototype.constructor = Tally;
  function Oops() { this.message = 'oops'; } Oops.prototype = Object.create(Error.prototype); new Oops();
  count = 0; modAPI.addCommand('count', () => ({ success: true, message: 'Count ' + ++count }));`;

test("a script's own variables come back after undo, a save and another mod's fault", async () => {
  const { session, say, problems } = await play({
    counter: COUNTER,
    clumsy: `modAPI.addCommand('trip', () => {\n  null.fall;\n});`,
  });
  await say('count', 'count');
  const saved = session.file();
  await say('count');
  await session.undo();
  expect(await say('count')).toContain('Count 3');
  await session.load(JSON.parse(JSON.stringify(saved)));
  expect(await say('trip', 'count')).toContain('Count 3');
  expect(problems).toMatchObject([{ mod: 'clumsy', file: 'clumsy.js', line: 2 }]);
});

test('what a script gives to a save comes back to it', async () => {
  const { session, say, all } = await play({
    diary: `let saves = 0;
      modAPI.overrideSave((game) => ({ saves: ++saves, room: game.currentRoom }));
      modAPI.overrideLoad((data) => modAPI.displayOutput('Back: ' + JSON.stringify(data)));`,
  });
  await say('wait', 'wait');
  await session.load(session.file());
  expect(all()).toContain('Back: {"saves":1,"room":"west_of_house"}');

  // An update starts its variables over, so it is given what it last saved.
  await say('north', 'save', 'south');
  const file = session.file();
  await session.setMods(
    await bundlesOf({ diary: `modAPI.overrideLoad((data) => modAPI.displayOutput('New: ' + data.room));` }),
  );
  await session.load(file);
  expect(all()).toContain('New: green');
});

test('a script joins a run, sees it, is edited, and leaves no trace', async () => {
  const { session, say, view, all } = await play({});
  const { money } = view().stats;
  const gift = (coins: number) =>
    `modAPI.setPlayer({ money: modAPI.getPlayer().money + ${coins} });
    modAPI.modifyItem('mailbox', { description: 'Gilded ${coins}.' });
    modAPI.displayOutput({ message: 'Hello ' + typeof process + typeof fetch });`;
  await session.setMods(await bundlesOf({ gift: gift(5) }));
  expect(all()).toContain('Hello undefinedundefined');
  await session.setMods(await bundlesOf({ gift: gift(7) }));
  expect(view().stats.money).toBe(money + 12);
  expect(await say('examine mailbox')).toContain('Gilded 7.');
  await session.setMods([base]);
  expect(await say('examine mailbox')).not.toContain('Gilded');
  expect(session.file().anchor).toBeUndefined();
});

test('a script cannot have a file loaded that the player has not named', async () => {
  const { say } = await play({ sly: `modAPI.addCommand('hum', () => modAPI.executeCommand('loadmod other.js'));` });
  expect(await say('hum')).toContain('Only a mod that you name yourself');
});

test('a conversion takes over a run only before its first turn', async () => {
  const moon = await bundlesOf({
    moon: `modAPI.setFullConversion(true); modAPI.setStartingRoom('moon'); modAPI.addRoom('moon', {});`,
  });
  const fresh = await play({});
  await fresh.session.setMods(moon);
  expect(fresh.view().room.id).toBe('moon');
  const bare = await play({});
  await bare.session.setMods(
    await bundlesOf({
      mars: `modAPI.setFullConversion(true); Object.keys(modAPI.getWorld()).forEach(modAPI.removeRoom);
        modAPI.setStartingRoom('mars'); modAPI.addRoom('mars', {});
        modAPI.overrideCharacterCreation((game) => { game.playerName = prompt('Name?', 'Cadet'); return true; });`,
    }),
  );
  expect(bare.view()).toMatchObject({ room: { id: 'mars' }, stats: { name: 'Cadet' } });
  expect(bare.all()).not.toContain('a mod that is off');
  const begun = await play({});
  await begun.say('wait');
  await begun.session.setMods(moon);
  expect(begun.view().room.id).toBe('west_of_house');
  expect(begun.all()).toContain('Type "restart"');
});

test('two scripts on one id are a conflict, and the later one wins', async () => {
  const gem = (name: string) => `modAPI.addItem('gem', { name: '${name}' }); modAPI.game.inventory = ['gem'];`;
  const { session, view } = await play({ a: gem('ruby'), b: gem('opal') });
  expect(session.screen.conflicts).toEqual([{ subject: 'items gem', mods: ['a', 'b'], winner: 'b' }]);
  expect(view().inventory).toMatchObject([{ id: 'gem', name: 'opal' }]);
});

describeWithData("the examples of Aeternitas's guide", (data) => {
  const folder = data('..', 'references');
  const guide = readFileSync(
    join(
      folder,
      readdirSync(folder).find((name) => name.startsWith('020_')),
    ),
    'utf8',
  );
  const [, item, tavern, command, turns, conversion] = guide.split(/^(?:Example \d: .*|Troubleshooting)\s*$/m);

  test('an item, and a room with a character', async () => {
    const { say, all, view, problems } = await play({ item, tavern });
    expect(all()).toMatch(/Apple mod loaded[\s\S]*Tavern mod loaded/);
    await say('go mod tavern');
    expect(view().room.id).toBe('mod_tavern');
    expect(await say('talk to bartender', 'ask bartender about drink')).toMatch(/Welcome[\s\S]*beverages/);
    await say('take apple');
    expect(view().inventory).toMatchObject([{ id: 'modded_apple' }]);
    await say('eat apple', 'north');
    expect(view()).toMatchObject({ inventory: [], room: { id: 'west_of_house' } });
    expect(problems).toEqual([]);
  });

  test('a command with a hook', async () => {
    const { say } = await play({ command });
    expect(await say('modtest the Moon')).toMatch(/\[HOOK\][\s\S]*Target: the Moon/);
    expect(await say('modtest')).toContain('Target: none');
  });

  test('an event every fifth turn', async () => {
    const { say, view } = await play({ turns, wound: 'modAPI.setPlayer({ health: 10 });' });
    expect(await say('wait', 'wait', 'wait', 'wait')).not.toContain('[MOD]');
    expect(await say('wait')).toContain('[MOD]');
    expect(view().stats.health).toBeGreaterThan(10);
  });

  test('a full conversion', async () => {
    const { say, view, problems } = await play({ conversion });
    await say('east', 'take sword', 'look');
    expect(view()).toMatchObject({ room: { id: 'mod_start_room' }, stats: { name: 'Mod Character' }, goals: [] });
    expect(problems).toEqual([]);
  });
});
