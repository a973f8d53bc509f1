import type { Problem } from '../../kernel/problem.js';
import type { Conflict } from '../../kernel/stage.js';
import { type FoundMod, titleOf } from '../../loader/index.js';
import { listOf } from '../../loader/refusal.js';
import { positionAt } from '../../loader/text.js';
import { type Chunk, type Edit, edited, ownersOf, spoilerOf } from './chunk.js';
import { nearestCode } from './nearest.js';

/** Patches that stand or fall together when their result does not parse. */
export interface Unit {
  mod: FoundMod;
  /** What messages call it: "patch 2", "its lovely patches". */
  name: string;
  file: string;
}

export interface Step {
  unit: Unit;
  run(workspace: Workspace): void;
}

/** What is the same in every try at patching a game. */
export interface Ground {
  mods: readonly FoundMod[];
  /** The files as they are before any patch. Where mods have replaced one, its history says so. */
  chunks: ReadonlyMap<string, Chunk>;
}

/** One try at patching a game's Lua. Nothing reaches the draft until a try parses. */
export class Workspace {
  chunks: Map<string, Chunk>;
  conflicts: Conflict[] = [];
  readonly problems: Problem[] = [];
  readonly unitOf = new Map<Problem, Unit>();

  constructor(
    readonly ground: Ground,
    steps: readonly Step[],
  ) {
    this.chunks = new Map(ground.chunks);
    for (const step of steps) {
      const known = this.problems.length;
      step.run(this);
      for (const problem of this.problems.slice(known)) this.unitOf.set(problem, step.unit);
    }
  }

  /** Edits a file for a mod. Writing over another mod's text is a conflict, which the later one wins. */
  edit(chunk: Chunk, edits: readonly Edit[], { manifest: { id } }: FoundMod): void {
    for (const edit of edits) {
      const others = new Set(ownersOf(chunk, edit).filter((owner) => owner !== id));
      if (others.size === 0) continue;
      const subject = `${chunk.path}, line ${positionAt(chunk.text, edit.start).line}`;
      this.conflicts.push({ subject, mods: [...others, id], winner: id });
    }
    this.chunks.set(chunk.path, edited(chunk, edits, id));
  }

  /** Keeps the edits of `work` only if it returns true. */
  wholly(work: () => boolean): boolean {
    const [chunks, conflicts] = [new Map(this.chunks), [...this.conflicts]];
    if (work()) return true;
    [this.chunks, this.conflicts] = [chunks, conflicts];
    return false;
  }

  /** Who changed the code that a patch would have matched, or else the code that is most like it. */
  explainMiss({ mod, chunks, matched, sought }: Miss): { detail: string; fix: string } {
    const ids = chunks.flatMap((chunk) => spoilerOf(chunk, (text) => matched(text, chunk)) ?? []);
    const spoilers = this.ground.mods.filter(({ manifest }) => ids.includes(manifest.id));
    const others = spoilers.filter((spoiler) => spoiler !== mod).map(({ manifest }) => titleOf(manifest));
    const blame =
      spoilers.length > 0 ? ` ${listOf(others) || 'An earlier patch of its own'} changed that code first.` : '';
    const nearest = sought && nearestCode(sought.text, sought.within);
    return {
      detail: blame + (nearest ? ` The nearest code is at ${nearest.path}:${nearest.line}: ${nearest.code}` : ''),
      fix:
        others.length > 0
          ? `Switch off ${mod.manifest.name} or ${listOf(others)}, or change their order.`
          : 'Correct the patch, or get a version of the mod that is made for this version of the game.',
    };
  }
}

interface Miss {
  mod: FoundMod;
  chunks: readonly Chunk[];
  /** Whether the patch would have been content with this earlier text. */
  matched(text: string, chunk: Chunk): boolean;
  /** Left out when the patch found too much rather than too little. */
  sought?: { text: string; within: Parameters<typeof nearestCode>[1] } | undefined;
}
