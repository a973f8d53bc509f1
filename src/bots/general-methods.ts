import * as z from 'zod';
import type { Bundle } from '../kernel/bundle.js';
import type { Json } from '../kernel/data.js';
import { isRefusal, type Refusal, refuse } from '../kernel/declarations.js';
import type { World } from '../kernel/world.js';
import type { Position } from '../runtime/position.js';
import type { RunFile } from '../runtime/run-file.js';
import type { Session } from '../runtime/session.js';
import type { BotGame, BotMethod, BotProtocol } from './protocol.js';

/** Goes up when a general method changes in a way that an older client would misread. */
export const GENERAL_VERSION = 1;

/** A position, with the hashes of the running mods, by which a client knows when its copy of them is stale. */
export type Standing = Position & { mods: string[] };

/** What each general method answers with. */
export interface Answers {
  info: { version: number; game: RunFile['game'] };
  start: Standing;
  position: Standing;
  act: Standing;
  redeal: World;
  mods: Bundle[];
  replay: RunFile;
}

const STANDARD_CODES = new Map([
  ['parse-error', -32700],
  ['bad-request', -32600],
  ['unknown-method', -32601],
  ['bad-params', -32602],
  ['internal-error', -32603],
]);

/** For a game that has no protocol of its own. */
export const PLAIN_PROTOCOL: BotProtocol = {
  name: "modloom's JSON-RPC",
  port: 12346,
  methods: {},
  errorOf: ({ refused, message }) => ({
    code: STANDARD_CODES.get(refused) ?? -32000,
    message,
    data: { name: refused },
  }),
};

const NO_RUN = refuse('No run is under way. Call "modloom.start" first.', 'wrong-phase');

/** Adds the methods that every game answers, under `modloom.`. */
export function withGeneralMethods(protocol: BotProtocol, session: Session): BotProtocol {
  const none = z.strictObject({});
  const seed = z.string().min(1).max(200);
  const json = z.custom<Json>().optional();
  const standing = async (): Promise<Standing | Refusal> => {
    const position = await session.position();
    return isRefusal(position) ? position : { ...position, mods: session.mods.map(({ hash }) => hash) };
  };
  const general: Record<keyof Answers, BotMethod> = {
    info: method(none, () => ({ version: GENERAL_VERSION, game: session.game })),
    mods: method(none, () => session.mods),
    start: method(
      z.strictObject({ seed: seed.optional(), options: json }),
      async (game, { seed, options = {} }) => (await game.newRun({ seed, options })) || standing(),
    ),
    position: inRun(method(none, standing)),
    act: inRun(
      method(
        z.strictObject({ name: z.string(), args: json }),
        async (game, { name, args }) => (await game.act(name, args)) || standing(),
      ),
    ),
    redeal: inRun(
      method(z.strictObject({ seed }), async (_, { seed }) => {
        const world = await session.redealt(seed);
        return isRefusal(world) ? world : JSON.parse(world);
      }),
    ),
    replay: inRun(method(none, () => session.file())),
  };
  const prefixed = Object.entries(general).map(([name, method]) => [`modloom.${name}`, method]);
  return { ...protocol, methods: { ...protocol.methods, ...Object.fromEntries(prefixed) } };
}

/** The answers are plain data, though their interfaces do not say so. */
function method<Params>(params: z.ZodType<Params>, run: (game: BotGame, params: Params) => object): BotMethod {
  return { params, run } as BotMethod;
}

function inRun({ params, run }: BotMethod): BotMethod {
  return { params, run: (game, given) => (game.view === undefined ? NO_RUN : run(game, given)) };
}
