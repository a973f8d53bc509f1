// What one seat sees, and the catalogue that all may see.
import { choicesOf, piecesLeft } from './bonuses.js';
import { readyDecks } from './decks.js';
import {
  activeBonusView,
  bonusFace,
  cardView,
  cardViewWith,
  laneView,
  linesOf,
  passagesOf,
  plainText,
  potionFace,
  potionView,
  printedFace,
  segmentsOf,
} from './faces.js';
import { cardPlay, energyLeft, outOfTurn, refusalOf } from './plays.js';
import { LANE_INDICES, type Scales, scalesOf } from './power.js';
import type { LanesRun, LanesTypes } from './run.js';
import { type Card, opponentOf, type Play, playerAt, unplayed } from './state.js';
import { printedReadings } from './values.js';
import {
  type BonusView,
  type Catalogue,
  type HandCard,
  type PendingView,
  type PlayerView,
  ROUNDS,
  type View,
} from './view.js';

export function view(run: LanesRun): View {
  const { state, seat } = run;
  const player = playerAt(state, seat);
  const scales = scalesOf(run);
  const hand = unplayed(player, player.hand);
  return {
    seat,
    round: state.round,
    maxRounds: ROUNDS,
    phase: state.ending ? 'ended' : 'playing',
    revealFirst: state.revealFirst,
    self: { ...publicView(run, seat), energy: energyLeft(player), handSize: hand.length },
    opponent: publicView(run, opponentOf(seat)),
    hand: hand.map((card) => handCard(run, card, scales)),
    pending: player.plays.flatMap((play) => pendingView(run, play, scales) ?? []),
    lanes: LANE_INDICES.map((lane) => laneView(run, lane, scales)),
    potions: unplayed(player, player.potions).map((potion) => potionView(run, seat, potion)),
    bonuses: run.content.bonuses.all().map(({ id }) => bonusView(run, id)),
    activeBonuses: state.bonuses.map((bonus) => activeBonusView(run, bonus)),
    ...(state.ending && { ending: { ...state.ending } }),
  };
}

export function catalogue(run: LanesRun): Catalogue {
  const { content } = run;
  const listed = (kind: keyof LanesTypes['content'], id: string): { id: string; mod: string | null; name: string } => {
    const owner = content[kind].ownerOf(id);
    return { id, mod: owner && owner !== 'base' ? owner : null, name: run.describe(kind, id, 'name') };
  };
  return {
    cards: content.cards
      .all()
      .map(({ id, collectible }) => ({ ...printedFace(run, id), ...listed('cards', id), collectible })),
    elements: content.elements
      .all()
      .map(({ id, color, artSymbol }) => ({ ...listed('elements', id), color, artSymbol })),
    modifiers: content.modifiers.all().map((entry) => ({
      ...listed('modifiers', entry.id),
      description: plainText([{ segments: segmentsOf(run, 'modifiers', entry.id, printedReadings(entry)) }]),
    })),
    potions: content.potions
      .all()
      .map(({ id, potency }) => ({ ...potionFace(run, id, potency), ...listed('potions', id) })),
    bonuses: content.bonuses.all().map(({ id, pieces, weight, duration }) => ({
      ...bonusFace(run, id),
      ...listed('bonuses', id),
      pieces,
      weight,
      duration,
    })),
    decks: readyDecks(run).map(({ id, cards }) => ({ ...listed('decks', id), cards: [...cards] })),
  };
}

function publicView({ state }: LanesRun, seat: number): PlayerView {
  const { name, controller, energy, hand, deck, submitted } = playerAt(state, seat);
  return { seat, name, controller, energy, maxEnergy: energy, handSize: hand.length, deckSize: deck.length, submitted };
}

function handCard(run: LanesRun, card: Card, scales: Scales): HandCard {
  const held = passagesOf(run, card, card.lane);
  const lanes = LANE_INDICES.map((lane) => {
    const refusal = outOfTurn(run, card.seat) ?? refusalOf(run, cardPlay(run, card, lane));
    const lines = linesOf(passagesOf(run, card, lane, held));
    return refusal ? { lines, refusal: refusal.message } : { lines };
  });
  return Object.assign(cardViewWith(run, card, scales, held), { lanes });
}

function pendingView(run: LanesRun, play: Play, scales: Scales): PendingView | undefined {
  const { uid, seat, key } = play;
  switch (play.kind) {
    case 'card': {
      const card = playerAt(run.state, seat).hand.find((held) => held.uid === uid);
      return card && { kind: 'card', uid, lane: play.lane, card: cardView(run, card, scales, play.lane) };
    }
    case 'potion':
      return {
        kind: 'potion',
        uid,
        potion: potionView(run, seat, play),
        ...(play.lane !== null && { lane: play.lane }),
      };
    case 'bonus': {
      const { name, artSymbol } = bonusFace(run, key);
      return { kind: 'bonus', uid, id: key, name, artSymbol, choice: play.choice };
    }
  }
}

function bonusView(run: LanesRun, id: string): BonusView {
  const { pieces: piecesNeeded, duration } = run.content.bonuses.resolve(id);
  const held = piecesLeft(run, run.seat, id);
  const { artSymbol, name, description } = bonusFace(run, id);
  return {
    id,
    artSymbol,
    name,
    description,
    mod: run.content.bonuses.ownerOf(id) ?? '',
    whole: Math.floor(held / piecesNeeded),
    pieces: held % piecesNeeded,
    piecesNeeded,
    duration,
    choices: choicesOf(run, run.seat, id),
  };
}
