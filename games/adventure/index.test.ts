import { startRun } from 'modloom/testing';
import { describe, expect, test } from 'vitest';
import { addVerbs } from './content/verbs/index.js';
import game, { defineMod } from './index.js';

const base = defineMod((mod) => {
  const { rooms, items, entities } = mod.content;
  addVerbs(mod);
  rooms.add('yard', {
    name: 'Yard',
    exits: { north: 'shop', down: 'cellar' },
    items: ['red_key', 'blue_key', 'box', 'lamp'],
    hiddenItems: ['ring'],
    scenery: { 'oak, tree': 'It is old.' },
    gatheringResources: { harvest: { materials: ['bun'], maxUses: 1 } },
  });
  rooms.add('shop', { name: 'Shop', exits: { south: 'yard' } });
  rooms.add('cellar', {
    name: 'Cellar',
    exits: { up: 'yard' },
    dark: true,
    locked: true,
    key: 'blue_key',
    entity: 'rat',
  });
  items.add('red_key', { name: 'red key' });
  items.add('blue_key', { name: 'blue key' });
  items.add('ring', { name: 'ring', value: 9 });
  items.add('bun', { name: 'bun', value: 4, consumable: true });
  items.add('ship', { name: 'ship in a bottle' });
  items.add('lamp', { name: 'lamp', lightSource: true, lit: false });
  items.add('box', {
    name: 'box',
    takeable: false,
    container: true,
    openable: true,
    locked: true,
    key: 'red_key',
    contents: ['ship'],
  });
  entities.add('rat', { name: 'rat', peaceful: false, health: 100, damage: 30 });
  entities.add('ada', {
    name: 'Ada',
    gender: 'female',
    merchant: true,
    inventory: ['bun'],
    dialogue: { greeting: 'Morning.', topics: { weather: 'Damp.' } },
    aiRoutine: {
      schedule: [
        { time: 6, location: 'shop' },
        { time: 18, location: 'yard' },
      ],
    },
  });
});

async function begin(setup = () => {}) {
  const run = await startRun(game, { base, mods: [{ id: 'extra', setup: defineMod(setup) }] });
  const type = (line) =>
    run
      .act('say', { line })
      .flatMap(({ tone, text }) => (tone === 'input' ? [] : [text]))
      .join('\n');
  /** Each `> line` is typed, and its answer must contain the lines below it. */
  const play = (transcript) => {
    for (const exchange of transcript.split(/^\s*> /m).slice(1)) {
      const [line, ...expected] = exchange.trim().split(/\n\s*/);
      const answer = type(line);
      for (const text of expected) expect(answer, line).toContain(text);
    }
  };
  return { run, type, play };
}

describe('the parser', () => {
  test('asks which, and takes a word, a number or a new command for an answer', async () => {
    (await begin()).play(`
      > take key
      Which do you mean: the red key or the blue key?
      > red
      You take the red key.
      > drop it, then get key
      You put the red key down.
      > 1
      You take the
      > examine
      Examine what?
      > the oak
      It is old.`);
  });

  test('reads lists, "all", particles, abbreviations and politeness', async () => {
    (await begin()).play(`
      > please pick the lamp up and turn it on
      The lamp begins to glow.
      > take all but blue key
      You take the red key.
      > I will carefully open the box
      You unlock the box with the red key and open it, and find a ship in a bottle.
      > take ship in a bottle from box
      You take the ship in a bottle.
      > put ship in a bottle and lamp in box
      You put the ship in a bottle in the box.
      You put the lamp in the box.
      > inven
      You carry a red key.`);
  });

  test('offers a spelling, stops at a failure, and charges no turn for it', async () => {
    const { run, play } = await begin();
    play(`
      > tkae lamp. north
      Did you mean "take lamp"?
      > yes
      You take the lamp.
      > drop lmap
      Did you mean "lamp"?
      > no
      Never mind
      > take tree
      scenery
      > constructor
      I do not know how to "constructor".`);
    expect(run.state).toMatchObject({ turn: 1, currentRoom: 'yard' });
    expect(run.attempt('say', { line: 'x'.repeat(501) })).toMatchObject({ refused: 'too-long' });
  });

  test('answers what a newcomer types, and takes no turn for a question', async () => {
    const { run, play } = await begin();
    play(`
      > Where am I?
      Yard
      > what is the oak
      It is old.
      > map
      north: not yet explored
      > swim
      stay dry
      > again
      stay dry`);
    expect(run.state.turn).toBe(0);
    play(`
      > n. what do you sell
      bun: 4
      > buy bun. pay ada
      Give what?
      > bun
      Ada has a look at the bun
      > go back
      Yard`);
  });

  test('finds slots, intent and tense', async () => {
    const { run, type } = await begin();
    type('n');
    expect(run.api.meaning('I will gently hug Ada to comfort her if she agrees')).toMatchObject({
      slots: { manner: 'gently', purpose: 'to comfort her', condition: 'if she agrees', roleIntention: 'companion' },
      chain: { intentChain: ['AFFECTION', 'COMFORTING'], socialContext: 'one-on-one' },
      tense: 'future',
    });
    type('if she agrees, grab her and walk her back to safety');
    expect(run.api.meaning()).toMatchObject({
      slots: { condition: 'if she agrees' },
      chain: { combinedIntent: 'CONTACT_PROTECTIVE', secondaryIntents: [{ description: 'walk her back to safety' }] },
    });
    expect(run.api.primitive('kill')).toBe('ATTACK');
    expect(run.api.meaning('smacked Ada')).toMatchObject({ slots: { socialRuleViolation: 'major' }, tense: 'past' });
  });
});

