// What cards cost and are worth, and who is ahead.
import { sumBy } from 'es-toolkit';
import type { Aura } from './kinds.js';
import type { LanesRun } from './run.js';
import { type Card, cardsAt, SEATS } from './state.js';
import { contextOf, sourcesOf } from './values.js';
import { type Ending, LANES } from './view.js';

export const LANE_INDICES = Array.from({ length: LANES }, (_, lane) => lane);

/** The power of any card, with the ongoing effects as they stood when it was made. */
export type Scales = (card: Card) => number;

/** An ongoing effect that asks for a card's power is told it without ongoing effects, or it would ask for ever. */
let weighing = false;

export function scalesOf(run: LanesRun): Scales {
  if (weighing) return (card) => ownPower(run, card);
  weighing = true;
  try {
    const given = new Map<number, number>();
    for (const { cards, power } of aurasOf(run)) {
      for (const card of cards) {
        if (power > 0 || !isWarded(run, card)) given.set(card.uid, (given.get(card.uid) ?? 0) + power);
      }
    }
    return (card) => ownPower(run, card) + (given.get(card.uid) ?? 0);
  } finally {
    weighing = false;
  }
}

export function sidePower(run: LanesRun, seat: number, lane: number, scales = scalesOf(run)): number {
  return sumBy(cardsAt(run.state, seat, lane), scales);
}

/** By lane, how far `seat` is ahead. */
export function marginsOf(run: LanesRun, seat: number): number[] {
  const scales = scalesOf(run);
  return LANE_INDICES.map((lane) =>
    sumBy(SEATS, (side) => sidePower(run, side, lane, scales) * (side === seat ? 1 : -1)),
  );
}

/** Who would win now: by lanes, and then by power in all. */
export function standing(run: LanesRun): Ending {
  const margins = marginsOf(run, 0);
  const lanes = sumBy(margins, Math.sign);
  if (lanes !== 0) return { winner: lanes > 0 ? 0 : 1, by: 'lanes' };
  const power = sumBy(margins, (margin) => margin);
  return power === 0 ? { winner: null, by: 'draw' } : { winner: power > 0 ? 0 : 1, by: 'power' };
}

export function costOf({ content, fire }: LanesRun, card: Card): number {
  return Math.max(0, fire.cardCost(content.cards.resolve(card.key).cost - card.discount, { card }));
}

export function isWarded(run: LanesRun, card: Card): boolean {
  return sourcesOf(run, card).some(({ entry }) => entry.warded);
}

function ownPower({ content }: LanesRun, card: Card): number {
  const { power, upgradePower } = content.cards.resolve(card.key);
  return power + upgradePower * card.upgrades + card.boost;
}

function aurasOf(run: LanesRun): Aura[] {
  const { board, bonuses } = run.state;
  const ofCards = board.flatMap((card) =>
    sourcesOf(run, card).flatMap((source) =>
      card.lane === null ? [] : (source.entry.ongoing?.(contextOf(run, source, card, card.lane)) ?? []),
    ),
  );
  const ofBonuses = bonuses.flatMap(
    ({ key, seat, choice }) => run.content.bonuses.resolve(key).ongoing?.({ seat, choice }) ?? [],
  );
  return [...ofCards, ...ofBonuses];
}
