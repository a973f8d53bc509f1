import { type Problem, ProblemError } from '../../kernel/problem.js';
import { type FoundMod, titleOf } from '../../loader/index.js';
import type { Draft } from '../draft.js';
import type { Chunk } from './chunk.js';
import { decodeLua, encodeLua, isBytecode } from './encoding.js';
import { lovelyOf } from './lovely.js';
import { LovelyPlan } from './lovely-plan.js';
import { replacementSteps } from './replacements.js';
import { faultIn, type SyntaxFault } from './syntax.js';
import { type Ground, type Step, type Unit, Workspace } from './workspace.js';

/** Replacements come first, in load order, so that they meet the code as the game has it. Lovely's patches follow. */
export async function patchLove(draft: Draft, mods: readonly FoundMod[]): Promise<void> {
  const replacements = mods.flatMap(
    (mod) => attempt(draft, mod, () => replacementSteps(mod, mods, draft.problems)) ?? [],
  );
  const lovely = new LovelyPlan(
    draft,
    mods.flatMap((mod) => attempt(draft, mod, () => lovelyOf(mod)) ?? []),
  );
  const steps = [...replacements, ...lovely.steps()];
  if (steps.length === 0) return lovely.addFiles(new Set());

  const heads = new Map<string, string>();
  const chunks = new Map<string, Chunk>();
  const own = lovely.sources;
  for (const path of new Set([...draft.paths.filter(isLua), ...own.keys()])) {
    const { head, text } = decodeLua(own.get(path)?.() ?? (await draft.read(path)));
    heads.set(path, head);
    if (!isBytecode(text)) chunks.set(path, { path, text, marks: [], history: await overlayOf(draft, path) });
    else if (own.has(path) && !own.get(path)) draft.problems.push(compiled(path));
  }

  const { workspace, dropped } = settle({ mods, chunks }, steps, draft.problems);
  lovely.addFiles(dropped);
  draft.problems.push(...workspace.problems);
  draft.conflicts.push(...workspace.conflicts);
  for (const { path, text, history } of changedIn(workspace)) {
    draft.write(
      path,
      encodeLua(heads.get(path) + text),
      history.map(({ mod }) => mod),
    );
  }
}

/**
 * Runs the steps, and again without each unit that breaks a file, until all parse.
 * Patches are not checked one by one: often one opens a block and the next closes it.
 */
function settle(
  ground: Ground,
  all: readonly Step[],
  problems: Problem[],
): { workspace: Workspace; dropped: Set<Unit> } {
  const dropped = new Set<Unit>();
  for (;;) {
    const steps = all.filter(({ unit }) => !dropped.has(unit));
    const workspace = new Workspace(ground, steps);
    let breakage = breakageIn(workspace);
    if (!breakage) return { workspace, dropped };

    const units = ground.mods.flatMap((mod) =>
      [...new Set(steps.map(({ unit }) => unit))].filter((unit) => unit.mod === mod),
    );
    let [sound, broken] = [0, units.length];
    while (broken - sound > 1) {
      const middle = Math.floor((sound + broken) / 2);
      const tried = new Set(units.slice(0, middle));
      const found = breakageIn(
        new Workspace(
          ground,
          steps.filter(({ unit }) => tried.has(unit)),
        ),
      );
      if (found) [broken, breakage] = [middle, found];
      else sound = middle;
    }
    const culprit = units[sound] as Unit;
    dropped.add(culprit);
    // A miss is often why a block was left open, and the next try will not see it.
    const misses = workspace.problems.filter((problem) => workspace.unitOf.get(problem) === culprit);
    problems.push(...misses, unparsable(culprit, breakage));
  }
}

interface Breakage extends SyntaxFault {
  chunk: Chunk;
}

function breakageIn(workspace: Workspace): Breakage | undefined {
  for (const chunk of changedIn(workspace).filter(({ path }) => isLua(path))) {
    const fault = faultIn(chunk.text, workspace.ground.chunks.get(chunk.path)?.text ?? '');
    if (fault) return { ...fault, chunk };
  }
  return undefined;
}

function changedIn({ chunks, ground }: Workspace): Chunk[] {
  return [...chunks.values()].filter((chunk) => chunk !== ground.chunks.get(chunk.path));
}

function unparsable({ mod: { manifest }, name, file }: Unit, { chunk, reason, line }: Breakage): Problem {
  const code = line && chunk.text.split('\n')[line - 1]?.trim().slice(0, 200);
  return {
    code: 'patch-syntax',
    severity: 'error',
    mod: manifest.id,
    message: `${titleOf(manifest)}: ${chunk.path} would no longer be Lua with ${name}, so the game is patched without: ${reason}${code ? `, at line ${line}: ${code}` : '.'}`,
    fix: 'Look in what it inserts for a missing or extra "end", bracket or quote.',
    file,
  };
}

function compiled(path: string): Problem {
  const message = `The patches on ${path} were left out: it is compiled Lua, which has no text to patch.`;
  return { code: 'unknown-target', severity: 'warning', message, fix: 'Replace the whole file with an overlay.' };
}

/** The start of a file's history: the game's own text, if a mod has laid another over it. */
async function overlayOf({ game, changes }: Draft, path: string): Promise<Chunk['history']> {
  const mod = changes.get(path)?.mods.at(-1);
  return mod && game.files.find(path) ? [{ mod, text: decodeLua(await game.files.read(path)).text }] : [];
}

function attempt<T>({ problems }: Draft, { manifest }: FoundMod, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    for (const problem of error.problems) {
      const message = `${titleOf(manifest)} did not patch the game: ${problem.message.replace(/[^.?]$/, '$&.')}`;
      problems.push({ ...problem, mod: manifest.id, message });
    }
    return undefined;
  }
}

function isLua(path: string): boolean {
  return /\.lua$/i.test(path);
}
