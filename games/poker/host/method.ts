import { isRefusal, type Json, type Optional, type Refusal, refuse } from 'modloom';
import type { BotGame, BotMethod } from 'modloom/bot';
import type { z } from 'zod';
import { type BotArea, type Gamestate, gamestateShape, stateOf } from '../rules/bot-shape.js';
import type { PokerView } from '../rules/view-types.js';

export type Game = BotGame<PokerView>;
export type State = Gamestate['state'];

/** A method, with what `rpc.discover` says of it. */
export interface Method extends BotMethod<PokerView> {
  summary: string;
  params: z.ZodObject;
  result: z.ZodType;
  /** Any, when absent. */
  states?: readonly State[];
}

export const IN_RUN = gamestateShape.shape.state.options.filter((state) => state !== 'MENU');

const EMPTY: BotArea = { count: 0, limit: 0, cards: [] };
const MENU: Gamestate = {
  state: 'MENU',
  round_num: 0,
  ante_num: 0,
  money: 0,
  won: false,
  used_vouchers: {},
  hands: {},
  round: { hands_left: 0, hands_played: 0, discards_left: 0, discards_used: 0, reroll_cost: 0, chips: 0 },
  blinds: {},
  jokers: EMPTY,
  consumables: EMPTY,
  hand: EMPTY,
  cards: EMPTY,
};

/** A method that does something in a run, in one of these states, and answers with the gamestate. */
export function move<Params extends z.ZodObject>(
  summary: string,
  states: readonly State[],
  params: Params,
  make: (game: Game, params: z.output<Params>, view: PokerView) => Optional<Refusal> | Promise<Optional<Refusal>>,
): Method {
  const run = async (game: Game, given: z.output<Params>): Promise<Json | Refusal> => {
    const { view } = game;
    if (!view || !states.includes(stateOf(view))) return wrongState(game, states);
    return (await make(game, given, view)) || gamestateOf(game);
  };
  return { summary, states, params, result: gamestateShape, run };
}

export async function gamestateOf(game: Game): Promise<Json | Refusal> {
  if (!game.view) return MENU;
  const answer = await game.query('gamestate');
  return isRefusal(answer) ? answer : answer.value;
}

export function wrongState({ view }: Game, states: readonly State[]): Refusal {
  const now = view ? stateOf(view) : 'MENU';
  const hint = states.includes('MENU') ? ' Call menu first.' : '';
  return refuse(
    `This call requires one of these states: ${states.join(', ')}. The game is in ${now}.${hint}`,
    'wrong-phase',
  );
}
