import { readFileSync } from 'node:fs';
import type { PokerTypes } from '../games/poker/rules/run.js';
import type { Refusal } from '../src/kernel/declarations.js';
import type { Table } from '../src/runtime/table.js';

export type PokerTable = Table<PokerTypes>;

/** A call of BalatroBot's protocol, which names things by position. */
interface Call {
  method: string;
  params?: { cards?: number[]; consumable?: number; card?: number; targets?: number[] } & Record<string, unknown>;
}

export interface Scenario {
  seed: string;
  deck: string;
  stake: string;
  steps: Call[];
}

/** Reads scenarios, without the calls that only look at the state. */
export function readScenarios(file: string): Scenario[] {
  const lines = readFileSync(file, 'utf8').trim().split('\n');
  return lines.map((line) => {
    const { seed, deck, stake, steps }: Scenario = JSON.parse(line);
    const moves = steps.filter(({ method }) => method !== 'gamestate' && method !== 'menu').map(withIds);
    return { seed, deck: `b_${deck.toLowerCase()}`, stake: `stake_${stake.toLowerCase()}`, steps: moves };
  });
}

/** The protocol says `GLASS` and `RED` where the game says `m_glass` and `Red`. */
function withIds(call: Call): Call {
  const { enhancement, edition, seal } = call.params ?? {};
  const params = { ...call.params };
  if (typeof enhancement === 'string') params.enhancement = `m_${enhancement.toLowerCase()}`;
  if (typeof edition === 'string') params.edition = `e_${edition.toLowerCase()}`;
  if (typeof seal === 'string') params.seal = seal.charAt(0) + seal.slice(1).toLowerCase();
  return call.params ? { ...call, params } : call;
}

/** Plays them all, and counts the steps. Starting a run is one. */
export async function replay(table: PokerTable, scenarios: readonly Scenario[]): Promise<number> {
  let count = 0;
  for (const { seed, deck, stake, steps } of scenarios) {
    let refusal = await table.restart(seed, { deck, stake });
    for (const step of steps) refusal ??= perform(table, step);
    if (refusal) throw new Error(`The scenario with the seed ${seed} was refused: ${refusal.message}`);
    count += steps.length + 1;
  }
  return count;
}

function perform(table: PokerTable, { method, params }: Call): Refusal | undefined {
  const { hand, consumables, pack } = table.state;
  const ids = (positions: number[] = []): unknown[] => positions.map((position) => hand[position]?.id);
  switch (method) {
    case 'play':
    case 'discard':
      return table.act(method, { cards: ids(params?.cards) });
    case 'use':
      return table.act('use', { id: consumables[params?.consumable ?? -1]?.id, cards: ids(params?.cards) });
    case 'pack':
      return table.act('pick', { id: pack?.items[params?.card ?? -1]?.id, cards: ids(params?.targets) });
    case 'cash_out':
      if (table.outcome() === 'won') table.act('endless');
      return table.act('cashOut');
    case 'next_round':
      return table.act('nextRound');
    default:
      return table.act(method, params);
  }
}
