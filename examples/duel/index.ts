// Two players have ten coins each and bid in secret, three times. Both pay, and the higher bid wins the round.
import type { MatchResult, Player, Run, TurnEvents } from 'modloom';
import { defineMod as defineAnyMod, defineGame, refuse, resolveTurn, turnEvents } from 'modloom';
import * as z from 'zod';

const order = z.strictObject({ seat: z.int().min(0).max(1), coins: z.int().min(0) });
const result = z.strictObject({ strength: z.number() });
type Order = z.infer<typeof order>;
type Result = z.infer<typeof result>;
type Duellist = { name: string; controller: string; coins: number; wins: number; bid: number | null };

export interface Duel {
  state: { round: number; players: Duellist[]; result?: MatchResult };
  events: TurnEvents<Order, Result>;
  content: Record<never, never>;
  api: unknown;
}
export const defineMod = defineAnyMod<Duel>;

const player = z.object({ name: z.string(), controller: z.enum(['human', 'bot', 'built-in']) });
const you: Player = { name: 'You', controller: 'human' };
const alone: Player[] = [you, { name: 'The house', controller: 'built-in' }];

function waiting({ state }: Run<Duel>): number[] {
  if (state.result) return [];
  return state.players.flatMap(({ bid, controller }, seat) => (bid === null && controller !== 'built-in' ? seat : []));
}

function endRound(run: Run<Duel>): void {
  const { state, random } = run;
  const strengths = [0, 0];
  const orders = state.players.map(({ bid, controller, coins }, seat) => {
    return { seat, coins: bid ?? (controller === 'built-in' ? random.int(0, coins) : 0) };
  });
  resolveTurn(run, orders, {
    schemas: { order, result },
    plan: ({ coins }) => ({ strength: coins }),
    apply({ seat, coins }, { strength }) {
      const bidder = state.players[seat] as Duellist;
      bidder.coins = Math.max(0, bidder.coins - coins);
      strengths[seat] = (strengths[seat] ?? 0) + strength;
    },
    skipped: ({ seat }, mod) => run.cue({ type: 'skipped', mod }, seat),
  });
  run.cue({ type: 'revealed', strengths });
  for (const seat of leaders(strengths)) (state.players[seat] as Duellist).wins++;
  for (const bidder of state.players) bidder.bid = null;
  if (state.round === 3) state.result = { winners: leaders(state.players.map(({ wins }) => wins)) };
  else state.round++;
}

function leaders([first = 0, second = 0]: number[]): number[] {
  return first === second ? [] : [first > second ? 0 : 1];
}

export default defineGame({
  events: turnEvents<Order, Result>(),
  content: {},
  options: z.object({ players: z.array(player).length(2).default(alone) }),
  setup: (_, { players }): Duel['state'] => ({
    round: 1,
    players: players.map((seated) => ({ ...seated, coins: 10, wins: 0, bid: null })),
  }),
  start({ fire }) {
    fire.matchCreated();
    fire.matchStarted();
  },
  actions: {
    bid: {
      args: z.int().min(0),
      run(run, coins: number) {
        const bidder = run.state.players[run.seat] as Duellist;
        if (!waiting(run).includes(run.seat)) return refuse('You cannot bid now.');
        if (coins > bidder.coins) return refuse(`You have only ${bidder.coins} coins.`);
        bidder.bid = coins;
        if (waiting(run).length === 0) endRound(run);
      },
    },
  },
  queries: { coins: { run: ({ state, seat }) => state.players[seat]?.coins } },
  view: ({ state: { round, players }, seat }) => ({
    round,
    bid: players[seat]?.bid ?? null,
    players: players.map(({ name, coins, wins }) => ({ name, coins, wins })),
  }),
  legal: ({ state, seat }) => {
    const { bid, coins } = state.players[seat] as Duellist;
    return state.result || bid !== null ? [] : Array.from({ length: coins + 1 }, (_, args) => ({ name: 'bid', args }));
  },
  outcome: ({ state, seat }) => state.result && (state.result.winners.includes(seat) ? 'won' : 'lost'),
  match: {
    seats: 2,
    turn: (run) => (run.state.result ? undefined : { number: run.state.round, seconds: 30, waiting: waiting(run) }),
    timeUp: endRound,
    concede: ({ state, seat }) => Object.assign(state, { result: { winners: [1 - seat], conceded: true } }),
    result: ({ state }) => state.result,
  },
});
