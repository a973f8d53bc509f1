import type { Play } from './api-types.js';
import { blindfolded } from './blindfold.js';
import { allFaces } from './cards.js';
import { discardCards } from './dealing.js';
import { trigger } from './effects.js';
import { baseOf, identify } from './hands.js';
import { holdersIn, jokerHolder } from './holders.js';
import { makeCard } from './making.js';
import { putDown } from './round.js';
import { endRound } from './round-end.js';
import { rule } from './rules-in-force.js';
import type { PokerRun } from './run.js';
import { scoreJoker } from './scoring.js';
import type { Card, Joker, PokerState } from './state.js';
import { counts, sumUp } from './testimony.js';
import type { Trial, TrialOptions } from './trial-types.js';
import { type Deed, type Dice, stand, TOP_ROLL, Witness } from './witness.js';

/** What is tried. It runs on a copy, once for each set of dice. */
type Scene = (witness: Witness) => void;

const LUCKY: Dice = { lucky: true, roll: 0 };
const UNLUCKY: Dice = { lucky: false, roll: TOP_ROLL };
/** For a joker that picks an amount from a list, whose ends need not be its least and its most. */
const BETWEEN: Dice[] = [0.25, 0.5, 0.75, TOP_ROLL].map((roll) => ({ lucky: true, roll }));

export function tryPlay(run: PokerRun, ids: readonly number[]): Trial | undefined {
  if (!canTry(run, ids)) return undefined;
  return hold(run, () => {
    const play = identify(run, chosen(run, ids));
    if (play) putDown(run, play);
  });
}

export function tryDiscard(run: PokerRun, ids: readonly number[]): Trial | undefined {
  if (!canTry(run, ids) || run.state.discardsLeft <= 0) return undefined;
  return hold(run, () => {
    const cards = chosen(run, ids);
    trigger(run, 'discarding', { cards });
    discardCards(run, cards);
  });
}

export function tryRoundEnd(run: PokerRun, { offer }: TrialOptions = {}): Trial {
  const scene = (): void => {
    enterRound(run);
    run.state.score = run.state.target;
    endRound(run);
  };
  return hold(run, scene, offer);
}

/** Hooks expect a real play, so they get one of a made-up card, and whatever looks at it is left out. */
export function tryAnyHand(run: PokerRun, { offer }: TrialOptions = {}): Trial {
  const scene = (witness: Witness): void => {
    const { state } = run;
    enterRound(run);
    const play = identify(
      run,
      allFaces(run)
        .slice(0, 1)
        .map((face) => makeCard(state, face)),
    );
    if (!play) return;
    state.handsLeft = Math.max(0, state.handsLeft - 1);
    state.tally = baseOf(run, play.hand);
    const watched = new Proxy(play, {
      get: (target, field: keyof Play) => {
        witness.discount();
        return target[field];
      },
    });
    const holders = holdersIn(run);
    for (const joker of [...state.jokers]) scoreJoker(run, watched, joker, holders);
  };
  return hold(run, scene, offer);
}

function canTry(run: PokerRun, ids: readonly number[]): boolean {
  const cards = chosen(run, ids);
  if (run.state.phase !== 'round' || cards.length !== ids.length || cards.some(({ faceDown }) => faceDown))
    return false;
  return cards.length > 0 && cards.length <= rule(run, 'maxSelected');
}

function chosen({ state }: PokerRun, ids: readonly number[]): Card[] {
  return state.hand.filter(({ id }) => ids.includes(id));
}

/** Outside a round, stands at the start of the next one, with no cards dealt. */
function enterRound(run: PokerRun): void {
  const { state } = run;
  if (state.phase === 'round') return;
  if (state.blinds[state.at]?.status === 'beaten') state.at = (state.at + 1) % state.blinds.length;
  state.drawPile.push(...state.hand.splice(0));
  state.handsLeft = Math.max(1, rule(run, 'hands'));
  state.discardsLeft = Math.max(0, rule(run, 'discards'));
  state.handsUsed = 0;
  state.discardsUsed = 0;
  state.phase = 'round';
}

function hold(run: PokerRun, scene: Scene, offer?: number): Trial {
  const trial: Trial = {};
  // A hook that asks for a trial would otherwise be called by it, without end.
  if (stand.witness?.trying) return trial;
  const take = (dice: Dice, prepare: (state: PokerState) => void = putAside): Witness => {
    const witness = new Witness(dice);
    blindfolded(run, witness, () => {
      if (offer !== undefined) run.state.jokers.push(...offered(run.state, offer));
      prepare(run.state);
      scene(witness);
    });
    return witness;
  };

  const hiddenCards = run.state.hand.some(({ faceDown }) => faceDown);
  const hiddenJokers = run.state.jokers.some(({ faceDown }) => faceDown);
  const cast: { id: number; copies?: number; watchesHand: boolean }[] = [];
  const first = take(LUCKY, (state) => {
    putAside(state);
    for (const joker of state.jokers.filter(({ faceDown }) => !faceDown)) {
      const { self, entry } = jokerHolder(run, joker) ?? {};
      const copies = self?.type === 'joker' && self !== joker ? self.id : undefined;
      cast.push({ id: joker.id, copies, watchesHand: Boolean(entry?.cardHeld ?? entry?.repeatsHeld) });
    }
  });
  const takes = first.rolled ? [first, take(UNLUCKY)] : [first];
  if (takes.some(({ deeds }) => deeds.some((deed) => deed.drew && counts(deed)))) {
    takes.push(...BETWEEN.map((dice) => take(dice)));
  }
  const guesses = hiddenCards ? run.content.suits.all().map(({ id }) => take(LUCKY, (state) => guess(state, id))) : [];

  for (const { id, copies, watchesHand } of cast) {
    const deedsIn = ({ deeds }: Witness): Deed[] => deeds.filter(({ joker }) => joker === id);
    const told = (witness: Witness): string => JSON.stringify(sumUp([deedsIn(witness)]));
    const swayed = hiddenCards && (watchesHand || guesses.some((other) => told(other) !== told(first)));
    trial[id] = { ...sumUp(takes.map(deedsIn)), copies, unsure: hiddenJokers || swayed };
  }
  return trial;
}

/** Face-down cards stay in the deck, but leave the hand. */
function putAside(state: PokerState): void {
  state.discardPile.push(...state.hand.filter(({ faceDown }) => faceDown));
  state.hand = state.hand.filter(({ faceDown }) => !faceDown);
}

/** Keeps the stand-ins for face-down cards in the hand, to find the jokers that would mind them. */
function guess(state: PokerState, suit: string): void {
  for (const card of state.hand) if (card.faceDown) card.suit = suit;
}

function offered({ shop, pack }: PokerState, id: number): Joker[] {
  const items = [...(shop?.cards.map(({ item }) => item) ?? []), ...(pack?.items ?? [])];
  return items.filter((item): item is Joker => item.type === 'joker' && item.id === id);
}
