import type { PokerMod } from 'modloom/games/poker';
import { favouriteHand } from './gifts.js';

const SUIT_BOSSES = [
  ['bl_club', 'The Club', 'C', 80],
  ['bl_goad', 'The Goad', 'S', 320],
  ['bl_window', 'The Window', 'D', 40],
  ['bl_head', 'The Head', 'H', 280],
] as const;

export function addBlinds(mod: PokerMod): void {
  const { blinds } = mod.content;
  blinds.add('bl_small', { name: 'Small Blind', slot: 'small', scale: 1, reward: 3, art: { hue: 215 } });
  blinds.add('bl_big', { name: 'Big Blind', slot: 'big', scale: 1.5, reward: 4, art: { hue: 38 } });
  for (const [key, name, suit, hue] of SUIT_BOSSES) {
    blinds.add(key, {
      name,
      text: '{suit} are debuffed',
      art: { hue },
      values: { suit },
      debuffs: ({ game, card, values }) => game.isSuit(card, values.suit),
    });
  }
  blinds.add('bl_plant', {
    name: 'The Plant',
    text: 'Face cards are debuffed',
    minAnte: 4,
    debuffs: ({ game, card }) => game.isFace(card),
  });
  blinds.add('bl_pillar', {
    name: 'The Pillar',
    text: 'Any card you have already played in this ante is debuffed',
    debuffs: ({ card }) => card.playedThisAnte,
  });

  blinds.add('bl_house', {
    name: 'The House',
    text: 'Your opening cards come face down',
    minAnte: 2,
    hides: ({ signal }) => signal === 'first',
  });
  blinds.add('bl_fish', {
    name: 'The Fish',
    text: 'The cards that replace a play come face down',
    minAnte: 2,
    hides: ({ signal }) => signal === 'play',
  });
  blinds.add('bl_mark', {
    name: 'The Mark',
    text: 'Face cards come face down',
    minAnte: 2,
    hides: ({ game, card }) => game.isFace(card),
  });
  blinds.add('bl_wheel', {
    name: 'The Wheel',
    text: 'A card comes face down {luck} time in {odds}',
    minAnte: 2,
    values: { odds: 7 },
    hides: ({ game, values }) => game.chance('wheel', values.odds),
  });

  blinds.add('bl_wall', {
    name: 'The Wall',
    text: 'Needs twice the score of other bosses',
    minAnte: 2,
    scale: 4,
    disabledScale: 2,
  });
  blinds.add('bl_water', { name: 'The Water', text: 'You get no discards', minAnte: 2, caps: { discards: 0 } });
  blinds.add('bl_needle', {
    name: 'The Needle',
    text: 'You get a single hand',
    minAnte: 2,
    scale: 1,
    caps: { hands: 1 },
  });
  blinds.add('bl_manacle', { name: 'The Manacle', text: '{handSize} hand size', rules: { handSize: -1 } });
  blinds.add('bl_serpent', {
    name: 'The Serpent',
    text: 'Each play or discard deals {fixedDeal} cards, however many it used',
    minAnte: 5,
    rules: { fixedDeal: 3 },
  });

  blinds.add('bl_psychic', {
    name: 'The Psychic',
    text: 'A play of fewer than {cards} cards scores nothing',
    values: { cards: 5 },
    forbids: ({ play, values }) => play.cards.length < values.cards,
  });
  blinds.add('bl_eye', {
    name: 'The Eye',
    text: 'Each kind of hand scores only once',
    minAnte: 3,
    forbids: ({ play, self }) => play.hand in self.memory,
    afterScoring: ({ play, self }) => {
      self.memory[play.hand] = 1;
    },
  });
  blinds.add('bl_mouth', {
    name: 'The Mouth',
    text: 'Only the kind of hand that you play first can score',
    minAnte: 2,
    memory: { hand: '' },
    forbids: ({ play, memory }) => memory.hand !== '' && memory.hand !== play.hand,
    afterScoring: ({ play, memory }) => {
      memory.hand ||= play.hand;
    },
  });

  blinds.add('bl_hook', {
    name: 'The Hook',
    text: 'Each play costs you {cards} random cards from your hand',
    values: { cards: 2 },
    cardsPlayed: ({ game, values }) => {
      let kept = game.state.hand;
      for (let taken = 0; taken < values.cards; taken++) {
        const victim = game.pickItem('hook', kept);
        kept = kept.filter((card) => card !== victim);
      }
      game.discard(game.state.hand.filter((card) => !kept.includes(card)));
    },
  });
  blinds.add('bl_tooth', {
    name: 'The Tooth',
    text: 'Each card you play costs ${money}',
    minAnte: 3,
    values: { money: 1 },
    cardsPlayed: ({ cards, values }) => ({ money: -values.money * cards.length }),
  });
  // Settled as the ante begins, so that an Ox which is rerolled into wants the same hand.
  const favourite = mod.storage.run('favourite-hand', { default: 'high_card' });
  mod.on('roundEnded', ({ blind }) => {
    if (blind.slot === 'boss') favourite.value = favouriteHand(mod.game) ?? favourite.value;
  });
  blinds.add('bl_ox', {
    name: 'The Ox',
    text: 'Play a {hand} and your money becomes $0',
    minAnte: 6,
    memory: { hand: 'high_card' },
    created: ({ memory }) => {
      memory.hand = favourite.value;
    },
    beforeScoring: ({ game, play, memory }) => (play.hand === memory.hand ? { money: -game.state.money } : undefined),
  });
  blinds.add('bl_arm', {
    name: 'The Arm',
    text: 'Each hand you play loses a level',
    minAnte: 2,
    beforeScoring: ({ game, play }) => {
      if (game.record(play.hand).level <= 1) return undefined;
      game.levelUp(play.hand, -1);
      return { message: 'Level down' };
    },
  });
  blinds.add('bl_flint', {
    name: 'The Flint',
    text: 'Hands start from half their Chips and Mult',
    minAnte: 2,
    scoringStarted: ({ game: { state } }) => {
      const half = (value: unknown): number => Math.round(Number(value) / 2);
      state.tally = { chips: half(state.tally?.chips), mult: Math.max(1, half(state.tally?.mult)) };
      return { message: 'Halved' };
    },
  });
  addShowdowns(mod);
}

