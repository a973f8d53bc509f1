import type { AdventureMod } from 'modloom/games/adventure';

const LETTER = [
  'Dear Relation,',
  'I have gone on holiday and shall be back on Tuesday. I have not decided which.',
  'The lighthouse has gone out. The ship with the village’s tea has been going round the bay for nine days, and ' +
    'people are starting to drink nettles. The lamp wants a WICK, some OIL and a LENS, and then a MATCH, after dusk.',
  'Captain Brine has the lighthouse key. The gnome has mine. See my notebook, and do not reason with the goose.',
  'Your loving aunt, Maud (Keeper)',
].join('\n');

/** Aunt Maud's house. The way south from its gate is left free for the rooms of mods. */
export function addHouse({ content: { rooms, items }, game }: AdventureMod): void {
  rooms.add('west_of_house', {
    name: "Aunt Maud's Gate",
    description:
      'Your aunt’s cottage leans a little to the east of here, as if listening for the kettle. A gnome fishes in the ' +
      'flower bed. The lane climbs north to the village, and apple trees crowd the wall to the west. Far off on the ' +
      'headland stands a lighthouse, not lighting anything.',
    outdoors: true,
    exits: { north: 'green', east: 'kitchen', west: 'orchard' },
    items: ['mailbox', 'gnome'],
    hiddenItems: ['door_key'],
    scenery: {
      'cottage, house, door, front door': 'Thatched, crooked and fond of you. Its door is to the east.',
      'gate, wall, lane': 'The gate keeps nothing in and nothing out, but it squeaks with conviction.',
      'flower bed, flowers, bed': 'Marigolds, planted in rows by somebody who expects to be obeyed.',
      'lighthouse, headland': 'It is a long way north, and as dark as the inside of a boot.',
      'apple trees, trees': 'The orchard is to the west.',
    },
  });
  items.add('mailbox', {
    name: 'mailbox',
    aliases: ['mail box', 'letterbox', 'postbox', 'box', 'flag', 'snail'],
    description: 'It is painted like a lighthouse. A snail has been in it since spring, awaiting collection.',
    takeable: false,
    container: true,
    openable: true,
    contents: ['letter'],
  });
  items.add('letter', {
    name: 'letter',
    aliases: ['mail', 'post', 'envelope'],
    description: 'It is addressed to you, in handwriting that goes through the paper.',
    encumbrance: 0,
    readable: { lore: LETTER },
    respond: ({ verb }) => {
      if (verb !== 'read' && verb !== 'examine') return undefined;
      game.setFlag('briefed', true);
      return LETTER;
    },
  });
  items.add('gnome', {
    name: 'gnome',
    aliases: ['garden gnome', 'fishing rod', 'rod'],
    description: 'He has fished this flower bed for thirty years, and feels that today could be the day.',
    scenery: true,
    respond: () =>
      game.search().includes('door_key')
        ? 'You tip the gnome back. He has been sitting on a door key, and looks relieved.'
        : undefined,
  });
  items.add('door_key', {
    name: 'door key',
    description: 'Its label says NOT THE KEY TO THE COTTAGE. Your aunt takes security seriously.',
    encumbrance: 0,
  });

  rooms.add('kitchen', {
    name: 'Kitchen',
    aliases: ['cottage', 'house'],
    description:
      'Everything here has its own hook, and a label on the hook. The stove is cold and the tea caddy is empty. A ' +
      'ladder goes up to the attic, steps go down to the cellar, and the door is to the west.',
    locked: true,
    key: 'door_key',
    exits: { west: 'west_of_house', up: 'attic', down: 'cellar' },
    items: ['notebook', 'knife-kitchen', 'jar'],
    scenery: {
      'hook, hooks, label, labels': 'One hook is labelled SPARE HOOK. Another says MATCHES: SEE CELLAR.',
      'stove, kettle': 'With no tea to make, it has lost its sense of purpose.',
      'caddy, tea caddy': 'Somebody has licked it.',
      'ladder, steps': 'Labelled UP and DOWN, in that order.',
    },
  });
  items.add('notebook', {
    name: 'notebook',
    aliases: ['book', 'notes'],
    description: 'KEEPING: A METHOD, by Maud. It is meant to be read.',
    encumbrance: 0,
    readable: {
      lore: [
        'TORCH. Resin on a stick. Both are in the pinewood, past the orchard.',
        'WICK. Three lengths of flax, from the meadow.',
        'LENS. Take quartz to the smith. Quartz is in the mine, and wants a pickaxe: three flints, two sticks.',
        'OIL. From the shop. She will not give credit. She will buy shells, jam and nearly anything.',
        'MATCHES. In the cellar, since that is where it is darkest.',
        '(Type "recipes" to see what you can make, and "craft torch" to make one.)',
      ].join('\n'),
    },
  });

  rooms.add('attic', {
    name: 'Attic',
    description:
      'Forty years of things that might come in useful are waiting here for their moment. A round window looks out ' +
      'to sea. The ladder leads down.',
    exits: { down: 'kitchen' },
    items: ['trunk', 'umbrella'],
    scenery: {
      'window, sea, ship': 'A small ship goes round the bay. As you watch, it goes round again.',
      'things, junk': 'Half a tandem, a box of spare lids, and a stuffed pike that is missing the point.',
      ladder: 'From this end it is labelled DOWN.',
    },
  });
  items.add('trunk', {
    name: 'trunk',
    aliases: ['chest'],
    description: 'It has stickers from every port that your aunt has disapproved of.',
    takeable: false,
    container: true,
    openable: true,
    contents: ['oilskin', 'healing_potion'],
  });
  items.add('umbrella', {
    name: 'umbrella',
    aliases: ['brolly'],
    description: 'It has never been opened, but it has won several arguments.',
    weapon: true,
    damage: 6,
    value: 6,
  });
  items.add('oilskin', {
    name: 'oilskin',
    aliases: ['coat'],
    description: 'A yellow coat, proof against rain, beaks and most criticism.',
    armor: true,
    defense: 2,
    value: 8,
  });

  rooms.add('cellar', {
    name: 'Cellar',
    description:
      'Shelves of chutney run back into the gloom, in order of ferocity. It smells of cold stone. Steps lead up.',
    dark: true,
    exits: { up: 'kitchen' },
    items: ['matches', 'jelly_mould', 'jar'],
    scenery: { 'chutney, shelves, shelf': 'The oldest is ticking. You leave them all where they are.' },
  });
  items.add('matches', {
    name: 'box of matches',
    aliases: ['match', 'matches', 'matchbox'],
    description: 'Keeper’s Specials: for lighthouses only. There are plenty.',
    encumbrance: 0,
  });
  items.add('jelly_mould', {
    name: 'jelly mould',
    aliases: ['mold', 'jelly mold'],
    description: 'Copper, with turrets. Upside down it would make a splendid helmet for somebody low and wide.',
  });
}
