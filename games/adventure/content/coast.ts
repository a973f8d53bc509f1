import type { AdventureMod } from 'modloom/games/adventure';

export function addCoast({ content: { rooms, items, entities }, game }: AdventureMod): void {
  rooms.add('cliff_path', {
    name: 'Cliff Path',
    description:
      'The wind comes over the edge and goes through your pockets. A signpost points north to the lighthouse, east to ' +
      'the harbour, west to the quarry and south to the bridge.',
    outdoors: true,
    exits: { south: 'bridge', north: 'headland', east: 'harbour', west: 'quarry' },
    scenery: {
      'signpost, sign': 'A fifth arm points over the cliff, and says NO.',
      'cliff, edge, sea': 'The sea is a long way down, and welcome to stay there.',
    },
  });
  rooms.add('harbour', {
    name: 'Harbour',
    aliases: ['harbor', 'quay'],
    description:
      'The quay has been swept, and a row of teacups set out along it in hope. Out in the bay a ship is going round ' +
      'and round. The beach is north, and the cliff path west. A slate hangs on the harbourmaster’s hut.',
    outdoors: true,
    exits: { west: 'cliff_path', north: 'beach' },
    scenery: {
      'ship, bay, sea': 'The Second Helping, nine days out of patience. She is signalling, and it is not polite.',
      'teacups, cups, quay': 'They are arranged by seniority.',
      'slate, hut': 'CAPTAIN BRINE: here 7 in the morning till 8 at night. Otherwise at the inn, on manoeuvres.',
    },
  });
  rooms.add('beach', {
    name: 'Shingle Beach',
    description:
      'The sea keeps bringing things in to show you and then taking them away again. There are shells to gather. ' +
      'Small sideways tracks lead north into a cave, and the harbour is south.',
    outdoors: true,
    exits: { south: 'harbour', north: 'sea_cave' },
    gatheringResources: { gather: { materials: ['shell'], maxUses: 6 } },
    scenery: {
      tracks: 'They were made by somebody with eight legs and a swagger.',
      'sea, waves, shingle': 'Wet, on the whole.',
      cave: 'It is dark in there, and something is clicking.',
    },
  });

  const hatted = (): boolean => game.flag('outdressed') !== true;
  rooms.add('sea_cave', {
    name: 'Sea Cave',
    description:
      'Green light wobbles on the roof. Several dozen winkles have been drawn up in ranks beside a rock pool, and are ' +
      'waiting to be dismissed. The beach is south.',
    dark: true,
    exits: { south: 'beach' },
    hiddenItems: ['pearl'],
    respond: ({ object, objectText }) =>
      !object && /\bhat$/.test(objectText) && hatted() && !game.isDark() && game.characters().includes('crab')
        ? { success: false, message: 'The crab holds the hat on with one claw, and shows you the other.' }
        : undefined,
    scenery: {
      'winkles, winkle, ranks': 'Morale is low.',
      'pool, rock pool': 'Something may be glinting in it. It would be worth a search.',
    },
  });

  entities.add('crab', {
    name: 'crab',
    aliases: ['admiral'],
    description:
      'It is as wide as a tea tray, and wears the captain’s hat. It would part with it only for a grander one.',
    describe: () => (hatted() ? undefined : 'It wears a copper crown with turrets, and has promoted itself to king.'),
    currentLocation: 'sea_cave',
    health: 24,
    damage: 6,
    defense: 1,
    dialogue: {
      greeting: 'The crab looks you up and down, on stalks, and finds your headgear wanting. "Click," it sneers.',
    },
    respond: ({ verb, object }) => {
      if (verb === 'attack') game.setHostile('crab', true);
      if (verb !== 'give' || object?.kind !== 'item') return undefined;
      if (object.id !== 'jelly_mould' || !game.remove('jelly_mould')) {
        return {
          success: false,
          message: 'The crab tries it on, consults the rock pool, and hands it back. Not grand enough.',
        };
      }
      game.setFlag('outdressed', true);
      game.setHostile('crab', false);
      game.give('hat');
      return 'The crab sees the turrets, and trembles. It lowers the mould on to its head, and passes you the hat like an old sock.';
    },
    defeated: () => {
      if (!hatted()) return 'The crab abdicates, sideways.';
      game.give('hat');
      return 'The crab surrenders its hat to you, and retires from public life, sideways.';
    },
  });
  items.add('hat', {
    name: 'captain’s hat',
    aliases: ['hat', 'cap'],
    description: 'It has a gold anchor on the front, and a little seaweed in the lining. Captain Brine will want it.',
  });
  items.add('pearl', {
    name: 'pearl',
    description: 'An oyster’s way of coping. Mrs Oddment would pay well for it.',
    value: 30,
    encumbrance: 0,
  });
}