describe('the world', () => {
  test('has talk, trade, gathering and a daily round', async () => {
    (await begin()).play(`
      > search. take ring. pick bun. g
      You find a ring!
      You come away with a bun.
      no more to be had today
      > n. hello
      Ada: “Morning.”
      > weather
      Ada: “Damp.”
      > sell ring to her. buy bun. buy bun
      for 4 coins, and now have 14.
      Nobody here is selling the bun.
      > wait until evening
      Ada leaves.
      > go to yard
      Ada is here.`);
  });

  test('has locks and darkness, and a lost fight costs nothing', async () => {
    const { run, play } = await begin();
    play(`
      > d
      That way is locked.
      > take blue key and lamp. d
      too dark
      > light lamp
      A rat is here, spoiling for a fight.
      > attack rat
      You wake somewhere safe`);
    expect(run.state).toMatchObject({ currentRoom: 'yard', health: 25, inventory: ['blue_key', 'lamp'] });
  });
});

describe('a mod', () => {
  test('brings its rooms and wares to an old run, and they wait while it is away', async () => {
    const { run, play, type } = await begin(({ content }) => {
      content.rooms.add('den', { name: 'Den', exits: { north: 'yard' }, items: ['kite'] });
      content.items.add('kite', { name: 'kite', value: 3, soldBy: ['ada'] });
    });
    await run.enable('extra', false);
    expect(type('n. trade')).not.toContain('kite');
    await run.enable('extra', true);
    play(`
      > trade
      kite: 3
      > go den. take kite
      You take the kite.`);
    await run.enable('extra', false);
    expect(run.view()).toMatchObject({ room: { id: 'yard' }, inventory: [] });
    await run.enable('extra', true);
    expect(run.view()).toMatchObject({ room: { id: 'extra:den' }, inventory: [{ name: 'kite' }], things: [] });
  });

  test('hears of time, place and loading, and adds words, overrides and console commands', async () => {
    const heard = [];
    const { run, play } = await begin((mod) => {
      mod.on('timeOfDay', ({ phase }) => heard.push(phase));
      mod.on('roomEntered', ({ room }) => heard.push(room));
      mod.on('saving', (data) => ({ ...data, mark: 7 }));
      mod.on('gameLoaded', ({ saveData }) => heard.push(saveData.mark));
      mod.on('override', ({ verb, target }) => (verb === 'eat' ? `No ${target} for you.` : undefined));
      mod.content.grammars.add('pirate', { rules: { greetings: ['yo ho'], take: ['plunder'] } });
      mod.commands.add('ping', { help: 'Answers.', privilege: 'admin', run: () => 'pong' });
    });
    play(`
      > plunder lamp. n. yo ho
      Morning.
      > drink Moon Tea
      No Moon Tea for you.
      > ping
      pong
      > wait 10 hours`);
    await run.restore();
    expect(heard).toEqual(['yard', 'shop', 'afternoon', 'evening', 7]);
  });
});
