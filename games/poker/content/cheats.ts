import { refuse } from 'modloom';
import type { PokerMod } from 'modloom/games/poker';

/** Console commands, for trying mods out. */
export function addCheats(mod: PokerMod): void {
  const { commands, content } = mod;
  const idsIn = (kind: { all(): readonly { id: string }[] }) => (): string[] => kind.all().map(({ id }) => id);

  commands.add('seed', { help: 'Shows the seed of this run.', run: () => mod.state.seed });
  commands.add('money', {
    help: 'Sets your money.',
    cheat: true,
    args: { amount: { type: 'integer', min: -1e9, max: 1e9 } },
    run: ({ amount }) => {
      mod.state.money = amount;
      return `You have $${amount}.`;
    },
  });
  commands.add('joker', {
    help: 'Gives you a joker.',
    cheat: true,
    args: {
      id: { type: 'choice', options: idsIn(content.jokers) },
      edition: { type: 'choice', options: idsIn(content.editions), optional: true },
    },
    run: ({ id, edition }) => {
      mod.game.add({ ...mod.game.makeJoker({ key: id }), edition });
      return `Added ${content.jokers.resolve(id).name}.`;
    },
  });
  commands.add('consumable', {
    help: 'Gives you a tarot, planet or other consumable.',
    cheat: true,
    args: { id: { type: 'choice', options: idsIn(content.consumables) } },
    run: ({ id }) => {
      mod.game.add(mod.game.makeConsumable({ key: id }));
      return `Added ${content.consumables.resolve(id).name}.`;
    },
  });
  commands.add('voucher', {
    help: 'Gives you a voucher.',
    cheat: true,
    args: { id: { type: 'choice', options: idsIn(content.vouchers) } },
    run: ({ id }) => {
      mod.game.add(mod.game.makeVoucher(id));
      return `Added ${content.vouchers.resolve(id).name}.`;
    },
  });
  commands.add('level', {
    help: 'Raises a poker hand.',
    cheat: true,
    args: {
      hand: { type: 'choice', options: idsIn(content.hands) },
      by: { type: 'integer', min: -1e6, max: 1e6, default: 1 },
    },
    run: ({ hand, by }) => {
      mod.game.levelUp(hand, by);
      return `${content.hands.resolve(hand).name} is at level ${mod.game.record(hand).level}.`;
    },
  });
  commands.add('ante', {
    help: 'Sets the ante.',
    cheat: true,
    args: { ante: { type: 'integer', min: 0, max: 1000 } },
    run: ({ ante }) => {
      mod.state.ante = ante;
      return `This is ante ${ante}.`;
    },
  });
  commands.add('beat', {
    help: 'Raises your score to the target, so that the next hand wins the round.',
    cheat: true,
    run: () => {
      if (mod.state.phase !== 'round') return refuse('Select a blind first.');
      mod.state.score = mod.state.target;
      return 'Play any hand to win the round.';
    },
  });
}
