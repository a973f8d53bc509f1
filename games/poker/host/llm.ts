import type { LlmRules } from 'modloom/bot';
import type { Gamestate } from '../rules/bot-shape.js';

/** As in BalatroLLM, the model is not asked about blinds or cashing out, so results can be set beside its results. */
export const llm: LlmRules<Gamestate> = {
  strategies: 'host/strategies',
  defaults: { seed: 'AAAAAAA', deck: 'RED', stake: 'WHITE' },
  moves: ['play', 'discard', 'buy', 'sell', 'use', 'pack', 'reroll', 'rearrange', 'next_round'],
  next({ state, won }) {
    if (won) return { end: 'won' };
    switch (state) {
      case 'GAME_OVER':
        return { end: 'lost' };
      case 'BLIND_SELECT':
        return { call: 'select' };
      case 'ROUND_EVAL':
        return { call: 'cash_out' };
      case 'SELECTING_HAND':
      case 'SHOP':
      case 'SMODS_BOOSTER_OPENED':
        return { ask: state };
      default:
        // The original game passes through other states while it animates.
        return { wait: true };
    }
  },
  progress: ({ ante_num, round_num }) => ({ ante: ante_num, round: round_num }),
};
