import { type BotSupport, type GameAction, type Optional, type Piece, type Refusal, refuse } from 'modloom';
import * as z from 'zod';
import { add } from './belongings.js';
import { makeBlind } from './blinds.js';
import { makeConsumable, makeJoker, makePack, makeTag, makeVoucher } from './making.js';
import { openPack } from './packs.js';
import type { PokerRun, PokerTypes } from './run.js';
import { rescue, standIn } from './stand-in.js';
import type { Card, PokerState } from './state.js';

const POCKET_MONEY = 20;
/** One playing card in this many takes on a finish, rank or suit that is brought into play. */
const SPREAD = 4;
/** Runs are measured in doublings of the score from the first target. An ante counts as one. */
const FIRST_TARGET = 300;
const ROUNDS_OF_AN_ANTE = 3;
const WORTH_OF_A_WIN = 8;

type Entrance = (run: PokerRun, id: string) => unknown;

/** How each kind of piece is put into play. Other kinds are chosen with the run, or are in force by being there. */
const ENTRANCES = {
  jokers: (run, key) => add(run, makeJoker(run, { key })),
  consumables: (run, key) => add(run, makeConsumable(run, { key })),
  vouchers: (run, key) =>
    run.state.vouchers.some((owned) => owned.key === key) || add(run, makeVoucher(run.state, key)),
  tags: (run, key) => add(run, makeTag(run, key)),
  packs: (run, key) => openPack(run, makePack(run.state, key)),
  blinds(run, key) {
    const entry = run.content.blinds.resolve(key);
    run.state.blinds = run.state.blinds.map((blind) =>
      blind.slot === entry.slot ? { ...makeBlind(run, entry.slot, entry), status: blind.status } : blind,
    );
  },
  stickers(run, key) {
    const joker = makeJoker(run, {});
    joker.stickers.push({ key, memory: { ...run.content.stickers.resolve(key).memory } });
    add(run, joker);
  },
  enhancements: onCards('enhancement'),
  editions: onCards('edition'),
  seals: onCards('seal'),
  ranks: onCards('rank'),
  suits: onCards('suit'),
} satisfies Record<string, Entrance>;

const CHOSEN: Record<string, string> = { decks: 'deck', stakes: 'stake', challenges: 'challenge' };

const pieceArgs = z.strictObject({
  kind: z.enum(Object.keys(ENTRANCES) as (keyof typeof ENTRANCES)[]),
  id: z.string(),
});

/** Puts a piece of content into play. Like the other cheats, it is logged and is never among the legal actions. */
export const introduce: GameAction<PokerTypes, z.infer<typeof pieceArgs>> = {
  args: pieceArgs,
  run(run, { kind, id }): Optional<Refusal> {
    if (run.state.phase !== 'blinds') return refuse('That can be done only while choosing a blind.', 'wrong-phase');
    if (!run.content[kind].get(id)) return refuse(`There is no "${id}" in ${kind}.`, 'unknown-item');
    ENTRANCES[kind](run, id);
  },
};

/** What playtests need to know of the game. */
export const playtesting: BotSupport<PokerTypes> = {
  kinds: [...Object.keys(ENTRANCES), ...Object.keys(CHOSEN), 'hands'],
  options({ content, random }, piece) {
    if (piece)
      return Object.fromEntries(
        Object.entries(CHOSEN).flatMap(([kind, option]) => (kind === piece.kind ? [[option, piece.id]] : [])),
      );
    return { deck: random.pick(content.decks.all())?.id, stake: random.pick(content.stakes.all())?.id };
  },
  introduce: (run, { kind, id }) =>
    kind in ENTRANCES && isMoment(run, { kind, id }) ? { name: 'introduce', args: { kind, id } } : undefined,
  assist: ({ state }) =>
    state.phase === 'cashOut' && state.money < POCKET_MONEY
      ? { name: 'set', args: { money: POCKET_MONEY } }
      : rescue(state),
  leanings: { sell: 0.03, skip: 0.15, skipPack: 0.2, discard: 0.4, reroll: 0.3, nextRound: 0.5 },
  standIn,
  partings: ['sell'],
  // By the last round's score and not the best hand, so that a card which is used once counts for little.
  measure: ({ state }) =>
    Math.max(0, doublingsOf(state.score) - doublingsOf(FIRST_TARGET)) +
    state.round / ROUNDS_OF_AN_ANTE +
    (state.outcome === 'won' ? WORTH_OF_A_WIN : 0),
};

/** Between rounds; and for a blind, when no other that was brought in is waiting in its slot. */
function isMoment({ state, content }: PokerRun, { kind, id }: Piece): boolean {
  if (state.phase !== 'blinds') return false;
  if (kind !== 'blinds') return true;
  const blind = state.blinds[state.at];
  return blind?.slot === content.blinds.get(id)?.slot && !blind?.key.includes(':');
}

function onCards(field: keyof Pick<Card, 'enhancement' | 'edition' | 'seal' | 'rank' | 'suit'>): Entrance {
  return ({ state, random }, id) => {
    for (const card of random.shuffle(state.drawPile).slice(0, state.drawPile.length / SPREAD)) card[field] = id;
  };
}

/** A score too large for a number is written as `1.5e400`. */
function doublingsOf(score: PokerState['score']): number {
  const [mantissa = 0, exponent = 0] = String(score).split('e').map(Number);
  return Math.log2(Math.max(1, mantissa)) + exponent * Math.log2(10);
}
