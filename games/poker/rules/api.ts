import type { PokerApi } from './api-types.js';
import { add, debuff, destroy, isPermanent, room } from './belongings.js';
import { disableBoss, rerollBoss } from './blinds.js';
import { allFaces, isBlank, isFace, showsSuit, wholeDeck } from './cards.js';
import { levelUp } from './consumables.js';
import { conceal, discardCards } from './dealing.js';
import { apply, trigger } from './effects.js';
import { identify, recordOf, visibleHands } from './hands.js';
import * as making from './making.js';
import { oldestFirst } from './ordering.js';
import { openPack } from './packs.js';
import { poll } from './poll.js';
import { isOfferable, pickFrom, rollEdition } from './pools.js';
import { sellValue } from './prices.js';
import { rule } from './rules-in-force.js';
import { inOrder, type PokerRun } from './run.js';
import type { PokerState } from './state.js';
import { draw, pick, shuffled } from './streams.js';
import { tryAnyHand, tryDiscard, tryPlay, tryRoundEnd } from './trials.js';
import { pickWeighed } from './weights.js';
import { stand } from './witness.js';

/** What content and mods may do to a run. */
export function createApi(run: PokerRun): PokerApi {
  // Node keeps an object with a getter of its own as a hash table, but inlines one that it inherits.
  return Object.setPrototypeOf(methodsOf(run), {
    get state(): PokerState {
      return run.state;
    },
  });
}

function methodsOf(run: PokerRun): Omit<PokerApi, 'state'> {
  return {
    rule: (name) => rule(run, name),
    adjust: (name, by, span = 'lasting') => {
      run.state[span][name] = (run.state[span][name] ?? 0) + by;
    },
    apply: (effect) => void apply(run, effect, 'mod'),
    signal: (signal) => void trigger(run, 'signalled', { signal }),

    draw: (stream) => draw(run.state, stream),
    chance: (stream, odds) => {
      const hits = 2 ** rule(run, 'luck');
      return stand.witness ? stand.witness.chance({ hits, of: odds }) : draw(run.state, stream) < hits / odds;
    },
    pick: (stream, list) => pick(run.state, stream, list),
    pickEntry: (stream, type, entries) => pickFrom(run, type, stream, entries, () => true),
    pickItem: (stream, items) => pick(run.state, stream, oldestFirst(items)),
    oldestFirst,
    shuffled: (stream, items) => shuffled(run.state, stream, items),
    rollEdition: (stream, options) => rollEdition(run, stream, options),
    poll: (options) => poll(run, options),
    rollEnhancement: (source) =>
      pickFrom(run, 'enhancements', `Enhanced${source}${run.state.ante}`, inOrder(run.content.enhancements), () => true)
        ?.id,
    rollSeal: (stream) =>
      pickWeighed(
        run,
        'seals',
        stream,
        inOrder(run.content.seals).filter((seal) => isOfferable(run, seal)),
      )?.id,
    rollFace: (stream) => pick(run.state, stream, allFaces(run)) ?? { rank: 'none', suit: 'none' },

    deck: () => wholeDeck(run.state),
    rankOf: (card) => (isBlank(run, card) ? undefined : card.rank),
    isSuit: (card, suit) => !card.debuffed && showsSuit(run, card, suit),
    showsSuit: (card, suit) => showsSuit(run, card, suit),
    isFace: (card) => isFace(run, card),
    playOf: (cards) => identify(run, cards),
    record: (hand) => recordOf(run.state, hand),
    visibleHands: () => visibleHands(run),
    nameOf: (kind, id) => run.describe(kind, id, 'name'),
    levelUp: (hand, by = 1) => levelUp(run, hand, by),

    makeCard: (card) => making.makeCard(run.state, card),
    makeJoker: (options) => making.makeJoker(run, options),
    makeConsumable: (options) => making.makeConsumable(run, options),
    makeTag: (key) => making.makeTag(run, key),
    makeVoucher: (key) => making.makeVoucher(run.state, making.known(run.content.vouchers, key, 'voucher').id),
    makePack: (key) => making.makePack(run.state, making.known(run.content.packs, key, 'pack').id),
    rollVoucher: (stream) => making.chooseVoucher(run, stream),
    copy: (item) => making.copyOf(run.state, item),
    room: (area) => room(run, area),
    add: (item, to) => add(run, item, to),
    destroy: (item) => destroy(run, item),
    isPermanent: (joker) => isPermanent(run, joker),
    sellValue: (item) => sellValue(run, item),
    debuff: (joker, debuffed) => debuff(run, joker, debuffed),
    conceal: (item) => conceal(run, item),
    discard: (cards) => discardCards(run, cards),

    tryPlay: (cards) => tryPlay(run, cards),
    tryDiscard: (cards) => tryDiscard(run, cards),
    tryAnyHand: (options) => tryAnyHand(run, options),
    tryRoundEnd: (options) => tryRoundEnd(run, options),

    atBoss: () => run.state.blinds[run.state.at]?.slot === 'boss',
    disableBoss: () => disableBoss(run),
    rerollBoss: () => rerollBoss(run),
    openPack: (key) => openPack(run, making.makePack(run.state, making.known(run.content.packs, key, 'pack').id)),
  };
}
