// The locked-down thread in which a playtest's runs are played.
import { union } from 'es-toolkit';
import type { World } from '../../kernel/world.js';
import { evaluateModule } from '../../runtime/game-code.js';
import { NodeLookout } from '../../runtime/node/lookout.js';
import { serve } from '../../runtime/node/serve.js';
import type { Shelved } from '../../runtime/runner.js';
import type { Bot } from '../bot.js';
import { Coverage } from './coverage.js';
import { playOuting } from './outing.js';
import { keyOf, type Survey, type Trial, type TrialRequest } from './requests.js';
import { retrace } from './retrace.js';
import { Sitting } from './sitting.js';

serve<TrialRequest>((code) => {
  const bot = code.bot === undefined ? undefined : (evaluateModule(code.bot).default as Bot);
  return ({ marking, note, limits, ...fittings }) => {
    const blame = new Coverage(marking);
    const lookout = new NodeLookout(blame, limits.kept);
    let kept: Sitting | undefined;

    async function play(sitting: Sitting, request: TrialRequest, shelf: Shelved, trial: Trial): Promise<void> {
      const finished = (world: World): void => {
        if (request.traced) trial.world = world;
        if (request.type === 'survey') trial.survey = surveyOf(sitting, blame);
        if (request.type !== 'outing' || request.outing.purpose !== 'explore') return;
        trial.fired = [...blame.read(sitting.table.run)].flatMap(([name, fired]) => (fired ? [name] : []));
        const stirred = request.outing.pieces
          .map(keyOf)
          .filter((key) => trial.fired?.some((name) => name.includes(` ${key}.`)));
        trial.played = union(trial.played ?? [], stirred);
      };
      if (request.type !== 'outing') return retrace(sitting, shelf, request.log, finished);
      return playOuting(request.outing, { sitting, shelf, bot, seed: request.seed, trial, finished });
    }

    return {
      async send(request, shelf) {
        kept ??= new Sitting({ ...fittings, blame, lookout, inputs: request.inputs });
        const sitting = kept;
        const trial: Trial = { moves: 0 };
        sitting.trace = request.traced ? (at, step) => note([at, step]) : undefined;
        blame.forget();
        lookout.reset();
        try {
          await play(sitting, request, shelf, trial);
        } catch (error) {
          trial.symptom = sitting.symptomOf(error);
        }
        // A promise that a mod left running must finish, or hang, as part of this run.
        await fittings.idle();
        const noticed = lookout.faults();
        if (noticed.some(({ kind }) => kind === 'memory')) return { faults: noticed.slice(-1) };
        trial.symptom ??= noticed[0];
        if (request.traced) trial.log = sitting.log;
        return { result: trial };
      },
    };
  };
});

function surveyOf({ game, table }: Sitting, coverage: Coverage): Survey {
  const kinds = Object.entries(table.run.content).filter(([kind]) => game.bots?.kinds?.includes(kind) ?? true);
  const entries = kinds.flatMap(([kind, content]) =>
    content.all().map(({ id }) => ({ kind, id, mod: content.ownerOf(id) ?? 'base', by: content.changesTo(id).at(-1) })),
  );
  return {
    playable: game.legal !== undefined,
    introduces: game.bots?.introduce !== undefined,
    pieces: entries.map(({ by: _, ...piece }) => piece),
    changed: entries.flatMap(({ kind, id, mod, by }) => (by && mod === 'base' ? [{ kind, id, mod: by.mod }] : [])),
    hooks: [...coverage.read(table.run).keys()],
    warnings: table.live.kernel.warnings(),
  };
}
