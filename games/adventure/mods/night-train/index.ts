import { defineMod } from 'modloom/games/adventure';

/** Who the player can be, what each has packed, and how it gets the ticket down. */
const CALLINGS = [
  { calling: 'conjuror', tool: 'wand', feat: 'You tap the rack, and find the ticket behind your own ear.' },
  { calling: 'angler', tool: 'rod', feat: 'You land the ticket on the third cast. It was this big.' },
  { calling: 'piper', tool: 'bagpipes', feat: 'At the first note the ticket comes down and gives itself up.' },
];

export default defineMod((mod) => {
  const { content, game } = mod;
  const passenger = mod.storage.run('passenger', { default: { asking: '', inspected: false } });

  const compartment = content.rooms.add('compartment', {
    name: 'Compartment',
    description: 'The dark goes by the window, tickety-tack. The corridor is east.',
    exits: { east: 'corridor' },
    scenery: { 'window, dark': 'Your reflection looks like somebody who has lost a ticket.' },
  });
  content.rooms.add('corridor', {
    name: 'Corridor',
    description: 'A draught blows from your compartment, to the west, towards the luggage van, to the north.',
    exits: { west: 'compartment', north: 'van' },
    entity: 'guard',
  });
  const van = content.rooms.add('van', {
    name: 'Luggage Van',
    description: 'Trunks sway on every side, below a very high rack. The corridor is south.',
    exits: { south: 'corridor' },
    describe: () =>
      game.achieved('ticket')
        ? undefined
        : 'Your ticket has blown on to a very high rack. You might use something that you packed. The corridor is south.',
    scenery: { 'rack, trunks': 'Out of reach of arms, though not of talent.' },
  });
  const ticket = content.items.add('ticket', {
    name: 'ticket',
    description: 'One adult, one way, one careless owner.',
  });
  for (const { calling, tool, feat } of CALLINGS) {
    content.items.add(tool, {
      name: tool,
      article: 'your',
      description: `No ${calling} travels without.`,
      respond: ({ verb }) => {
        if (verb !== 'use' || game.here() !== van || !game.achieve('ticket')) return undefined;
        game.give(ticket);
        return feat;
      },
    });
  }
  function inspect(): string {
    if (!game.remove(ticket)) return '"Tickets, please. I shall wait. It is what I am best at."';
    passenger.value.inspected = true;
    return `"That is quite in order, ${mod.state.playerName}," says the guard, hiding his disappointment.`;
  }
  content.entities.add('guard', {
    name: 'guard',
    gender: 'male',
    description: 'His clippers are open.',
    dialogue: { greeting: inspect, topics: { ticket: inspect } },
    respond: ({ verb, object }) => (verb === 'give' && object?.id === ticket ? inspect() : undefined),
  });
  content.goals.add('ticket', { name: 'Find your ticket', points: 5, hints: ['In the van, use what you packed.'] });
  content.goals.add('arrive', {
    name: 'Satisfy the guard',
    points: 5,
    hints: ['Give him the ticket.'],
    reached: () => passenger.value.inspected,
    ending: 'The train runs on into the dawn. It is the wrong train, but you have every right to be on it.',
  });

  mod.on('fullConversion', () => true);
  mod.on('startingRoom', () => compartment);
  mod.on('opening', () => 'THE NIGHT TRAIN\nYou wake with a jolt, and without your ticket.');

  const askCalling = `And your calling: ${CALLINGS.map(({ calling }) => calling).join(' or ')}?`;
  mod.on('characterCreation', () => {
    passenger.value.asking = 'name';
    return true;
  });
  mod.on('gameStarted', () => {
    if (passenger.value.asking) game.say('First things first. What is your name?', 'note');
  });
  mod.on('command', ({ line }) => {
    if (passenger.value.asking === 'name') {
      mod.state.playerName = line.trim().slice(0, 40);
      passenger.value.asking = 'calling';
      return `That rings a bell. ${askCalling}`;
    }
    if (passenger.value.asking !== 'calling') return undefined;
    const chosen = CALLINGS.find(({ calling }) => line.toLowerCase().includes(calling));
    if (!chosen) return { success: false, message: askCalling };
    passenger.value.asking = '';
    game.give(chosen.tool);
    return `Of course: ${mod.state.playerName} the ${chosen.calling}. You still have your ${chosen.tool}. Now for that ticket.`;
  });
});
