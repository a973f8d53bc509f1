import type { AdventureMod, Command, Reply } from 'modloom/games/adventure';

/** What the great lamp needs, and what is said as each goes in. */
const PARTS = new Map([
  ['wick', 'You thread the wick through the burner. It stands up like a small, brave parsnip.'],
  ['oil', 'You pour in the oil. The lamp drinks it with a long, contented glug.'],
  ['lens', 'The lens clicks into its frame, and for a moment the whole bay is upside down.'],
]);
const FITTING = ['put', 'use', 'give', 'drop', 'fit'];

export function addLighthouse(mod: AdventureMod): void {
  const { rooms, items } = mod.content;
  rooms.add('headland', {
    name: 'Headland',
    description:
      'The land stops here, having made its point. The lighthouse stands to the north in red and white stripes, which ' +
      'are thought to be slimming. The path goes back south.',
    outdoors: true,
    exits: { south: 'cliff_path', north: 'watch_room' },
    respond: ({ verb, objectText }) => (verb === 'open' && objectText === 'door' ? mod.game.go('north') : undefined),
    scenery: {
      'lighthouse, tower, stripes': 'Ninety feet of public service, with a door to the north.',
      'door, lock': 'A card on it says KEY WITH HARBOURMASTER. NO CIRCULARS, EXCEPT THE STAIRS.',
    },
  });
  rooms.add('watch_room', {
    name: 'Watch Room',
    aliases: ['lighthouse', 'tower'],
    description:
      'Everything in here is curved to fit the wall, even the bed, which explains the way your aunt stands. Stairs ' +
      'wind up to the lamp, and the door is south.',
    locked: true,
    key: 'lighthouse_key',
    exits: { south: 'headland', up: 'lamp_room' },
    items: ['logbook'],
    scenery: { bed: 'A good place to wait for evening, if you are a banana.', stairs: 'There are 112, all alike.' },
  });
  items.add('lighthouse_key', {
    name: 'lighthouse key',
    description: 'It is tied to a cork the size of a loaf, in case of accidents.',
  });
  items.add('logbook', {
    name: 'logbook',
    aliases: ['log'],
    description: 'Forty years of nights, for anyone who cares to read them.',
    readable: {
      lore: 'Monday: lit lamp. Tuesday: lit lamp. Wednesday: lit lamp. Thursday: tried to dust lens while holding mallet. Friday: feel I have earned a holiday.',
    },
  });
  addLamp(mod);
}

function addLamp({ content: { rooms, items, verbs }, game }: AdventureMod): void {
  const no = (message: string): Reply => ({ success: false, message });
  const missing = (): string[] => [...PARTS.keys()].filter((part) => !game.flag(`fitted ${part}`));

  function fit(part: string): Reply {
    const told = PARTS.get(part);
    if (!told) return no('The lamp has no place for that.');
    if (!missing().includes(part)) return no('The lamp has that already.');
    if (!game.remove(part)) return no('You would have to be holding it.');
    game.setFlag(`fitted ${part}`, true);
    return missing().length > 0 ? told : `${told} The lamp is ready to light.`;
  }

  function light(): Reply {
    if (game.flag('shining')) return no('It is as lit as anything has ever been.');
    if (missing().length > 0) return no(`The lamp still needs ${game.list(missing())} put in it.`);
    if (!game.has('matches'))
      return no('The burner is down a slot that only a match will fit. Maud keeps hers in the cellar.');
    if (['morning', 'afternoon'].includes(game.clock().phase)) {
      return no('Nobody would see it by day, and there is only oil for one night. Wait until evening.');
    }
    game.setFlag('shining', true);
    return 'You strike a match. The wick thinks it over, and then a bar of gold swings out across the sea.';
  }

  function tend({ verb, word, objectText, object, indirect }: Command): Reply | undefined {
    const named = [object?.id, indirect?.id];
    const part = named.find((id) => id && PARTS.has(id));
    if (part && FITTING.includes(verb)) return fit(part);
    if (verb === 'put' && object && indirect?.id === 'great_lamp' && object.id !== 'matches') return fit(object.id);
    if (verb === 'light' && objectText === 'wick') return light();
    const lighting = verb === 'light' || word === 'strike' || FITTING.slice(0, 2).includes(verb);
    return lighting && (named.includes('great_lamp') || named.includes('matches')) ? light() : undefined;
  }

  rooms.add('lamp_room', {
    name: 'Lamp Room',
    description:
      'Glass on every side, and beyond it more sea than seems necessary. The great lamp fills the middle of the room. ' +
      'The stairs lead down.',
    outdoors: true,
    exits: { down: 'watch_room' },
    items: ['great_lamp'],
    scenery: { 'glass, sea, ship, bay': 'From here you can see the ring that the ship has worn in the bay.' },
    respond: tend,
  });
  items.add('great_lamp', {
    name: 'great lamp',
    aliases: ['burner', 'beacon', 'lighthouse'],
    scenery: true,
    description: 'Two tons of brass, with everything in its place. It only wants lighting.',
    describe: () => {
      if (game.flag('shining')) return 'It is best admired with your eyes shut.';
      return missing().length > 0 ? `Two tons of brass, lacking only ${game.list(missing())}.` : undefined;
    },
  });
  verbs.add('fit', {
    words: ['fit', 'install', 'pour', 'fill', 'add', 'attach'],
    object: { among: 'held', many: true },
    prepositions: ['in', 'into', 'to', 'on', 'with'],
    indirect: { among: 'here', optional: true },
    run: () => no('There is nothing here that needs it.'),
  });
}
