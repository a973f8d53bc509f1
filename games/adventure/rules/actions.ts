import { type Action, type BotSupport, type GameAction, refuse } from 'modloom';
import * as z from 'zod';
import { recipeBook } from './crafting/book.js';
import { isVisited } from './rooms.js';
import type { AdventureRun, AdventureTypes } from './run.js';
import { linesOffered } from './scene.js';
import { playLine } from './turn.js';

const LONGEST_LINE = 500;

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

/** The lines that the view offers, what can be crafted, and the verbs that mods have added. */
export function legal(run: AdventureRun): Action[] {
  const added = run.content.verbs.all().flatMap(({ id, words }) => (id.includes(':') ? words.slice(0, 1) : []));
  const crafts = recipeBook(run).flatMap(({ ready, output }) => (ready ? `craft ${output.name}` : []));
  const lines = [...linesOffered(run), ...crafts, ...added].filter(
    (line) => line.trim() && line.length <= LONGEST_LINE,
  );
  return lines.map((line) => ({ name: 'say', args: { line } }));
}

const pieceArgs = z.strictObject({ kind: z.enum(['items', 'rooms', 'entities']), id: z.string() });

/** A cheat for playtests, which is never among the legal actions: it brings the player and a piece together. */
export const introduce: GameAction<AdventureTypes, z.infer<typeof pieceArgs>> = {
  args: pieceArgs,
  run({ content, api }, { kind, id }) {
    if (!content[kind].get(id)) return refuse(`There is no "${id}" in ${kind}.`, 'unknown-item');
    if (kind === 'items') api.give(id);
    else if (kind === 'rooms') api.teleport(id);
    else api.place(id, api.here());
  },
};

export const playtesting: BotSupport<AdventureTypes> = {
  kinds: pieceArgs.shape.kind.options,
  decision: () => 'say',
  introduce: (_, piece) => (pieceArgs.safeParse(piece).success ? { name: 'introduce', args: { ...piece } } : undefined),
  measure: (run) => run.state.score + run.content.rooms.all().filter(({ id }) => isVisited(run, id)).length,
};
