// The course of a round: draw, plan, reveal.
import { resolveTurn } from 'modloom';
import * as z from 'zod';
import { trigger } from './board.js';
import { ageBonuses, awardPieces, expireBonuses } from './bonuses.js';
import { draw, settleHand } from './hand.js';
import { planRound } from './opponent.js';
import { applyOrder, planOrder, skipOrder } from './orders.js';
import { standing } from './power.js';
import type { LanesRun } from './run.js';
import { type Order, type OrderResult, opponentOf, playerAt, SEATS } from './state.js';
import { showHand, tell, watchLanes } from './telling.js';
import { type Ending, LANES, OPENING_HAND, ROUNDS } from './view.js';

export const laneIndex = z
  .int()
  .min(0)
  .max(LANES - 1);

const about = { seat: z.literal(SEATS), key: z.string() };
const schemas = {
  order: z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('card'), ...about, uid: z.int(), lane: laneIndex, cost: z.number() }),
    z.strictObject({ kind: z.literal('summon'), ...about, lane: laneIndex }),
    z.strictObject({ kind: z.literal('potion'), ...about, uid: z.int(), lane: laneIndex.nullable() }),
    z.strictObject({ kind: z.literal('bonus'), ...about, uid: z.int(), choice: z.json() }),
  ]),
  result: z.strictObject({ lane: laneIndex.nullable(), boost: z.int(), potency: z.int(), duration: z.int().min(0) }),
};

export function startRound(run: LanesRun): void {
  const { state } = run;
  const round = ++state.round;
  tell(run, () => ({ type: 'roundStarted', round, revealFirst: state.revealFirst }));
  for (const seat of SEATS) {
    const player = playerAt(state, seat);
    player.submitted = false;
    player.energy = Math.max(0, run.fire.energy(round, { seat, round }));
    draw(run, seat, round === 1 ? OPENING_HAND : 1);
  }
  const showLanes = watchLanes(run);
  run.fire.roundStarted({ round });
  showLanes();
  for (const seat of SEATS) showHand(run, seat);
  // It moves before anyone else can, so there are no hidden plays yet for it to be swayed by.
  const builtIn = SEATS.filter((seat) => playerAt(state, seat).controller === 'built-in');
  for (const seat of builtIn) planRound(run, seat);
  commit(run, builtIn);
}

/** Ends the turn of some seats, and plays the round out once nobody is left. */
export function commit(run: LanesRun, seats: number[]): void {
  const { state } = run;
  for (const seat of seats) playerAt(state, seat).submitted = true;
  if (state.players.some(({ submitted }) => !submitted)) return;
  revealRound(run);
  const ahead = standing(run);
  if (state.round >= ROUNDS) {
    finish(run, ahead);
    return;
  }
  awardPieces(run);
  state.revealFirst = ahead.winner ?? opponentOf(state.revealFirst);
  startRound(run);
}

export function finish(run: LanesRun, ending: Ending): void {
  for (const player of run.state.players) player.plays = [];
  run.state.ending = ending;
  run.fire.matchEnded({ ...ending });
  tell(run, () => ({ type: 'matchEnded', ...ending }));
}

function revealRound(run: LanesRun): void {
  const { state } = run;
  const showLanes = watchLanes(run);
  state.revealing = true;
  expireBonuses(run, 'nextReveal');
  const orders = [state.revealFirst, opponentOf(state.revealFirst)].flatMap((seat) => playerAt(state, seat).plays);
  resolveTurn<Order, OrderResult>(run, orders, {
    schemas,
    plan: (order) => planOrder(run, order),
    apply(order, result) {
      applyOrder(run, order, result);
      showLanes();
    },
    skipped: (order, mod) => skipOrder(run, order, `The mod "${mod}" stopped it.`),
  });
  for (const player of state.players) player.plays = [];
  for (const card of [...state.board]) trigger(run, card, 'roundEnd');
  ageBonuses(run);
  run.fire.roundEnded({ round: state.round });
  run.advance();
  // What is in force in the last round counts in the score.
  if (state.round < ROUNDS) expireBonuses(run, 'roundEnd');
  state.revealing = false;
  showLanes();
  for (const seat of SEATS) settleHand(run, seat);
}
