import type { AdventureMod, EntityInput } from 'modloom/games/adventure';

/** A working day that ends at the inn, where all business can still be done. */
function day(location: string, work: string, until: number, leisure: string): EntityInput['aiRoutine'] {
  return {
    schedule: [
      { time: 7, location, behaviors: [work] },
      { time: until, location: 'inn', behaviors: [leisure] },
      { time: 23, location: 'inn', behaviors: ['dozing by the fire'] },
    ],
  };
}

export function addVillagers(mod: AdventureMod): void {
  for (const add of [addTraders, addSmith, addCaptain]) add(mod);
}

function addTraders({ content: { entities } }: AdventureMod): void {
  entities.add('shopkeeper', {
    name: 'Mrs Oddment',
    article: '',
    aliases: ['shopkeeper', 'woman'],
    gender: 'female',
    description: 'She has a pencil behind each ear, and has already priced your shoes.',
    merchant: true,
    inventory: ['lantern'],
    favoriteGifts: ['jam-black', 'jam-rose'],
    aiRoutine: day('shop', 'dusting the gap where the tea was', 19, 'selling things out of her handbag'),
    dialogue: {
      greeting: '"If it’s tea, no. If it’s anything else, I buy and I sell."',
      topics: {
        oil: '"Best lamp oil, sixteen coins. For the lighthouse? For the good of us all? Bless you. Sixteen coins."',
        money: {
          aliases: ['coins', 'credit', 'shells', 'selling', 'work'],
          reply:
            '"Bring me shells off the beach, or apples, or jam. I pay half what they’re worth, and I pay it gladly."',
        },
        tea: '"I’ve been selling hot water with a picture of a leaf. It isn’t the same."',
        maud: { aliases: ['aunt'], reply: '"She bought a bucket and spade and a book on volcanoes. I didn’t ask."' },
        lighthouse: {
          aliases: ['lamp', 'wick', 'lens'],
          reply: '"Oil I have. Wicks you plait. Lenses, ask the smith."',
        },
      },
    },
  });
  entities.add('innkeeper', {
    name: 'Mr Dregs',
    article: '',
    aliases: ['innkeeper', 'landlord'],
    gender: 'male',
    description: 'A long, damp man, who has been polishing the same mug since the tea ran out. It is getting thin.',
    currentLocation: 'inn',
    merchant: true,
    favoriteGifts: ['herb'],
    dialogue: {
      greeting: '"Welcome to the Herring. There’s buns, there’s nettle tea, and there’s gossip. I’d have the gossip."',
      topics: {
        gossip: {
          aliases: ['news', 'hat'],
          reply: '"They say there’s a crab in the sea cave giving orders. In a hat."',
        },
        goose: '"It came for a weekend, four years ago. A bun gets you past. So does an umbrella, if you’re brisk."',
        crab: '"Vain, crabs. Show one a grander hat and it’ll drop the first. Your aunt had a copper thing, with turrets."',
        tea: { aliases: ['nettles', 'ship'], reply: '"Nine days. I saw the vicar sniffing a brown cardigan."' },
        maud: {
          aliases: ['aunt'],
          reply: '"Forty years she kept that light. Then she said she’d like to see a dark."',
        },
        lighthouse: { aliases: ['lamp'], reply: '"North over the bridge, and keep on till you run out of land."' },
      },
    },
  });
}

function addSmith({ content: { entities }, game }: AdventureMod): void {
  function grind(): string {
    if (game.has('lens') || game.achieved('lens')) return '"One lens to a lighthouse. Any more is showing off."';
    if (!game.remove('quartz')) {
      return '"Bring me quartz and I’ll grind you a lens for nothing. It’s in the mine, past the quarry. Take a light."';
    }
    game.give('lens');
    return (
      'The smith takes the quartz, fetches a little wheel from his apron, and hums for a while. "There," he whispers, ' +
      'and hands you a lens as clear as a dewdrop and as big as a dinner plate.'
    );
  }
  entities.add('smith', {
    name: 'Tiny Clinker',
    article: '',
    aliases: ['smith', 'blacksmith'],
    gender: 'male',
    description: 'He is the size of a wardrobe, and speaks softly so as not to startle the iron.',
    health: 80,
    merchant: true,
    favoriteGifts: ['bun'],
    aiRoutine: day('smithy', 'making another horseshoe', 18, 'losing at dominoes to be kind'),
    respond: ({ verb, object }) => (verb === 'give' && object?.id === 'quartz' ? grind() : undefined),
    dialogue: {
      greeting: '"Hello," whispers the smith. "You haven’t come about a horse? No. A lens, then, I expect."',
      topics: {
        lens: { aliases: ['quartz', 'lighthouse', 'lamp', 'mine'], reply: grind },
        pickaxe: '"I can sell you one. Or three flints and two sticks will make one, and I shan’t be hurt."',
        horse: { aliases: ['horseshoes'], reply: '"I saw one once," he says, and has to look out of the window.' },
        tea: '"I tried quenching a horseshoe in the pot, for the colour. It was not bad."',
      },
    },
  });
}

function addCaptain({ content: { entities }, game }: AdventureMod): void {
  function askForKey(): string {
    if (game.achieved('key')) return '"You have the key, and I have my hat. The Navy never ran better."';
    if (!game.remove('hat')) {
      return (
        '"I can’t issue a key out of uniform. A crab made off with my hat, into the sea cave north of the beach. ' +
        'Fetch it, and take a light."'
      );
    }
    game.give('lighthouse_key');
    game.setFlag('uniform', true);
    return 'The captain wrings out the hat, puts it on, and grows two inches. "Issued," she says, and hands you the lighthouse key.';
  }
  entities.add('captain', {
    name: 'Captain Brine',
    article: '',
    aliases: ['harbourmaster', 'harbormaster'],
    gender: 'female',
    description: 'The harbourmaster is small and weathered, like a good bollard.',
    favoriteGifts: ['shell'],
    aiRoutine: day('harbour', 'shouting advice at the ship', 20, 'explaining a battle with the cruets'),
    respond: ({ verb, object }) => (verb === 'give' && object?.id === 'hat' ? askForKey() : undefined),
    dialogue: {
      greeting: '"Maud’s relation! You’ll be wanting the key. Ask me about it, properly, through channels."',
      topics: {
        key: { aliases: ['hat', 'lighthouse', 'lighthouse key', 'cave'], reply: askForKey },
        crab: '"It can be beaten, with a stout umbrella. Or outdressed: it only wants to look important."',
        ship: {
          aliases: ['tea'],
          reply:
            '"She can only cross the bar on the night tide, and not without the light. They’re getting very dizzy."',
        },
        maud: { aliases: ['aunt'], reply: '"Finest keeper on this coast. Fog used to go round."' },
      },
    },
  });
}
