import { type Action, type GameAction, type Optional, type Refusal, refuse } from 'modloom';
import * as z from 'zod';
import { catchUp, levelDue } from './campaign.js';
import { keyCode } from './content.js';
import { feetOf, PHYSICS, TICKS_A_SECOND, TILE } from './measures.js';
import { teleport } from './motion.js';
import { arrowFor, perform } from './moves.js';
import { controlValue, place, remove, set, whyNotPlace, workingBlocks } from './placing.js';
import type { PlatformerRun, PlatformerTypes } from './run.js';
import { startOf, terrainNow } from './terrain.js';
import { outcome, pause } from './tick.js';

const ticks = z
  .int()
  .min(1)
  .max(60 * TICKS_A_SECOND);
const side = z.literal([-1, 1]);
const CHARGES = [6, 12, 18, 24, 30, PHYSICS.fullCharge];

function isInLine(run: PlatformerRun): boolean {
  return levelDue(run)?.id === run.state.climb.level;
}

/** An action on the level that the view shows, which a change of mods may have made another since the last tick. */
function action<Args>(
  args: z.ZodType<Args>,
  run: (run: PlatformerRun, args: Args) => Optional<Refusal>,
): GameAction<PlatformerTypes, Args> {
  return {
    args,
    run(game, given): Optional<Refusal> {
      if (!isInLine(game)) {
        // A refused action must change nothing, so it is tried on a copy first.
        const refusal = game.preview(() => {
          catchUp(game);
          return run(game, given);
        });
        if (refusal) return refusal;
        catchUp(game);
      }
      return run(game, given);
    },
  };
}

/** A bot's move, which needs the clock to be running. */
function move<Args>(
  args: z.ZodType<Args>,
  play: (run: PlatformerRun, args: Args) => void,
): GameAction<PlatformerTypes, Args> {
  return {
    args,
    run(run, given): Optional<Refusal> {
      if (run.state.paused) return refuse('The game is paused.', 'paused');
      play(run, given);
    },
  };
}

export const actions = {
  pause: action(z.strictObject({ paused: z.boolean() }), (run, { paused }) => pause(run, paused)),
  place: action(z.strictObject({ kind: z.string(), column: z.int(), row: z.int() }), place),
  remove: action(z.strictObject({ id: z.int() }), remove),
  set: action(
    z.strictObject({ id: z.int(), control: z.string(), value: z.union([z.string(), z.number(), z.boolean()]) }),
    set,
  ),
  restart: action(z.strictObject({}).optional(), (run) => {
    const { climb } = run.state;
    climb.checkpoint = null;
    teleport(run, climb.player, startOf(terrainNow(run)));
    catchUp(run);
  }),

  walk: move(z.strictObject({ direction: side, ticks }), (run, args) =>
    perform(run, [[arrowFor(args.direction), args.ticks]], 'standing'),
  ),
  jump: move(
    z.strictObject({ direction: z.literal([-1, 0, 1]), charge: z.int().min(1).max(PHYSICS.fullCharge) }),
    (run, { direction, charge }) => perform(run, [[[...arrowFor(direction), 'Space'], charge]], 'standing'),
  ),
  wait: move(z.strictObject({ ticks }), (run, args) => perform(run, [[[], args.ticks]], 'done')),
  press: move(z.strictObject({ code: keyCode.min(1) }), (run, { code }) =>
    perform(
      run,
      [
        [[code], 1],
        [[], 1],
      ],
      'done',
    ),
  ),
};

/** A coarse choice of moves. The actions take finer ones too. */
export function legal(run: PlatformerRun): Action[] {
  if (outcome(run)) return [];
  if (run.state.paused) return [{ name: 'pause', args: { paused: false } }];
  return [
    ...[-1, 0, 1].flatMap((direction) => CHARGES.map((charge) => ({ name: 'jump', args: { direction, charge } }))),
    ...[-1, 1].flatMap((direction) => [8, 32].map((ticks) => ({ name: 'walk', args: { direction, ticks } }))),
    { name: 'wait', args: { ticks: 30 } },
    ...(isInLine(run)
      ? [...run.content.placeables.all().flatMap(({ id }) => placing(run, id) ?? []), ...adjustments(run)]
      : []),
  ];
}

/** The action that puts a block down beside the climber, if there is room. */
export function placing(run: PlatformerRun, id: string): Action | undefined {
  const kind = run.content.placeables.resolve(id);
  const { x, y } = feetOf(run.state.climb.player);
  const [middle, row] = [Math.floor(x / TILE), Math.round(y / TILE) - kind.rows];
  const column = [middle + 2, middle - 1 - kind.columns].find((at) => !whyNotPlace(run, kind, at, row));
  return column === undefined ? undefined : { name: 'place', args: { kind: id, column, row } };
}

function* adjustments(run: PlatformerRun): Iterable<Action> {
  for (const { kind, context } of workingBlocks(run)) {
    const { id } = context.self;
    yield { name: 'remove', args: { id } };
    for (const [name, control] of Object.entries(kind.controls)) {
      const now = controlValue(context.self, name, control);
      if (control.kind === 'key') {
        if (now) yield { name: 'press', args: { code: now } };
        continue;
      }
      const value = control.kind === 'toggle' ? !now : now === control.max ? control.min : control.max;
      yield { name: 'set', args: { id, control: name, value } };
    }
  }
}
