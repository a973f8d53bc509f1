import { omit } from 'es-toolkit';
import type { Cue } from 'modloom';
import type { SeatState, Ticket } from 'modloom/online';
import type { z } from 'zod';
import type {
  ActiveBonus,
  CardFace,
  LanesCue,
  LaneView,
  PendingView,
  PlayerView,
  PotionView,
  View,
} from '../../rules/view.js';
import type { CardIndex } from '../card-index.js';
import type { Reward } from '../page-api.js';
import type * as schemas from './schemas.js';

type Snapshot = z.infer<typeof schemas.snapshot>;

/** One seat's state, in the words of the bot API. It can tell no more than the seat was sent. */
export class Perspective {
  readonly view: View;

  /** The cards of `cues` get their numbers too. */
  static async of(state: SeatState, index: CardIndex, cues: readonly Cue[] = []): Promise<Perspective> {
    const seen = new Perspective(state, index);
    const { hand, pending, lanes } = seen.view;
    await index.learn([
      ...hand,
      ...pending.flatMap((play) => (play.kind === 'card' ? [play.card] : [])),
      ...lanes.flatMap(cardsInLane),
      ...(cues as LanesCue[]).flatMap(cardsInCue),
    ]);
    return seen;
  }

  /** Nothing until the match has started. */
  static async through(ticket: Ticket, index: CardIndex): Promise<Perspective | undefined> {
    const state = await ticket.state();
    return state && Perspective.of(state, index);
  }

  private constructor(
    readonly state: SeatState,
    private readonly index: CardIndex,
  ) {
    this.view = state.screen.view as View;
  }

  /** Bots are told that a match has ended only once it is paid, since they read their reward at that moment. */
  get paid(): boolean {
    return this.state.rewards !== undefined;
  }

  get timer(): number {
    const { deadline, screen } = this.state;
    return deadline === undefined || screen.result ? 0 : Math.max(0, Math.ceil((deadline - Date.now()) / 1000));
  }

  get winner(): string | null {
    if (!this.paid) return null;
    const seat = this.state.screen.result?.winners[0];
    return seat === undefined ? 'draw' : this.idOf(seat);
  }

  snapshot(): Snapshot {
    const { view, state } = this;
    const reward = state.rewards?.[view.seat] as Reward | undefined;
    return {
      roomId: state.match,
      sessionId: this.idOf(view.seat),
      round: view.round,
      maxRounds: view.maxRounds,
      timer: this.timer,
      phase: view.phase,
      gameStatus: this.paid ? 'ended' : 'playing',
      revealFirst: this.idOf(view.revealFirst),
      winner: this.winner,
      self: this.#player(view.self),
      opponent: this.#player(view.opponent),
      hand: view.hand.map(this.card),
      locations: view.lanes.map((lane) => this.location(lane)),
      rewards: reward ? omit(reward, ['playerId']) : null,
      pending: view.pending.map((play) => this.#pending(play)),
      potions: view.potions.map(potionOf),
      bonuses: view.bonuses.map(({ mod: _mod, artSymbol: _art, ...bonus }) => bonus),
      activeBonuses: view.activeBonuses.map((bonus) => this.activeBonus(bonus)),
      storage: state.screen.storage,
    };
  }

  rewardsByPlayerId(): Record<string, z.infer<typeof schemas.reward>> {
    const rewards = (this.state.rewards ?? []) as (Reward | null)[];
    return Object.fromEntries(
      rewards.flatMap((reward, seat) =>
        reward ? [[reward.playerId ?? this.idOf(seat), omit(reward, ['playerId'])]] : [],
      ),
    );
  }

  idOf(seat: number): string {
    return this.state.players[seat]?.id ?? '';
  }

  readonly card = (face: CardFace): z.infer<typeof schemas.card> => cardOf(face, this.index);

  placed(seat: number, face: CardFace): z.infer<typeof schemas.placedCard> {
    const card = this.card(face);
    return { ownerId: this.idOf(seat), cardId: card.id, power: card.power, card };
  }

  location({ index, sides }: LaneView): z.infer<typeof schemas.location> {
    return {
      index,
      selfPower: sides[this.view.self.seat]?.power ?? 0,
      opponentPower: sides[this.view.opponent.seat]?.power ?? 0,
      cards: sides.flatMap(({ cards }, seat) => cards.map((card) => this.placed(seat, card))),
    };
  }

  activeBonus({ seat, id, name, description, choice, roundsLeft }: ActiveBonus): z.infer<typeof schemas.activeBonus> {
    return { ownerId: this.idOf(seat), id, name, description, choice, roundsLeft };
  }

  #player({ seat, name, controller, energy, maxEnergy, handSize, deckSize, submitted }: PlayerView): Snapshot['self'] {
    const sessionId = this.idOf(seat);
    return { sessionId, name, controllerType: controller, energy, maxEnergy, handSize, deckSize, submitted };
  }

  #pending(play: PendingView): z.infer<typeof schemas.pendingPlay> {
    const { uid, kind } = play;
    if (kind === 'bonus') return { uid, kind, name: play.name };
    if (kind === 'potion') return { uid, kind, name: play.potion.name, locationIndex: play.lane };
    return { uid, kind, name: play.card.name, cardId: this.index.numberOf(play.card), locationIndex: play.lane };
  }
}

export function cardOf(card: CardFace, index: CardIndex): z.infer<typeof schemas.card> {
  const { name, element, cost, power, rarity, description, flavor, effect, effectValue } = card;
  return { id: index.numberOf(card), name, element, cost, power, rarity, description, flavor, effect, effectValue };
}

export function potionOf({ uid, id, name, description, potency, target }: PotionView): z.infer<typeof schemas.potion> {
  return { uid, id, name, description, potency, needsLocation: target === 'lane' };
}

function cardsInLane({ sides }: LaneView): CardFace[] {
  return sides.flatMap(({ cards }) => cards);
}

function cardsInCue(cue: LanesCue): CardFace[] {
  switch (cue.type) {
    case 'drew':
    case 'burned':
    case 'revealed':
    case 'ability':
    case 'destroyed':
      return [cue.card];
    case 'hand':
    case 'peeked':
      return cue.cards;
    case 'laneChanged':
      return cardsInLane(cue.lane);
    default:
      return [];
  }
}
