import type { Entry } from 'modloom';
import type { Reply } from '../command.js';
import type { AdventureRun } from '../run.js';
import { type CraftPreview, type Grid, type NamedStack, type Stack, totalsOf } from './grid.js';
import { library } from './library.js';
import { match, type Work } from './plan.js';
import type { Recipe } from './recipe.js';

/** A recipe, and the way in which it is to be made. */
export interface Job {
  recipe: Entry<Recipe>;
  work: Work;
}

/** What a grid makes. Of two recipes that fit, the later mod's has it. */
export function jobFor(run: AdventureRun, grid: Grid): Job | undefined {
  for (const { recipe, plan, example } of library(run).toReversed()) {
    const work = example && match(plan, grid);
    if (work) return { recipe, work };
  }
  return undefined;
}

export function previewCraft(run: AdventureRun, grid: Grid): CraftPreview | null {
  const job = jobFor(run, grid);
  if (!job) return null;
  const { uses, output, returned } = job.work;
  const tools = uses.flatMap(({ item, wear }) => {
    if (wear === undefined) return [];
    const left = lifeOf(run, item);
    const { name } = named(run, { item, quantity: 1 });
    return { item, name, cost: wear, left: left === undefined ? null : Math.max(0, left - wear) };
  });
  return {
    recipe: job.recipe.id,
    output: named(run, output),
    returned: returned.map((stack) => named(run, stack)),
    tools,
    obstacle: obstacleTo(run, job) ?? null,
  };
}

/** Why the player cannot do a job now. */
export function obstacleTo(run: AdventureRun, { recipe, work }: Job): string | undefined {
  const stock = stockOf(run);
  const lacking = [...totalsOf(work.uses)].map(([item, all]) => ({ item, quantity: all - (stock.get(item) ?? 0) }));
  if (lacking.some(({ quantity }) => quantity > 0)) return `You are short of ${listed(run, lacking)}.`;
  const { skill, skillLevel } = recipe;
  const level = skill ? skillOf(run, skill) : skillLevel;
  if (level < skillLevel)
    return `That takes level ${skillLevel} in ${skill}, and you have ${level}. Make simpler things, or "practise ${skill}".`;
  return run.fire.craftBlocked({ recipe: recipe.id, item: work.output.item });
}

export function craft(run: AdventureRun, job: Job): Reply {
  const obstacle = obstacleTo(run, job);
  if (obstacle) return { success: false, message: obstacle };
  const { state, api } = run;
  const { recipe, work } = job;
  const told = [`You make ${listed(run, [work.output])}.`];
  if (work.returned.length > 0) told.push(`You are left with ${listed(run, work.returned)} besides.`);
  for (const { item, quantity, wear } of work.uses) {
    if (wear === undefined) useUp(run, item, quantity);
    else if (wearOut(run, item, wear)) told.push(`Your ${api.name({ kind: 'item', id: item })} has worn out.`);
  }
  for (const { item, quantity } of [work.output, ...work.returned]) api.give(item, quantity);
  if (recipe.skill) state.skills[recipe.skill] = skillOf(run, recipe.skill) + 1;
  if (!state.crafted.includes(recipe.id)) state.crafted.push(recipe.id);
  run.fire.crafted({ recipe: recipe.id, ...work.output });
  return told.join(' ');
}

/** How many of each item the player carries. */
export function stockOf({ api }: AdventureRun): Map<string, number> {
  return totalsOf(api.itemsIn('player').map((item) => ({ item, quantity: 1 })));
}

export function named({ api }: AdventureRun, { item, quantity }: Stack): NamedStack {
  return { item, quantity, name: api.name({ kind: 'item', id: item }) };
}

/** Such as "3 flints and a stick". */
export function listed({ api }: AdventureRun, stacks: readonly Stack[]): string {
  return api.list(stacks.flatMap(({ item, quantity }) => Array<string>(Math.max(0, quantity)).fill(item)));
}

function skillOf({ state: { skills } }: AdventureRun, skill: string): number {
  return (Object.hasOwn(skills, skill) && skills[skill]) || 0;
}

/** The wear that the tool in use can still take, if it has a limit. */
function lifeOf({ content, state }: AdventureRun, item: string): number | undefined {
  const { durability } = content.items.resolve(item);
  return durability && durability - (state.items[item]?.wear ?? 0);
}

/** Wears a tool, and says whether that was the end of it. */
function wearOut(run: AdventureRun, item: string, cost: number): boolean {
  const life = lifeOf(run, item);
  if (life === undefined) return false;
  const before = run.state.items[item];
  if (cost < life) run.state.items[item] = { ...before, wear: (before?.wear ?? 0) + cost };
  else useUp(run, item, 1);
  return cost >= life;
}

/** The worn one goes first, which is how a recipe repairs a tool. */
function useUp({ api, state }: AdventureRun, item: string, quantity: number): void {
  api.remove(item, quantity);
  delete state.items[item]?.wear;
}
