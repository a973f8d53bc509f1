import type { AdventureMod } from 'modloom/games/adventure';

/** The village, and the bridge that leads out of it. */
export function addVillage({ content: { rooms, items, entities }, game }: AdventureMod): void {
  rooms.add('green', {
    name: 'Village Green',
    description:
      'This is the heart of Lantern Hollow, and it is beating slowly. There is a pump to draw water from. The shop is ' +
      'west, the inn east and the smithy northeast. The lane runs south to your aunt’s, and north to a bridge.',
    outdoors: true,
    exits: { south: 'west_of_house', west: 'shop', east: 'inn', northeast: 'smithy', north: 'bridge' },
    items: ['noticeboard'],
    respond: ({ verb, objectText }) => (verb === 'use' && objectText === 'pump' ? game.gather('draw') : undefined),
    gatheringResources: { draw: { materials: ['water'], maxUses: 10 } },
    scenery: {
      pump: 'Presented to the village by the village, in gratitude. You can draw water here.',
      'grass, green': 'It lives up to its name.',
    },
  });
  const notices = [
    'SHOP open 7 till 7. SMITHY 7 till 6. After hours we are all at the inn, and will still do business.',
    'LOST: one hat, with anchor. Apply to Captain Brine at the harbour.',
    'The GOOSE is not employed by the parish. It can be bribed with apples or buns.',
  ].join('\n');
  items.add('noticeboard', {
    name: 'noticeboard',
    aliases: ['notice', 'notices', 'board', 'notice board', 'sign'],
    description: notices,
    takeable: false,
    readable: { lore: notices },
  });

  rooms.add('shop', {
    name: 'Oddment’s Stores',
    aliases: ['shop', 'store'],
    description:
      'The shelves hold one of everything and two of most, but for a gap marked TEA with a black ribbon round it. The ' +
      'green is east.',
    exits: { east: 'green' },
    scenery: {
      'shelves, shelf, counter':
        'Mrs Oddment knows where it all is. Ask to see her wares. In the evening, try the inn.',
      'gap, ribbon, tea': 'Somebody has left flowers.',
    },
  });
  rooms.add('inn', {
    name: 'The Patient Herring',
    aliases: ['inn', 'pub'],
    description:
      'The beams are low and so are the spirits. A fire mutters in the grate, beside a settle on which anybody may ' +
      'sleep, or wait for evening. The green is west.',
    exits: { west: 'green' },
    scenery: {
      'beams, beam': 'Each has a dent at the height of the smith.',
      'fire, grate': 'It has kept a kettle on the boil for nine days, just in case.',
      'settle, bench': 'Like a pew, but with less forgiveness.',
    },
  });
  rooms.add('smithy', {
    name: 'Smithy',
    description:
      'Horseshoes cover every wall, though the village has no horse. Next to the anvil stands a grindstone fine enough ' +
      'for glass. The green is southwest.',
    exits: { southwest: 'green' },
    scenery: {
      'horseshoes, horseshoe': 'When a horse does come, it will be spoilt for choice.',
      'anvil, forge': 'It has taken a lot of knocks and never once complained.',
      grindstone: 'Only the smith may use it. He is here from 7 till 6, and at the inn after that.',
    },
  });

  const guarding = (): boolean => game.characters('bridge').includes('goose') && !game.achieved('goose');
  rooms.add('bridge', {
    name: 'Humpback Bridge',
    description:
      'The only way north to the coast is over this bridge, which is exactly one goose wide. The village is south.',
    outdoors: true,
    exits: { south: 'green', north: 'cliff_path' },
    scenery: {
      bridge: 'Built for carts, by somebody who had only heard them described.',
      'river, stream': 'It is deep, quick and cold, and has no wish to be waded.',
    },
    respond: ({ word }) =>
      word === 'cross' ? game.go(game.flag('came from') === 'cliff_path' ? 'south' : 'north') : undefined,
    blocked: (direction) =>
      direction === 'north' && guarding()
        ? 'The goose spreads its wings from parapet to parapet. There is a toll, it seems, and it is edible.'
        : undefined,
  });
  entities.add('goose', {
    name: 'goose',
    aliases: ['bird', 'gander'],
    description: 'Twelve pounds of feathers and grievance. It is looking at your pockets for apples.',
    currentLocation: 'bridge',
    health: 18,
    damage: 4,
    drops: ['feather'],
    dialogue: { greeting: 'You put your case. The goose hears you out, and says "HONK." You were warned.' },
    respond: ({ verb, object }) => {
      if (verb !== 'give' || object?.kind !== 'item') return undefined;
      if (object.id !== 'apple' && object.id !== 'bun') {
        return { success: false, message: 'The goose accepts apples and buns. It does not give change.' };
      }
      if (!game.remove(object.id)) return undefined;
      game.setHostile('goose', false);
      game.setFlag('toll', true);
      return 'The goose inspects the toll, swallows it whole, and stands aside. You have a season ticket.';
    },
    defeated: () => {
      game.setFlag('toll', true);
      return 'The goose remembers an appointment, and leaves by air with its dignity in a separate piece.';
    },
  });
}
