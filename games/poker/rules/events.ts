import { decide, modify, notify } from 'modloom';
import type { Play } from './api-types.js';
import type { PollReport, Weighing } from './poll-types.js';
import type { RuleName } from './rule-book.js';
import type { Blind, Card, Consumable, Item, Joker, Pack } from './state.js';
import type { Notes, Score } from './view-types.js';

/** What mods can listen to with `mod.on`, whatever the player owns. */
export const events = {
  runStarted: notify('The deck has been made, and the first blinds are about to be drawn.'),
  blindsDrawn: notify('The three blinds of an ante and their tags have been chosen.'),
  blindSkipped: notify<{ blind: Blind }>('A blind was skipped.'),
  roundStarted: notify<{ blind: Blind }>('The first hand of a round has been dealt.'),
  scoring: notify<{ play: Play }>('Every joker has had its turn. `mod.game.apply` adds to the score.'),
  handPlayed: notify<{ play: Play; score: Score }>('A hand has been scored.'),
  cardsDiscarded: notify<{ cards: readonly Card[] }>('Cards have been discarded.'),
  roundEnded: notify<{ blind: Blind }>('A round is over, the run goes on, and the ante has risen if it is due to.'),
  shopEntered: notify('The shop has been stocked.'),
  itemBought: notify<{ item: Item; price: number }>('Something was bought.'),
  itemSold: notify<{ item: Joker | Consumable; price: number }>('Something was sold.'),
  consumableUsed: notify<{ item: Consumable }>('A consumable has taken effect.'),
  packOpened: notify<{ item: Pack }>('A pack has been opened.'),
  runEnded: notify<{ outcome: 'won' | 'lost' }>('The run was won or lost.'),
  weighing: notify<Weighing>('Something is about to be picked from `pool`, whose weights may be changed.'),
  pollPrinted: notify<PollReport>('A poll with `print` is over. The game writes it to the log.'),

  rule: modify<number, RuleName>('A rule, after all content has added to it.'),
  target: modify<Score, { blind: Blind }>('The score that a blind needs.'),
  price: modify<number, { item: Item }>('What an item costs. Its sell value follows.'),
  payout: modify<{ label: string; money: number }[]>('The rows of the payout after a round.'),
  notes: modify<Notes, { cards: readonly number[] }>('What is written under the jokers while `cards` are selected.'),

  offerable: decide<boolean, { id: string }>('Whether an entry that a pool has landed on may be offered.'),
};