function addShowdowns({ content: { blinds } }: PokerMod): void {
  const showdown = { showdown: true, reward: 8 };
  blinds.add('bl_final_vessel', {
    ...showdown,
    name: 'Violet Vessel',
    text: 'Needs three times the score of other bosses',
    art: { hue: 255 },
    scale: 6,
    disabledScale: 2,
  });
  blinds.add('bl_final_acorn', {
    ...showdown,
    name: 'Amber Acorn',
    text: 'Your jokers are mixed up and turned over',
    art: { hue: 38 },
    blindSelected: ({ game }) => {
      const shuffles = game.state.jokers.length > 1 ? 3 : 0;
      for (let times = 0; times < shuffles; times++) game.state.jokers = game.shuffled('aajk', game.state.jokers);
      for (const joker of game.state.jokers) game.conceal(joker);
    },
  });
  blinds.add('bl_final_leaf', {
    ...showdown,
    name: 'Verdant Leaf',
    text: 'Every card is debuffed. Sell a joker to lift it',
    art: { hue: 150 },
    debuffs: () => true,
    itemSold: ({ game, item }) => {
      if (item.type === 'joker') game.disableBoss();
    },
  });
  blinds.add('bl_final_heart', {
    ...showdown,
    name: 'Crimson Heart',
    text: 'A different joker sits out each hand',
    art: { hue: 0 },
    memory: { chosenFor: -1 },
    handDealt: ({ game, memory }) => {
      const { jokers, handsUsed } = game.state;
      if (memory.chosenFor === handsUsed) return;
      memory.chosenFor = handsUsed;
      const victim = game.pickItem(
        'crimson_heart',
        jokers.filter(({ debuffed }) => !debuffed || jokers.length < 2),
      );
      for (const joker of jokers) if (joker !== victim) game.debuff(joker, false);
      if (victim) game.debuff(victim, true);
    },
  });
  blinds.add('bl_final_bell', {
    ...showdown,
    name: 'Cerulean Bell',
    text: 'One card of its choosing must be in each play or discard',
    art: { hue: 203 },
    handDealt: ({ game }) => {
      game.state.forced ??= game.pickItem('cerulean_bell', game.state.hand)?.id;
    },
  });
}
