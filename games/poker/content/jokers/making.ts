import type { PokerMod } from 'modloom/games/poker';
import { giveConsumable, giveJokers } from '../gifts.js';

/** Jokers that bring new cards. */
export function addMakingJokers({ content: { jokers } }: PokerMod): void {
  jokers.add('j_marble', {
    name: 'Marble Joker',
    text: 'Slips a Stone Card into your deck as each blind begins',
    order: 24,
    rarity: 'uncommon',
    cost: 6,
    blindSelected: ({ game }) => {
      game.add(game.makeCard({ ...game.rollFace('marb_fr'), enhancement: 'm_stone' }));
      return { message: '+1 Stone' };
    },
  });
  jokers.add('j_certificate', {
    name: 'Certificate',
    text: 'Deals you a new card with a seal as each round begins',
    order: 112,
    rarity: 'uncommon',
    cost: 6,
    roundStarted: ({ game }) => {
      game.add(game.makeCard({ ...game.rollFace('cert_fr'), seal: game.rollSeal('certsl') }), 'hand');
      return { message: '+1 Card' };
    },
  });
  jokers.add('j_dna', {
    name: 'DNA',
    text: 'Open a round by playing a single card, and a copy of it joins your hand for good',
    order: 51,
    rarity: 'rare',
    cost: 8,
    beforeScoring: ({ game, play: { cards } }) => {
      if (game.state.handsUsed > 0 || cards.length > 1 || !cards[0]) return undefined;
      game.add(game.copy(cards[0]), 'hand');
      return { message: 'Copied' };
    },
  });
  jokers.add('j_sixth_sense', {
    name: 'Sixth Sense',
    text: 'Open a round by playing a single 6 to trade it for a Spectral card',
    order: 54,
    rarity: 'uncommon',
    cost: 6,
    copyable: false,
    destroysScored: ({ game, play, card }) => {
      if (game.state.handsUsed > 0 || play.cards.length > 1 || game.rankOf(card) !== '6') return false;
      giveConsumable(game, 'Spectral', 'sixth');
      return true;
    },
  });
  jokers.add('j_8_ball', {
    name: '8 Ball',
    text: 'A scored 8 brings a Tarot {luck} time in {odds}',
    order: 26,
    cost: 5,
    values: { odds: 4 },
    cardScored: ({ game, card, values }) =>
      game.rankOf(card) === '8' && game.room('consumables') > 0 && game.chance('8ball', values.odds)
        ? giveConsumable(game, 'Tarot', '8ba')
        : undefined,
  });
  jokers.add('j_superposition', {
    name: 'Superposition',
    text: 'A Straight with an Ace in it brings a Tarot',
    order: 59,
    cost: 4,
    handScored: ({ game, play }) =>
      play.contains('straight') && play.scoring.some((card) => game.rankOf(card) === 'A')
        ? giveConsumable(game, 'Tarot', 'sup')
        : undefined,
  });
  jokers.add('j_seance', {
    name: 'Seance',
    text: 'A {hand} brings a Spectral card',
    order: 66,
    rarity: 'uncommon',
    cost: 6,
    values: { hand: 'straight_flush' },
    handScored: ({ game, play, values }) =>
      play.contains(values.hand) ? giveConsumable(game, 'Spectral', 'sea') : undefined,
  });
  jokers.add('j_vagabond', {
    name: 'Vagabond',
    text: 'Each play brings a Tarot while you hold at most ${most}',
    order: 71,
    rarity: 'rare',
    cost: 8,
    values: { most: 4 },
    memory: { held: 0 },
    cardsPlayed: ({ game, memory }) => {
      memory.held = game.state.money;
    },
    // What the hand earns comes too late to count against it, but what a boss takes counts.
    handScored: ({ game, values, memory }) =>
      Math.min(memory.held, game.state.money) <= values.most ? giveConsumable(game, 'Tarot', 'vag') : undefined,
  });
  jokers.add('j_hallucination', {
    name: 'Hallucination',
    text: 'Opening a pack brings a Tarot {luck} time in {odds}',
    order: 85,
    cost: 4,
    values: { odds: 2 },
    packOpened: ({ game, values }) =>
      game.room('consumables') > 0 && game.chance(`halu${game.state.ante}`, values.odds)
        ? giveConsumable(game, 'Tarot', 'hal')
        : undefined,
  });
  jokers.add('j_cartomancer', {
    name: 'Cartomancer',
    text: 'Brings a Tarot as each blind begins',
    order: 142,
    rarity: 'uncommon',
    cost: 6,
    blindSelected: ({ game }) => giveConsumable(game, 'Tarot', 'car'),
  });
  jokers.add('j_riff_raff', {
    name: 'Riff-raff',
    text: 'Brings {count} common jokers as each blind begins, as far as you have room',
    order: 67,
    cost: 6,
    values: { count: 2 },
    blindSelected: ({ game, values }) => giveJokers(game, values.count, 'rif', 'common'),
  });
  jokers.add('j_perkeo', {
    name: 'Perkeo',
    text: 'As you leave the shop, one of your consumables gets a Negative twin',
    order: 150,
    rarity: 'legendary',
    cost: 20,
    shopLeft: ({ game }) => {
      const model = game.pickItem('perkeo', game.state.consumables);
      if (!model) return undefined;
      game.add({ ...game.copy(model), edition: 'e_negative' });
      return { message: 'Copied' };
    },
  });
}
