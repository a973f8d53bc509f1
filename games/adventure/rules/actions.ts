import { type Action, type BotSupport, type GameAction, refuse } from 'modloom';
import * as z from 'zod';
import { craftable } from './crafting/book.js';
import { library } from './crafting/library.js';
import { isVisited } from './rooms.js';
import type { AdventureRun, AdventureTypes } from './run.js';
import { linesOffered } from './scene.js';
import { playLine } from './turn.js';

const LONGEST_LINE = 500;
const LIKELY_ANSWERS = 4;

/** Any line that is typed is accepted: one that makes no sense is answered in the transcript. */
export const say: GameAction<AdventureTypes, { line: string }> = {
  args: z.strictObject({ line: z.string() }),
  run(run, { line }) {
    if (line.length > LONGEST_LINE) return refuse(`A line may have ${LONGEST_LINE} characters at most.`, 'too-long');
    const typed = line.replace(/[\p{Cc}\s]+/gu, ' ').trim();
    if (!typed) return refuse('Type what you want to do, or "help".', 'empty-line');
    playLine(run, typed);
  },
};

/** The lines that the view offers, what can be crafted, and what may stir a mod. */
export function legal(run: AdventureRun): Action[] {
  const crafts = craftable(run).map((name) => `craft ${name}`);
  const lines = [...linesOffered(run), ...crafts, ...linesForMods(run), ...answers(run)].filter(
    (line) => line.trim() && line.length <= LONGEST_LINE,
  );
  return lines.map((line) => ({ name: 'say', args: { line } }));
}

/** The verbs that mods have added, and the use of their items that the player carries. */
function linesForMods({ content: { verbs, items }, api }: AdventureRun): string[] {
  const added = verbs.all().flatMap(({ id, words }) => (verbs.ownerOf(id) === 'base' ? [] : words.slice(0, 1)));
  const carried = [...new Set(api.itemsIn('player'))].filter((id) => items.ownerOf(id) !== 'base');
  return [...added, ...carried.map((id) => `use ${api.name({ kind: 'item', id })}`)];
}

/** A mod may take no line but the answer to its question, which the question's last words are likely to hold. */
function answers({ state: { transcript } }: AdventureRun): string[] {
  const { text = '' } = transcript.at(-1) ?? {};
  return text.endsWith('?') ? (text.match(/\p{L}{3,}/gu)?.slice(-LIKELY_ANSWERS) ?? []) : [];
}

const pieceArgs = z.strictObject({ kind: z.enum(['items', 'rooms', 'entities', 'recipes']), id: z.string() });

/** A cheat for playtests, which is never among the legal actions: it brings the player and a piece together. */
export const introduce: GameAction<AdventureTypes, z.infer<typeof pieceArgs>> = {
  args: pieceArgs,
  run(run, { kind, id }) {
    const { content, api } = run;
    if (!content[kind].get(id)) return refuse(`There is no "${id}" in ${kind}.`, 'unknown-item');
    if (kind === 'items') api.give(id);
    else if (kind === 'rooms') api.teleport(id);
    else if (kind === 'entities') api.place(id, api.here());
    else {
      const { example } = library(run).find(({ recipe }) => recipe.id === id) ?? {};
      for (const { item, quantity } of example?.uses ?? []) api.give(item, quantity);
    }
  },
};

export const playtesting: BotSupport<AdventureTypes> = {
  kinds: pieceArgs.shape.kind.options,
  decision: () => 'say',
  // A wanderer never wins, and soon leaves a piece behind. Exploring still lasts for most of a day on the clock.
  turns: { explore: 160, weigh: 24 },
  introduce: (_, { kind, id }) => ({ name: 'introduce', args: { kind, id } }),
  measure: (run) => run.state.score + run.content.rooms.all().filter(({ id }) => isVisited(run, id)).length,
};
