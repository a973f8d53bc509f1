import type { AdventureMod } from 'modloom/games/adventure';

const OPENING =
  'LANTERN HOLLOW\nYou have come for a quiet week with your Aunt Maud, who keeps the lighthouse. She was to meet you at ' +
  'the gate. There is nobody at the gate but a mailbox, with its flag up.\n(Try "open mailbox". "help" lists what you ' +
  'can type, and "hint" gives a nudge.)';

const ENDING =
  'Out in the bay the Second Helping stops going round, wobbles a little, and steers for the harbour. By midnight ' +
  'every kettle in Lantern Hollow is singing. The smith weeps, the captain makes a speech, and Mrs Oddment gives you a ' +
  'cup at very nearly cost.\nIn the morning there is a postcard of a volcano. "Saw the light from here," it says. ' +
  '"Bit to the left. Back Tuesday."';

/** The steps of the quest. Each has a plain last hint, so that nobody stays stuck. */
export function addQuest(mod: AdventureMod): void {
  const { content, game } = mod;
  const { goals } = content;
  const flagged = (name: string) => (): boolean => game.flag(name) === true;
  const got = (part: string) => (): boolean => game.has(part) || game.flag(`fitted ${part}`) === true;
  const after = ['letter'];

  mod.on('opening', () => OPENING);
  goals.add('letter', {
    name: 'Find out where Aunt Maud has gone',
    points: 5,
    reached: flagged('briefed'),
    hints: ['The mailbox has its flag up.', 'Open the mailbox, and read the letter.'],
  });
  goals.add('cottage', {
    name: 'Get into the cottage',
    points: 5,
    after,
    reached: () => game.here() === 'kitchen',
    hints: ['The letter says who has the key.', 'Examine the gnome at the gate, take the door key, and go east.'],
  });
  goals.add('matches', {
    name: 'Find the matches',
    points: 10,
    after,
    reached: got('matches'),
    hints: [
      'They are in the cellar, and you will need a light.',
      'The shop sells a lantern, but a torch is free: the pinewood is west of the orchard.',
      'In the pinewood: gather stick, gather resin, craft torch. Then go down from the kitchen, and take the matches.',
    ],
  });
  goals.add('wick', {
    name: 'Make a wick',
    points: 10,
    after,
    reached: got('wick'),
    hints: ['Flax grows in the meadow, north of the orchard.', 'Harvest flax three times, then craft wick.'],
  });
  goals.add('goose', {
    name: 'Get past the goose',
    points: 10,
    after,
    reached: flagged('toll'),
    hints: [
      'It is on the bridge, north of the green. The noticeboard knows its price.',
      'Pick an apple in the orchard and give it to the goose. Or attack it with the umbrella from the attic.',
    ],
  });
  goals.add('key', {
    name: 'Get the lighthouse key',
    points: 15,
    after,
    reached: flagged('uniform'),
    hints: [
      'Ask Captain Brine about the key. She is at the harbour by day, and at the inn from 8 at night.',
      'A crab has her hat, in the cave north of the beach. Take a light, and a weapon or a grander hat.',
      'Give the crab the jelly mould from the cellar, or attack it. Then give the hat to the captain.',
    ],
  });
  goals.add('lens', {
    name: 'Have a lens made',
    points: 15,
    after,
    reached: got('lens'),
    hints: [
      'The smith can grind one from quartz.',
      'The mine is north of the quarry. Take a light, and a pickaxe: buy one, or craft it from 3 flints and 2 sticks.',
      'Mine quartz, and give it to the smith. He is in the smithy by day, and at the inn from 6.',
    ],
  });
  goals.add('oil', {
    name: 'Buy some oil',
    points: 10,
    after,
    reached: got('oil'),
    hints: [
      'Mrs Oddment sells it, and buys nearly anything. She is in the shop by day, and at the inn from 7.',
      'Gather shells on the beach, sell them to her, and buy oil. There are more each day.',
    ],
  });
  goals.add('light', {
    name: 'Light the lighthouse',
    points: 20,
    after,
    reached: flagged('shining'),
    hints: [
      'The lighthouse is at the north end of the cliff path. Bring the wick, the oil, the lens and the matches.',
      'At the top, put each part in the lamp, wait until evening, and light the lamp.',
    ],
    ending: ENDING,
  });
}
