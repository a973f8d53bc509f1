import type { Random } from 'modloom';
import type { Card } from 'modloom/games/poker';
import { best, sum } from './best.js';
import { PLANS, rehearse, roundsLeft, type Script, type Showing, scriptFor } from './rehearsal.js';
import { TASTE } from './taste.js';
import type { Copy } from './types.js';

/** What rules are worth that a rehearsal does not show, for each point of them. */
const RULES = [
  ['jokerSlots', 0.3],
  ['shopSlots', 0.3],
  ['discount', 0.013],
  ['rerollCost', -0.07],
  ['freeRerolls', 0.15],
  ['interestCap', 0.02],
] as const;

const ENHANCEMENTS: Record<string, number> = {
  m_glass: 0.05,
  m_steel: 0.04,
  m_lucky: 0.025,
  m_stone: -0.01,
  m_wild: 0.012,
};

const appraisers = new WeakMap<Random, Appraiser>();

/** Says what a state of the run is worth. One lasts from a shop to the next, so that its judgements agree. */
export class Appraiser {
  readonly script: Script;
  readonly #round: number;
  readonly #showings = new Map<string, Showing>();
  readonly #bossPower: number;
  readonly #suit: string | undefined;
  /** From 1 down to 0, as the run nears its end. */
  readonly #future: number;
  #thrift = 1;

  /** The appraiser of the bot whose chance this is. */
  static of(copy: Copy, random: Random): Appraiser {
    let appraiser = appraisers.get(random);
    if (!appraiser || appraiser.#round !== roundsOver(copy)) appraiser = new Appraiser(copy, random);
    appraisers.set(random, appraiser);
    const lead = appraiser.#showing(copy).power - appraiser.#bossPower + 0.2 * (2 - copy.state.at);
    const ease = Math.max(0, Math.min(1, (lead - TASTE.worried) / (TASTE.calm - TASTE.worried)));
    appraiser.#thrift = TASTE.panic + (1 - TASTE.panic) * ease;
    return appraiser;
  }

  private constructor(copy: Copy, random: Random) {
    const { api, content } = copy;
    const deck = api.deck();
    const scripts = PLANS.map((plan) => scriptFor(copy, plan, random));
    this.script = best(
      scripts,
      (script) => rehearse(copy, script).power + TASTE.loyalty * api.record(script.plan.hand).level,
    ) as Script;
    this.#round = roundsOver(copy);
    this.#bossPower = bossPower(copy);
    this.#future = Math.min(1, (roundsLeft(copy) - 1) / 10);
    const longest = best(content.suits.all(), ({ id }) => deck.filter(({ suit }) => suit === id).length);
    this.#suit = this.script.plan.hand === 'flush' ? longest?.id : undefined;
  }

  worth(copy: Copy): number {
    const { state, api } = copy;
    const { power, income } = this.#showing(copy);
    const prospects =
      TASTE.income * this.#thrift * income +
      TASTE.level * api.record(this.script.plan.hand).level +
      sum(RULES, ([name, worth]) => worth * api.rule(name));
    const belongings = TASTE.consumable * state.consumables.length + this.deckWorth(copy);
    return power + this.#future * prospects + belongings + this.moneyWorth(copy, state.money);
  }

  moneyWorth({ api }: Copy, money: number): number {
    const earning = Math.min(money, api.rule('interestCap') * api.rule('interestStep'));
    const spare = money - earning;
    const worth = TASTE.dollar * (earning + 30 * Math.log1p(spare / 30)) + TASTE.saved * earning * this.#future;
    return this.#thrift * Math.min(1, 0.05 + 3 * this.#future) * worth;
  }

  /** A few samples cannot tell what one card is worth, so the deck is judged by rule of thumb. */
  deckWorth({ api }: Copy): number {
    return sum(api.deck(), (card) => this.#cardWorth(card));
  }

  #cardWorth({ suit, rank, enhancement, edition, seal }: Card): number {
    const suited = suit === this.#suit;
    const finish =
      (enhancement ? (ENHANCEMENTS[enhancement] ?? 0.022) : 0) + (edition ? 0.035 : 0) + (seal ? 0.035 : 0);
    const plain = 0.0012 * (Number(rank) || 11) - 0.014;
    return plain + (suited ? 1.3 : 1) * finish + (this.#suit ? (suited ? 0.016 : -0.006) : 0);
  }

  #showing(copy: Copy): Showing {
    const { jokers, hands, vouchers, lasting } = copy.state;
    const owned = jokers.map(({ key, edition, memory }) => key + edition + Object.values(memory)).sort();
    const levels = Object.entries(hands).map(([hand, { level }]) => hand + level);
    const build = `${owned} ${levels} ${vouchers.map(({ key }) => key)} ${Object.entries(lasting)}`;
    const showing = this.#showings.get(build) ?? rehearse(copy, this.script);
    this.#showings.set(build, showing);
    return showing;
  }
}

function roundsOver({ state }: Copy): number {
  return state.round - (state.phase === 'round' ? 1 : 0);
}

/** The power that the boss of this ante asks for. */
function bossPower(copy: Copy): number {
  return copy.branch(() => {
    const { state } = copy;
    Object.assign(state, { phase: 'blinds', at: state.blinds.length - 1, jokers: [] });
    copy.act('select');
    return Math.log(Number(state.target) * Math.max(1, 3.5 / state.handsLeft) * (state.discardsLeft > 0 ? 1 : 1.4));
  });
}
