// Bonus cards: gathering their pieces, and their time in force.
import { isEqual } from 'es-toolkit';
import type { Json } from 'modloom';
import { activeBonusView } from './faces.js';
import { marginsOf } from './power.js';
import type { LanesRun } from './run.js';
import { playerAt, SEATS } from './state.js';
import { tell } from './telling.js';
import type { BonusView } from './view.js';

export function givePieces({ state }: LanesRun, seat: number, id: string, count: number): void {
  const { pieces } = playerAt(state, seat);
  pieces[id] = Math.max(0, (pieces[id] ?? 0) + Math.round(count));
}

/** The pieces that a player holds, less those of the cards that they have pending. */
export function piecesLeft({ state, content }: LanesRun, seat: number, id: string): number {
  const { pieces, plays } = playerAt(state, seat);
  const pending = plays.filter(({ kind, key }) => kind === 'bonus' && key === id).length;
  return Math.max(0, (pieces[id] ?? 0) - pending * content.bonuses.resolve(id).pieces);
}

export function choicesOf({ content }: LanesRun, seat: number, id: string): BonusView['choices'] {
  return (content.bonuses.resolve(id).choices?.({ seat }) ?? []).map(({ label, value }) => ({ label, value }));
}

export function chosen(run: LanesRun, seat: number, id: string, choice: Json): { label: string } | undefined {
  return choicesOf(run, seat, id).find(({ value }) => isEqual(value, choice));
}

/** After a round each player wins a piece by weight, and one who leads anywhere wins each card's minimum too. */
export function awardPieces(run: LanesRun): void {
  const all = run.content.bonuses.all();
  if (all.length === 0) return;
  const random = run.random.stream('pieces');
  for (const seat of SEATS) {
    const lanesLed = marginsOf(run, seat).filter((margin) => margin > 0).length;
    if (lanesLed > 0) for (const { id, minimumPieces } of all) givePieces(run, seat, id, minimumPieces);
    for (let left = run.fire.piecesWon(1, { seat, lanesLed }); left > 0; left--) {
      const won = random.weighted(all, ({ weight }) => weight);
      if (won) givePieces(run, seat, won.id, 1);
    }
  }
}

export function startBonus(run: LanesRun, seat: number, key: string, choice: Json, duration: number): void {
  const bonus = { key, seat, choice, label: chosen(run, seat, key, choice)?.label ?? '', roundsLeft: duration };
  if (duration > 0) run.state.bonuses.push(bonus);
  tell(run, () => ({ type: 'bonusPlayed', seat, bonus: activeBonusView(run, bonus) }));
  run.content.bonuses.resolve(key).play?.({ seat, choice });
}

export function ageBonuses({ state, content }: LanesRun): void {
  for (const bonus of [...state.bonuses]) {
    content.bonuses.resolve(bonus.key).roundEnd?.({ seat: bonus.seat, choice: bonus.choice });
    bonus.roundsLeft--;
  }
}

export function expireBonuses({ state, content }: LanesRun, moment: 'roundEnd' | 'nextReveal'): void {
  const over = state.bonuses.filter(
    ({ key, roundsLeft }) => roundsLeft <= 0 && content.bonuses.resolve(key).expires === moment,
  );
  state.bonuses = state.bonuses.filter((bonus) => !over.includes(bonus));
  for (const { key, seat, choice } of over) content.bonuses.resolve(key).expired?.({ seat, choice });
}
