import type { AdventureMod } from 'modloom/games/adventure';

/** The places where things grow or are dug up. */
export function addCountryside({ content: { rooms, entities } }: AdventureMod): void {
  rooms.add('orchard', {
    name: 'Orchard',
    description:
      'Six old trees hold out their apples for anyone to pick, like relatives with photographs. The gate is east, a ' +
      'pinewood darkens the west, and a stile leads north to a meadow.',
    outdoors: true,
    exits: { east: 'west_of_house', west: 'pinewood', north: 'meadow' },
    gatheringResources: { pick: { materials: ['apple'], maxUses: 6 } },
    scenery: {
      'trees, tree, branches': 'They have had a good year and would like you to know. Pick an apple.',
      stile: 'It is in the traditional stile.',
    },
  });
  rooms.add('pinewood', {
    name: 'Pinewood',
    aliases: ['woods', 'forest', 'pines'],
    description:
      'It is hushed here, and smells like a very clean bathroom. You could gather sticks from under the pines, or ' +
      'resin from their bark, and chop wood if you had an axe. The orchard is east, and brambles lie north.',
    outdoors: true,
    exits: { east: 'orchard', north: 'thicket' },
    gatheringResources: {
      gather: { materials: ['stick', 'resin'], maxUses: 16 },
      chop: { materials: ['wood'], maxUses: 4, tool: 'axe' },
    },
    scenery: { 'pines, pine, trees, tree, bark': 'Tall, straight and sticky, with resin running down them.' },
  });
  rooms.add('thicket', {
    name: 'Thicket',
    description:
      'The hedge here has got out of hand and is thinking of becoming a county. There are blackberries and rosehips ' +
      'to pick, at a small cost in sleeve. Gaps lead south to the pines and east to the meadow.',
    outdoors: true,
    exits: { south: 'pinewood', east: 'meadow' },
    gatheringResources: { pick: { materials: ['berry-black', 'berry-rose'], maxUses: 10 } },
    scenery: { 'hedge, brambles, bramble': 'It has three hats in it, none of them within reach or in fashion.' },
  });
  rooms.add('meadow', {
    name: 'Meadow',
    description:
      'Blue flax nods in the wind, agreeing with everything. You could harvest some, and the herbs that grow among ' +
      'it. The orchard is south, and a thicket west.',
    outdoors: true,
    exits: { south: 'orchard', west: 'thicket' },
    gatheringResources: { harvest: { materials: ['flax', 'herb'], maxUses: 14 } },
    scenery: { 'grass, wind, flowers': 'All of it is busy being a meadow.' },
  });
  entities.add('goat', {
    name: 'goat',
    description: 'She has eaten the sign that said what not to feed her. She is gazing over the wall at the apples.',
    gender: 'female',
    tamable: true,
    favoriteGifts: ['apple'],
    aiRoutine: {
      schedule: [
        { time: 6, location: 'meadow', behaviors: ['eating the view'] },
        { time: 20, location: 'orchard', behaviors: ['pretending to be a tree'] },
      ],
    },
    dialogue: { greeting: '"Meh," says the goat. It is her view on most things.' },
  });

  rooms.add('quarry', {
    name: 'Quarry',
    description:
      'Somebody has taken a large bite out of the hill, and left flints all over the plate for you to gather. The ' +
      'mouth of a mine yawns to the north. The cliff path is back east.',
    outdoors: true,
    exits: { east: 'cliff_path', north: 'mine' },
    gatheringResources: { gather: { materials: ['flint'], maxUses: 10 } },
    scenery: { 'hill, rock, rocks': 'Chalk, mostly.', 'mine, mouth': 'It is catching. You yawn too. It looks dark.' },
  });
  rooms.add('mine', {
    name: 'Old Mine',
    description:
      'Your light comes back at you from a hundred places: a seam of quartz runs along the wall, ready for anyone ' +
      'with a pickaxe to mine. The pit props creak to one another. Daylight, if there is any, is south.',
    dark: true,
    exits: { south: 'quarry' },
    gatheringResources: { mine: { materials: ['quartz'], maxUses: 3, tool: 'pickaxe' } },
    scenery: {
      'seam, wall': 'As clear as water, and a good deal harder to get into a bucket.',
      'props, pit props': 'They have been under a lot of pressure lately.',
    },
  });
}
