import { type Optional, type Refusal, refuse } from 'modloom';
import { add, lackOfRoom } from './belongings.js';
import { showBlinds } from './blinds.js';
import { useConsumable, whyUnusable } from './consumables.js';
import { deal } from './dealing.js';
import { trigger } from './effects.js';
import { ask, contextOf } from './holders.js';
import type { PokerRun } from './run.js';
import type { Card, Item, Pack } from './state.js';

export function openPack(run: PokerRun, item: Pack): void {
  const { state } = run;
  if (state.phase !== 'shop' && state.phase !== 'blinds') {
    throw new Error('A pack can be opened only in the shop or while choosing a blind.');
  }
  const entry = run.content.packs.resolve(item.key);
  const items: Item[] = [];
  state.pack = { key: item.key, picksLeft: entry.picks, items, returnTo: state.phase };
  state.phase = 'pack';
  trigger(run, 'packOpened', { item });
  for (let index = 0; index < entry.size; index++) {
    const made = ask(run, 'packItem', { item, index }) ?? entry.make?.(contextOf(run, entry, item, { index }));
    if (made) items.push(made);
  }
  if (entry.dealsHand) deal(run, 'first');
  run.fire.packOpened({ item });
}

/** Why an item of the open pack cannot be taken, with these cards as its targets or with any. */
export function whyUnpickable(run: PokerRun, item: Item, cards?: readonly Card[]): string | undefined {
  return item.type === 'consumable' ? whyUnusable(run, item, cards) : lackOfRoom(run, item);
}

export function pickFromPack(run: PokerRun, id: number, cards: readonly Card[]): Optional<Refusal> {
  const { pack } = run.state;
  const item = pack?.items.find((offered) => offered.id === id);
  if (!pack || !item || item.type === 'pack') return refuse('That is not in the pack.', 'unknown-item');
  const reason = whyUnpickable(run, item, cards);
  if (reason) return refuse(reason);
  pack.items = pack.items.filter((offered) => offered !== item);
  if (item.type === 'consumable') useConsumable(run, item, cards);
  else add(run, item);
  pack.picksLeft--;
  if (pack.picksLeft <= 0 || pack.items.length === 0) closePack(run);
}

export function skipPack(run: PokerRun): void {
  trigger(run, 'packSkipped');
  closePack(run);
}

function closePack(run: PokerRun): void {
  const { state } = run;
  state.phase = state.pack?.returnTo ?? 'blinds';
  state.pack = undefined;
  state.drawPile = state.hand.toReversed().concat(state.drawPile);
  state.hand = [];
  if (state.phase === 'blinds') showBlinds(run);
}
