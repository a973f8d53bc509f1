import type { LanesMod } from 'modloom/games/lanes';

/** Each is written as a string of card ids. */
const DECKS = {
  hearthside: [
    'Hearthside',
    'cinder-pup lamplighter spark-thrower bellows-imp ash-phoenix hungry-furnace kiln-boar solara',
  ],
  'high-water': [
    'High Water',
    'puddle-hopper periscope-crab ferry-otter pearl-diver undertow-eel rain-caller mirror-koi harbour-walrus',
  ],
  overgrowth: [
    'Overgrowth',
    'acorn-scout honey-keeper hedge-warden seed-sower creeping-ivy orchard-bear toadstool-ring first-oak',
  ],
  crosswinds: ['Crosswinds', 'paper-kite tumbleweed post-pigeon weathercock hush-owl cliff-hawk wind-piper cloud-ram'],
  bedrock: [
    'Bedrock',
    'pebble-guard cairn-builder keystone-mason quarry-mole whetstone-smith toll-troll rampart-golem slate-tortoise',
  ],
} as const;

export function addDecks({ content: { decks } }: LanesMod): void {
  for (const [id, [name, cards]] of Object.entries(DECKS)) decks.add(id, { name, cards: cards.split(' ') });
}
