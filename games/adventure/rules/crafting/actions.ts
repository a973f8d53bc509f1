import { type GameAction, type GameQuery, refuse } from 'modloom';
import type { AdventureTypes } from '../run.js';
import { say, tell } from '../telling.js';
import { endTurn, keepSaveData } from '../turn.js';
import { charactersIn } from '../whereabouts.js';
import { recipeBook } from './book.js';
import { craftArgs, type Grid } from './grid.js';
import { craft, jobFor, named, obstacleTo, previewCraft } from './workbench.js';

/** Makes what lies in the grid. It takes a turn, and reads in the transcript as if it had been typed. */
export const craftAction: GameAction<AdventureTypes, { grid: Grid }> = {
  args: craftArgs,
  run(run, { grid }) {
    const job = jobFor(run, grid);
    if (!job) return refuse('That makes nothing.', 'no-recipe');
    const obstacle = obstacleTo(run, job);
    if (obstacle) return refuse(obstacle);
    const company = charactersIn(run);
    say(run, `craft ${named(run, job.work.output).name}`, 'input');
    tell(run, craft(run, job));
    Object.assign(run.state.parser, { idle: 0, question: null, offer: null });
    endTurn(run, company);
    keepSaveData(run, false);
    return undefined;
  },
};

const preview: GameQuery<AdventureTypes, { grid: Grid }> = {
  args: craftArgs,
  run: (run, { grid }) => previewCraft(run, grid),
};
const book: GameQuery<AdventureTypes> = { run: recipeBook };

export const craftingQueries = { craft: preview, recipes: book };
