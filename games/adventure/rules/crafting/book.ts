import { minBy, sumBy } from 'es-toolkit';
import type { Reply } from '../command.js';
import type { AdventureRun } from '../run.js';
import { itemFor } from './codes.js';
import { type RecipePage, totalsOf } from './grid.js';
import { library, type Shelved } from './library.js';
import { find, gridOf, type Work } from './plan.js';
import { craft, type Job, listed, named, obstacleTo, stockOf } from './workbench.js';

const FILLERS = wordsOf('a an the some me');

/** The recipes that the player knows, each laid out with what is carried where that will do. */
export function recipeBook(run: AdventureRun): RecipePage[] {
  return knownJobs(run).map((job) => {
    const { recipe, work } = job;
    const output = named(run, work.output);
    return {
      id: recipe.id,
      name: recipe.name ? run.describe('recipes', recipe.id, 'name') : output.name,
      description: recipe.description && run.describe('recipes', recipe.id, 'description'),
      output,
      shapeless: recipe.shapeless || recipe.materials !== undefined,
      grid: gridOf(work).map(
        (stack, index) =>
          stack && {
            ...named(run, stack),
            tool: work.uses.some(({ cell, wear }) => cell === index && wear !== undefined),
          },
      ),
      ready: !obstacleTo(run, job),
    };
  });
}

/** The names of what the player could make now. */
export function craftable(run: AdventureRun): string[] {
  const stock = stockOf(run);
  return library(run).flatMap(({ recipe, plan, example }) => {
    const work = example && isKnown(run, recipe) && find(plan, stock);
    return work && !obstacleTo(run, { recipe, work }) ? named(run, work.output).name : [];
  });
}

/** The recipe book in words, and after it the recipes that no item fits, for their authors' sake. */
export function listRecipes(run: AdventureRun): string {
  const lines = knownJobs(run).map((job) => {
    const { output, uses } = job.work;
    return `${listed(run, [output])}: ${listed(run, uses)}${obstacleTo(run, job) ? '' : ' (ready)'}`;
  });
  const idle = library(run).flatMap(({ recipe, plan, example }) => {
    if (example || run.content.recipes.ownerOf(recipe.id) === 'base') return [];
    const liquids = plan.slots.flatMap(({ ingredient }) => ingredient.holding ?? []);
    const { code } =
      plan.slots.find(({ choices }) => choices.length === 0)?.ingredient ??
      liquids.find((liquid) => !itemFor(liquid.code, {}, plan.catalogue)) ??
      plan.output;
    return `The recipe ${recipe.id} cannot be made: no item fits "${code}".`;
  });
  return [lines.length > 0 ? 'You know how to make:' : 'You know no recipes.', ...new Set(lines), ...idle].join('\n');
}

/** Makes what the player has named, by the first recipe for it that can be filled. */
export function craftNamed(run: AdventureRun, typed: string): Reply {
  const words = wordsOf(typed.replace(/\s(with|from|using|out of)\s.*/i, '')).filter((word) => !FILLERS.includes(word));
  const no = (message: string): Reply => ({ success: false, message });
  if (words.length === 0) return no('Say what to make, as in "craft" and its name. "recipes" lists what you know.');

  const exactly = (name: string): boolean => wordsOf(name).join() === words.join();
  const partly = (name: string): boolean => words.every((word) => wordsOf(name).includes(word));
  for (const fits of [exactly, partly]) {
    const jobs = library(run).flatMap((shelved) =>
      jobOf(run, shelved, (work) => namesOf(run, { recipe: shelved.recipe, work }).some(fits)),
    );
    const ready = jobs.find((job) => !obstacleTo(run, job));
    if (ready) return craft(run, ready);
    const near = jobs.find(
      (job) => isKnown(run, job.recipe) || job.work.uses.every(({ item, quantity }) => run.api.has(item, quantity)),
    );
    if (!near) continue;
    const { output, uses } = near.work;
    const anything = [...totalsOf(uses).keys()].some((item) => run.api.has(item));
    const needs = `For ${listed(run, [output])} you need ${listed(run, uses)}.`;
    return no(anything ? `${needs} ${obstacleTo(run, near)}` : needs);
  }
  const mixed = words.includes('and')
    ? jobUsing(
        run,
        words.filter((word) => word !== 'and'),
      )
    : undefined;
  return mixed ? craft(run, mixed) : no('You know no recipe for that. "recipes" lists those that you do.');
}

/** The job that can be done now with just the things that these words name, as in "stick and resin". */
function jobUsing(run: AdventureRun, words: string[]): Job | undefined {
  const fits = ({ uses }: Work): boolean => {
    const names = uses.map((use) =>
      [named(run, use).name, ...run.content.items.resolve(use.item).aliases].flatMap(wordsOf),
    );
    return (
      words.every((word) => names.flat().includes(word)) &&
      names.every((name) => words.some((word) => name.includes(word) && word !== 'of'))
    );
  };
  const stock = stockOf(run);
  const jobs = library(run).flatMap(({ recipe, plan }) => {
    const work = find(plan, stock, fits);
    return work ? { recipe, work } : [];
  });
  // Of flint and stick, which make several things, the least is made.
  return minBy(jobs, ({ work }) => sumBy(work.uses, ({ quantity }) => quantity));
}

function knownJobs(run: AdventureRun): Job[] {
  return library(run).flatMap((shelved) => (isKnown(run, shelved.recipe) ? jobOf(run, shelved) : []));
}

function isKnown({ state }: AdventureRun, { id, discovered }: Shelved['recipe']): boolean {
  return discovered || state.crafted.includes(id);
}

/** From what is carried if possible, or else as an example. */
function jobOf(run: AdventureRun, { recipe, plan, example }: Shelved, wanted?: (work: Work) => boolean): Job[] {
  if (!example) return [];
  const work = find(plan, stockOf(run), wanted) ?? (wanted ? find(plan, undefined, wanted) : example);
  return work ? [{ recipe, work }] : [];
}

function namesOf(run: AdventureRun, { recipe, work: { output } }: Job): string[] {
  const { aliases } = run.content.items.resolve(output.item);
  return [named(run, output).name, ...aliases, recipe.name ?? '', recipe.id, output.item];
}

/** A plural counts as its singular. */
function wordsOf(text: string): string[] {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => word.replace(/(?<=..)(es|e|s)$/, ''));
}
