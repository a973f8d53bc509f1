import type { Ending, LanesCue, View } from '../../rules/view.js';

/** The game's cues, and the platform's for what a mod tells chosen players. */
export type MatchCue = LanesCue | { type: 'announcement'; mod: string; text: string };

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A cue as a sentence for the one who has this view, if it is worth one. */
export function tell(cue: MatchCue, view: View): string | undefined {
  const who = (seat: number): string => (seat === view.seat ? 'You' : view.opponent.name);
  const at = (lane: number | undefined): string => (lane === undefined ? '' : ` at ${view.lanes[lane]?.name}`);
  switch (cue.type) {
    case 'roundStarted':
      return `Round ${cue.round} begins.`;
    case 'revealed':
      return `${who(cue.seat)} played ${cue.card.name}${at(cue.lane)}.`;
    case 'ability':
      return `${cue.card.name}: ${cue.text}`;
    case 'destroyed':
      return `${cue.card.name} was destroyed${at(cue.lane)}.`;
    case 'drank':
      return `${who(cue.seat)} used ${cue.potion.name}${at(cue.lane)}.`;
    case 'bonusPlayed':
      return `${who(cue.seat)} played ${cue.bonus.name}${cue.bonus.choice && ` (${cue.bonus.choice})`}.`;
    case 'burned':
      return `Your hand was full, so ${cue.card.name} is lost.`;
    case 'skipped':
      return `${cue.name} was not played. ${cue.reason}`;
    case 'peeked':
      return `You see in their hand: ${cue.cards.map(({ name }) => name).join(', ') || 'nothing'}.`;
    case 'announcement':
      return cue.text;
    default:
      return undefined;
  }
}

export function verdict({ winner, by }: Ending, view: View): { title: string; reason: string } {
  if (winner === null) return { title: 'A draw', reason: 'Neither bridges nor total power set you apart.' };
  const won = winner === view.seat;
  const [victor, loser] = won ? ['You', view.opponent.name] : [view.opponent.name, 'You'];
  const reasons = {
    lanes: `${victor} held more bridges.`,
    power: `The bridges were split, and ${won ? 'you' : victor} had more power in all.`,
    concession: `${loser} conceded.`,
    draw: '',
  };
  return { title: won ? 'Victory' : 'Defeat', reason: reasons[by] };
}
