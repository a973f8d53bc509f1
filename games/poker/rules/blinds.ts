import { deal, liftCurses, refreshDebuffs } from './dealing.js';
import { triggerOne } from './effects.js';
import { activeBlind, contextOf, holdersIn } from './holders.js';
import { makeTag } from './making.js';
import { isOfferable, pickFrom } from './pools.js';
import { isOn, rule, stakesIn } from './rules-in-force.js';
import { derived, type EntryOf, inOrder, type PokerRun } from './run.js';
import { floor, scoreOf, times } from './score.js';
import type { Blind, PokerState, Tag } from './state.js';
import { named } from './stream-names.js';
import { pick, pickByWeight } from './streams.js';
import type { Score } from './view-types.js';
import { isEven, weightsOf } from './weights.js';

const BASE_BEFORE_FIRST_ANTE = 100;

const blindsBySlot = derived((all: readonly EntryOf<'blinds'>[]) => {
  const sorted = all.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const of = (slot: Blind['slot']): EntryOf<'blinds'>[] => sorted.filter((entry) => entry.slot === slot);
  return { small: of('small'), big: of('big'), boss: of('boss') };
});

/** Chooses the blinds of the ante, and the tags for skipping them. */
export function drawBlinds(run: PokerRun): void {
  const { state } = run;
  state.blinds = [makeBlind(run, 'small'), makeBlind(run, 'big'), makeBlind(run, 'boss')];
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
  const [hands, discards, handSize] = [rule(run, 'hands'), rule(run, 'discards'), rule(run, 'handSize')];
  blind.disabled = true;
  liftCurses(run);
  state.handsLeft += rule(run, 'hands') - hands;
  state.discardsLeft += rule(run, 'discards') - discards;
  state.target = targetOf(run, blind);
  if (state.hand.length > 0 && rule(run, 'handSize') > handSize) deal(run, 'first');
  else refreshDebuffs(run);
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

export function makeBlind(
  run: PokerRun,
  slot: Blind['slot'],
  entry: EntryOf<'blinds'> = chooseBlind(run, slot),
): Blind {
  const tag = slot === 'boss' ? undefined : chooseTag(run);
  const memory = { ...entry.memory };
  const blind: Blind = { type: 'blind', key: entry.id, slot, status: 'upcoming', memory, disabled: false, tag };
  entry.created?.(contextOf(run, entry, blind));
  return blind;
}

/** Which blinds can fill a slot in this ante. */
export function fitsSlot(run: PokerRun, slot: Blind['slot']): (entry: EntryOf<'blinds'>) => boolean {
  const { ante } = run.state;
  const showdown = slot === 'boss' && ante >= 2 && ante % rule(run, 'finalAnte') === 0;
  return (entry) => entry.slot === slot && entry.showdown === showdown && entry.minAnte <= Math.max(1, ante);
}

export function tagFits({ state }: PokerRun, { minAnte = state.ante }: EntryOf<'tags'>): boolean {
  return minAnte <= state.ante;
}

function chooseBlind(run: PokerRun, slot: Blind['slot']): EntryOf<'blinds'> {
  const { state, content } = run;
  const all = blindsBySlot(content.blinds.all())[slot];
  const entry =
    (slot === 'boss' || all.length > 1 ? pickBlind(run, slot, all) : all[0]) ?? content.blinds.resolve(slot);
  state.timesChosen[entry.id] = timesChosen(state, entry) + 1;
  return entry;
}

/** One of the blinds that have come up least often, by weight. */
function pickBlind(
  run: PokerRun,
  slot: Blind['slot'],
  all: readonly EntryOf<'blinds'>[],
): EntryOf<'blinds'> | undefined {
  const { state } = run;
  const weights = weightsOf(run, ['blinds'], all);
  const fits = fitsSlot(run, slot);
  const fitting = all.filter((entry, index) => weights[index] && fits(entry) && isOfferable(run, entry));
  const freshest = leastChosen(state, fitting.length > 0 ? fitting : all);
  const odds = isEven(weights) ? undefined : freshest.map((entry) => weights[all.indexOf(entry)] ?? 0);
  return odds?.some(Boolean) ? pickByWeight(state, slot, freshest, odds) : pick(state, slot, freshest);
}

function leastChosen(state: PokerState, blinds: readonly EntryOf<'blinds'>[]): EntryOf<'blinds'>[] {
  const times = blinds.map((entry) => timesChosen(state, entry));
  const fewest = times.reduce((least, count) => Math.min(least, count), Infinity);
  return blinds.filter((_, index) => times[index] === fewest);
}

function timesChosen(state: PokerState, { id }: EntryOf<'blinds'>): number {
  return Object.hasOwn(state.timesChosen, id) ? (state.timesChosen[id] ?? 0) : 0;
}

function chooseTag(run: PokerRun): Tag | undefined {
  const entry = pickFrom(run, 'tags', named`Tag${run.state.ante}`, inOrder(run.content.tags), (tag) =>
    tagFits(run, tag),
  );
  return entry && makeTag(run, entry.id);
}
