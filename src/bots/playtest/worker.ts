// The locked-down thread in which a playtest's runs are played.
import { union } from 'es-toolkit';
import type { World } from '../../kernel/world.js';
import type { Fault } from '../../runtime/fault.js';
import { evaluateModule } from '../../runtime/game-code.js';
import { NodeLookout } from '../../runtime/node/lookout.js';
import { serve } from '../../runtime/node/serve.js';
import type { Step } from '../../runtime/record.js';
import type { Shelved } from '../../runtime/runner.js';
import type { Bot } from '../bot.js';
import { Coverage } from './coverage.js';
import { playOuting } from './outing.js';
import { keyOf, type Note, type Survey, type Trial, type TrialRequest } from './requests.js';
import { retrace } from './retrace.js';
import { Sitting } from './sitting.js';

serve<TrialRequest>((code) => {
  const bot = code.bot === undefined ? undefined : (evaluateModule(code.bot).default as Bot);
  return ({ marking, note, limits, ...fittings }) => {
    const blame = new Coverage(marking);
    const lookout = new NodeLookout(blame, limits.kept);
    let kept: Sitting | undefined;
    let noticed: Fault[] = [];

    function notice(): void {
      for (const fault of lookout.faults()) {
        noticed.push(fault);
        if (fault.kind === 'promise') note({ promised: fault } satisfies Note);
      }
    }

    /** Promises begin to run only now, so this is the last chance to say who made them. */
    function idle(): Promise<void> {
      notice();
      return fittings.idle();
    }

    function trace(at: number, step: Step): void {
      notice();
      note({ at, step } satisfies Note);
    }

    function cover({ table }: Sitting, request: TrialRequest, trial: Trial): void {
      if (request.type !== 'outing' || request.outing.purpose !== 'explore') return;
      const fired = [...blame.read(table.run)].flatMap(([name, called]) => (called ? [name] : []));
      const stirred = request.outing.pieces.map(keyOf).filter((key) => fired.some((name) => name.includes(` ${key}.`)));
      Object.assign(trial, { fired, played: union(trial.played ?? [], stirred) });
    }

    async function play(sitting: Sitting, request: TrialRequest, shelf: Shelved, trial: Trial): Promise<void> {
      const finished = (world: World): void => {
        if (request.traced) trial.world = world;
        if (request.type === 'survey') trial.survey = surveyOf(sitting, blame);
        cover(sitting, request, trial);
      };
      if (request.type !== 'outing') return retrace(sitting, shelf, request.log, finished);
      return playOuting(request.outing, { sitting, shelf, bot, seed: request.seed, trial, finished });
    }

    return {
      async send(request, shelf) {
        kept ??= new Sitting({ ...fittings, idle, blame, lookout, inputs: request.inputs });
        const sitting = kept;
        const trial: Trial = { moves: 0 };
        sitting.trace = request.traced ? trace : undefined;
        sitting.wary = request.traced || request.type !== 'outing' || request.outing.purpose === 'explore';
        blame.forget();
        lookout.reset();
        noticed = [];
        try {
          await play(sitting, request, shelf, trial);
        } catch (error) {
          trial.symptom = sitting.symptomOf(error);
          // A hook that only ever throws has fired too. A run that has not got as far as `played` has not started.
          if (trial.played && !trial.fired) cover(sitting, request, trial);
        }
        // A promise that a mod left running must finish, or hang, as part of this run.
        await idle();
        notice();
        const hunger = noticed.find(({ kind }) => kind === 'memory');
        if (hunger) return { faults: [hunger] };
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
