import { deal, liftCurses } from './dealing.js';
import { triggerOne } from './effects.js';
import { activeBlind, contextOf, holdersIn } from './holders.js';
import { makeTag } from './making.js';
import { isOfferable, pickFrom } from './pools.js';
import { isOn, rule, stakesIn } from './rules-in-force.js';
import { type EntryOf, inOrder, type PokerRun } from './run.js';
import { floor, scoreOf, times } from './score.js';
import type { Blind, PokerState, Tag } from './state.js';
import { pick } from './streams.js';
import type { Score } from './view-types.js';

const BASE_BEFORE_FIRST_ANTE = 100;

/** Chooses the blinds of the ante, and the tags for skipping them. */
export function drawBlinds(run: PokerRun): void {
  const { state } = run;
  state.blinds = (['small', 'big', 'boss'] as const).map((slot) => makeBlind(run, slot));
  state.bossRerolls = 0;
  moveTo(state, 0);
  run.fire.blindsDrawn();
}

export function moveTo(state: PokerState, at: number): void {
  state.at = at;
  currentBlind(state).status = 'current';
}

export function currentBlind(state: PokerState): Blind {
  const blind = state.blinds[state.at];
  if (!blind) throw new Error(`There is no blind at position ${state.at}.`);
  return blind;
}

/** Goes to the choice of a blind. A tag may open a pack there, and the tags after it then wait until it is closed. */
export function showBlinds(run: PokerRun): void {
  run.state.phase = 'blinds';
  for (const holder of holdersIn(run)) if (!run.state.pack) triggerOne(run, holder, 'choosingBlind');
}

export function rerollBoss(run: PokerRun): void {
  run.state.blinds = run.state.blinds.map((blind) =>
    blind.slot === 'boss' ? { ...makeBlind(run, 'boss'), status: blind.status } : blind,
  );
}

export function disableBoss(run: PokerRun): boolean {
  const { state } = run;
  const blind = activeBlind(run);
  if (blind?.slot !== 'boss') return false;
  const [hands, discards] = [rule(run, 'hands'), rule(run, 'discards')];
  blind.disabled = true;
  state.handsLeft += rule(run, 'hands') - hands;
  state.discardsLeft += rule(run, 'discards') - discards;
  state.target = targetOf(run, blind);
  liftCurses(run);
  if (state.hand.length > 0) deal(run, 'first');
  return true;
}

export function targetOf(run: PokerRun, blind: Blind): Score {
  const { scale, disabledScale = scale } = run.content.blinds.resolve(blind.key);
  const bases = stakesIn(run).findLast(({ targets }) => targets)?.targets ?? [BASE_BEFORE_FIRST_ANTE];
  const factor = (blind.disabled ? disabledScale : scale) * rule(run, 'targetScale');
  return run.fire.target(floor(times(baseTarget(bases, run.state.ante), factor)), { blind });
}

export function rewardOf(run: PokerRun, blind: Blind): number {
  return blind.slot === 'small' && isOn(run, 'noSmallBlindReward') ? 0 : run.content.blinds.resolve(blind.key).reward;
}

/** Past the listed antes the target grows faster than any exponential, and keeps two significant digits. */
export function baseTarget(bases: readonly number[], ante: number): Score {
  if (ante <= bases.length) return bases[ante - 1] ?? BASE_BEFORE_FIRST_ANTE;
  const beyond = ante - bases.length;
  const last = bases.at(-1) ?? BASE_BEFORE_FIRST_ANTE;
  const growth = 1.6 + (0.75 * beyond) ** (1 + 0.2 * beyond);
  const exact = Math.floor(last * growth ** beyond);
  if (exact < Number.MAX_SAFE_INTEGER) return exact - (exact % 10 ** Math.floor(Math.log10(exact) - 1));
  const growthDigits = Number.isFinite(growth) ? Math.log10(growth) : (1 + 0.2 * beyond) * Math.log10(0.75 * beyond);
  const digits = Math.log10(last) + beyond * growthDigits;
  return scoreOf(Math.floor(10 ** ((digits % 1) + 1)), Math.floor(digits) - 1);
}

function makeBlind(run: PokerRun, slot: Blind['slot']): Blind {
  const entry = chooseBlind(run, slot);
  const tag = slot === 'boss' ? undefined : chooseTag(run);
  const memory = { ...entry.memory };
  const blind: Blind = { type: 'blind', key: entry.id, slot, status: 'upcoming', memory, disabled: false, tag };
  entry.created?.(contextOf(run, entry, blind));
  return blind;
}

/** One of the blinds that have come up least often. */
function chooseBlind(run: PokerRun, slot: Blind['slot']): EntryOf<'blinds'> {
  const { state, content } = run;
  const showdown = slot === 'boss' && state.ante >= 2 && state.ante % rule(run, 'finalAnte') === 0;
  const all = content.blinds.all().filter((entry) => entry.slot === slot);
  const fitting = all.filter(
    (entry) => entry.showdown === showdown && entry.minAnte <= Math.max(1, state.ante) && isOfferable(run, entry),
  );
  const candidates = fitting.length > 0 ? fitting : all;
  const timesOf = ({ id }: { id: string }): number => state.timesChosen[id] ?? 0;
  const fewest = Math.min(...candidates.map(timesOf));
  const freshest = candidates.filter((entry) => timesOf(entry) === fewest).sort((a, b) => (a.id < b.id ? -1 : 1));
  const entry = pick(state, slot, freshest) ?? content.blinds.resolve(slot);
  state.timesChosen[entry.id] = timesOf(entry) + 1;
  return entry;
}

function chooseTag(run: PokerRun): Tag | undefined {
  const { ante } = run.state;
  const entry = pickFrom(run, `Tag${ante}`, inOrder(run.content.tags), ({ minAnte = ante }) => minAnte <= ante);
  return entry && makeTag(run, entry.id);
}
