import type { Cue, Json } from 'modloom';
import type { CardFace, LanesCue } from '../../rules/view.js';
import type { BotEvent } from './schemas.js';
import { type Perspective, potionOf } from './snapshot.js';

/** The cues by which the platform carries what mods say. */
type ModCue =
  | { type: 'message'; mod: string; name: string; payload: Json; ask?: number }
  | { type: 'announcement'; mod: string; text: string };

/** What a bot is told of a cue, if anything. */
export function eventOf(heard: Cue, seen: Perspective): BotEvent | undefined {
  const cue = heard as LanesCue | ModCue;
  switch (cue.type) {
    case 'matchStarted':
      return ['game_start', { roomId: seen.state.match, maxRounds: seen.view.maxRounds }];
    case 'roundStarted':
      return ['round_start', { round: cue.round, revealFirst: seen.idOf(cue.revealFirst), timer: seen.timer }];
    case 'drew':
    case 'burned': {
      const card = seen.card(cue.card);
      return [cue.type === 'drew' ? 'draw_card' : 'card_burned', { cardId: card.id, card }];
    }
    case 'hand':
      return ['hand_update', listOf(cue.cards, seen)];
    case 'peeked':
      return ['peek_hand', listOf(cue.cards, seen)];
    case 'revealed':
      return ['card_revealed', { ...seen.placed(cue.seat, cue.card), locationIndex: cue.lane }];
    case 'destroyed':
      return ['card_destroyed', { ...seen.placed(cue.seat, cue.card), locationIndex: cue.lane }];
    case 'ability': {
      const { seat, card, lane, effect, text } = cue;
      return ['ability_triggered', { ...seen.placed(seat, card), locationIndex: lane, effect, message: text }];
    }
    case 'laneChanged':
      return ['location_updated', { ...seen.location(cue.lane), locationIndex: cue.lane.index }];
    case 'skipped':
      return ['play_skipped', { name: cue.name, reason: cue.reason }];
    case 'drank':
      return ['potion_used', { ownerId: seen.idOf(cue.seat), potion: potionOf(cue.potion), locationIndex: cue.lane }];
    case 'bonusPlayed':
      return ['bonus_played', seen.activeBonus(cue.bonus)];
    case 'message':
      return ['mod_message', { mod: cue.mod, name: cue.name, payload: cue.payload, ask: cue.ask }];
    case 'announcement':
      return ['mod_announcement', { mod: cue.mod, text: cue.text }];
    default:
      return undefined;
  }
}

/** The bot whose join starts a match cannot be listening yet, so a stream that opens before its first move catches up. */
export function missedOpening({ view }: Perspective): LanesCue[] {
  const { round, phase, revealFirst, self, pending, seat, hand } = view;
  if (round > 1 || phase !== 'playing' || self.submitted || pending.length > 0) return [];
  return [{ type: 'matchStarted' }, { type: 'hand', seat, cards: hand }, { type: 'roundStarted', round, revealFirst }];
}

function listOf(faces: CardFace[], seen: Perspective): Extract<BotEvent, ['hand_update', unknown]>[1] {
  const cards = faces.map(seen.card);
  return { cardIds: cards.map(({ id }) => id), cards };
}
