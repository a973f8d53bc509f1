import type { PokerMod } from 'modloom/games/poker';

/** What the fields of a joker do not tell about it. */
const ATTRIBUTES = {
  chips: 'banner',
  mult: 'misprint supernova raised_fist',
  economy: 'to_the_moon credit_card chaos astronomer egg gift',
  scaling: 'ceremonial hiker rocket egg',
  suit: 'rough_gem bloodstone arrowhead onyx_agate blackboard flower_pot seeing_double smeared',
  rank: 'fibonacci even_steven odd_todd scholar walkie_talkie triboulet baron shoot_the_moon hack wee hit_the_road cloud_9 8_ball sixth_sense superposition',
  face: 'scary_face smiley photograph midas_mask sock_and_buskin business reserved_parking faceless pareidolia ride_the_bus caino',
  hand: 'runner trousers obelisk supernova space burnt card_sharp seance four_fingers shortcut',
  making:
    'marble certificate dna sixth_sense 8_ball superposition seance vagabond hallucination cartomancer riff_raff perkeo invisible diet_cola',
  destroying: 'ceremonial madness sixth_sense trading',
  food: 'gros_michel cavendish ice_cream popcorn ramen turtle_bean selzer diet_cola egg',
  boss: 'luchador chicot matador',
};

/** The chances and attributes that `game.poll` goes by, and its `print`. */
export function addPolling(mod: PokerMod): void {
  const { pollTypes, jokers } = mod.content;
  pollTypes.add('editions', { name: 'Editions', chance: 0.04, oneDraw: true });
  pollTypes.add('enhancements', { name: 'Enhancements', chance: 0.4 });
  pollTypes.add('seals', { name: 'Seals', chance: 0.02 });

  const byJoker = new Map<string, string[]>();
  for (const [attribute, names] of Object.entries(ATTRIBUTES)) {
    for (const name of names.split(' ')) byJoker.set(name, [...(byJoker.get(name) ?? []), attribute]);
  }
  for (const [name, attributes] of byJoker) jokers.modify(`j_${name}`, { attributes });

  mod.on('pollPrinted', ({ types, odds, key }) => {
    const pool = odds.map((entry) => `${entry.key} ${(entry.share * 100).toFixed(1)}%`).join(', ');
    mod.log.info(`A poll of ${types.join(' and ') || 'no type'} gave ${key ?? 'nothing'}, from: ${pool || 'nothing'}.`);
  });
}
