// Carrying out one order of a reveal.
import { freePlaces, reveal } from './board.js';
import { givePieces, startBonus } from './bonuses.js';
import { potencyOf, potionFace } from './faces.js';
import type { LanesRun } from './run.js';
import { type Order, type OrderResult, playerAt } from './state.js';
import { tell } from './telling.js';

const KINDS = { card: 'cards', summon: 'cards', potion: 'potions', bonus: 'bonuses' } as const;

export function planOrder(run: LanesRun, order: Order): OrderResult {
  return {
    lane: order.kind === 'bonus' ? null : order.lane,
    boost: 0,
    potency: order.kind === 'potion' ? potencyOf(run, order.seat, order.key) : 0,
    duration: order.kind === 'bonus' ? run.content.bonuses.resolve(order.key).duration : 0,
  };
}

export function applyOrder(run: LanesRun, order: Order, { lane, boost, potency, duration }: OrderResult): void {
  const { seat, key } = order;
  const player = playerAt(run.state, seat);
  strikeOff(run, order);
  switch (order.kind) {
    case 'card': {
      const card = player.hand.find(({ uid }) => uid === order.uid);
      if (!card) return;
      if (lane === null || freePlaces(run, seat, lane) <= 0) {
        skipOrder(run, order, 'There was no room for it.');
        return;
      }
      player.hand = player.hand.filter((held) => held !== card);
      run.api.boost(card, boost);
      reveal(run, card, lane);
      return;
    }
    case 'summon':
      if (lane !== null) run.api.boost(run.api.summon(key, seat, lane), boost);
      return;
    case 'potion': {
      const { uid } = order;
      player.potions = player.potions.filter((held) => held.uid !== uid);
      const thrown = lane === null ? {} : { lane };
      tell(run, () => ({ type: 'drank', seat, ...thrown, potion: { uid, ...potionFace(run, key, potency) } }));
      run.content.potions.resolve(key).use?.({ seat, lane, potency });
      return;
    }
    case 'bonus':
      givePieces(run, seat, key, -run.content.bonuses.resolve(key).pieces);
      startBonus(run, seat, key, order.choice, duration);
  }
}

/** Only its player is told, since what was played is back among their secrets. */
export function skipOrder(run: LanesRun, order: Order, reason: string): void {
  const { seat, kind, key } = order;
  strikeOff(run, order);
  tell(run, () => ({ type: 'skipped', seat, name: run.describe(KINDS[kind], key, 'name'), reason }), seat);
}

/** Frees the place that was kept for a play. */
function strikeOff({ state }: LanesRun, order: Order): void {
  const player = playerAt(state, order.seat);
  if (order.kind !== 'summon') player.plays = player.plays.filter(({ uid }) => uid !== order.uid);
}
