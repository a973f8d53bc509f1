import type { Action } from 'modloom';
import { defineBot } from 'modloom/bot';
import type { Phase, PokerTypes, PokerView } from 'modloom/games/poker';
import { Appraiser } from './appraiser.js';
import { best } from './best.js';
import { lineUps } from './line-up.js';
import { rehearse } from './rehearsal.js';
import { playRound } from './round.js';
import { pick, sellWeakest, shop, useConsumable } from './shopping.js';
import type { Copy, PokerTurn } from './types.js';

/** Plays to win. It knows no joker by name: it has the engine try them, on a copy that holds no secrets. */
export default defineBot<PokerTypes, PokerView, Phase>({
  blinds: (turn) => appraising(turn, arrangeJokers) ?? { name: 'select' },
  round: ({ imagine, random }) =>
    imagine((copy) => {
      const cursed = yieldsToSale(copy) && sellWeakest(copy, Appraiser.of(copy, random));
      const opening = copy.state.consumables.length > 0 && copy.state.handsUsed + copy.state.discardsUsed === 0;
      return cursed || (opening && useConsumable(copy, Appraiser.of(copy, random))) || playRound(copy, random);
    }),
  cashOut: () => ({ name: 'cashOut' }),
  shop: (turn) => appraising(turn, useConsumable, shop) ?? { name: 'nextRound' },
  pack: (turn) => appraising(turn, pick) ?? { name: 'skipPack' },
});

/** The action of the first adviser that has one. */
function appraising(
  { imagine, random }: PokerTurn,
  ...advisers: ((copy: Copy, appraiser: Appraiser) => Action | undefined)[]
): Action | undefined {
  return imagine((copy) => {
    const appraiser = Appraiser.of(copy, random);
    return advisers.reduce<Action | undefined>((action, advise) => action ?? advise(copy, appraiser), undefined);
  });
}

function arrangeJokers(copy: Copy, { script }: Appraiser): Action | undefined {
  const orders = lineUps(copy);
  const order = orders.length > 1 ? best(orders, (ids) => rehearse(copy, script, ids).power) : orders[0];
  const settled = copy.state.jokers.every(({ id }, place) => id === order?.[place]);
  return settled || !order ? undefined : { name: 'rearrange', args: { area: 'jokers', order } };
}

/** Whether the boss debuffs every card until something is sold. */
function yieldsToSale({ state, content }: Copy): boolean {
  const blind = state.blinds[state.at];
  if (!blind || blind.disabled || !content.blinds.resolve(blind.key).itemSold) return false;
  return state.hand.every(({ debuffed }) => debuffed);
}
