import type { Json } from 'modloom';
import type { Refusal } from 'modloom/web';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { BonusView, HandCard, PotionView, View } from '../../rules/view.js';
import type { Match } from './playback.js';

/** What the player holds over the lanes. */
export type Held = HandCard | PotionView;

export const isCard = (held: Held): held is HandCard => 'cost' in held;

/** All that the player can do in a round. */
export interface Moves {
  /** Whether the round is still open to this player. */
  open: boolean;
  held: Held | undefined;
  /** The bonus card whose choice the page is asking for. */
  choosing: BonusView | undefined;
  /** Why the last move was turned down. */
  refusal: string | undefined;
  hold(held: Held | undefined): void;
  /** Plays a card or a potion. */
  place(held: Held, lane?: number): void;
  offerBonus(bonus: BonusView): void;
  playBonus(bonus: BonusView, choice: Json | undefined): void;
  stopChoosing(): void;
  takeBack(uid: number): void;
  endTurn(): void;
  concede(): void;
}

const REFUSAL_MS = 5000;
const TOO_LATE = 'That round was over before your move arrived.';

export function useMoves(match: Match, view: View, revealing: boolean): Moves {
  const [heldUid, setHeldUid] = useState<number>();
  const [choosing, setChoosing] = useState<BonusView>();
  const [refusal, setRefusal] = useState<Refusal>();
  const ending = useRef(false);
  const { round } = view;
  const open = view.phase === 'playing' && !view.self.submitted && !revealing;

  useEffect(() => {
    const timer = setTimeout(() => setRefusal(undefined), REFUSAL_MS);
    return () => clearTimeout(timer);
  }, [refusal]);

  async function send(request: Promise<Refusal | undefined>): Promise<void> {
    setHeldUid(undefined);
    setRefusal(undefined);
    setRefusal(await request);
  }

  function playBonus({ id }: BonusView, choice: Json | undefined): void {
    setChoosing(undefined);
    send(match.order('playBonus', choice === undefined ? { id, round } : { id, choice, round }));
  }

  return {
    open,
    held: open ? [...view.hand, ...view.potions].find(({ uid }) => uid === heldUid) : undefined,
    choosing: open ? choosing : undefined,
    refusal: refusal?.refused === 'wrong-phase' ? TOO_LATE : refusal?.message,
    hold: (held) => setHeldUid(held?.uid),
    place: (held, lane) =>
      send(match.order(isCard(held) ? 'play' : 'drink', { uid: held.uid, round, ...(lane !== undefined && { lane }) })),
    async offerBonus(bonus) {
      const answer = await match.presentCard(bonus.id);
      if (!answer) return;
      if (answer.choice === undefined && bonus.choices.length > 0) setChoosing(bonus);
      else playBonus(bonus, answer.choice);
    },
    playBonus,
    stopChoosing: () => setChoosing(undefined),
    takeBack: (uid) => send(match.act('takeBack', { uid })),
    async endTurn() {
      // The built-in opponent answers at once, so a double click would end the next round too.
      if (!open || ending.current) return;
      ending.current = true;
      await send(match.commit('endTurn', { round }));
      ending.current = false;
    },
    concede: () => send(match.concede()),
  };
}
