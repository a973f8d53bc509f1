import type { Json } from '../kernel/data.js';
import type { Optional, Refusal, Schema } from '../kernel/declarations.js';
import type { OnlineHost } from '../online/platform.js';
import type { LlmRules } from './llm/rules.js';
import type { TerminalGame } from './terminal-game.js';

/** The running game, as a method may use it. Nothing else happens to the game until the method has finished. */
export interface BotGame<View = unknown> {
  /** What the page shows. Absent until a bot starts or loads a run or a person plays, and again after `leave`. */
  readonly view: View | undefined;
  act(name: string, args?: Json): Promise<Optional<Refusal>>;
  query(name: string, args?: Json): Promise<Refusal | { value: Json }>;
  newRun(run: { seed?: string | undefined; options?: Json }): Promise<Optional<Refusal>>;
  /** Steps away from the run, as to a main menu. The page goes on showing it. */
  leave(): void;
  /** This and the two below take a client's path. They refuse, with `bad-file`, to touch an unrelated file. */
  save(path: string): Promise<Optional<Refusal>>;
  load(path: string): Promise<Optional<Refusal>>;
  /** Writes a drawing as a PNG. No fonts are loaded, so it must draw its letters as shapes. */
  savePicture(path: string, svg: string): Promise<Optional<Refusal>>;
}

/** One method of a protocol. It answers with plain data, or with a refusal before it has changed anything. */
export interface BotMethod<View = unknown, Params = unknown> {
  /** Is given `{}` when the call has no parameters. */
  params: Schema<unknown, Params>;
  run(game: BotGame<View>, params: Params): Json | Refusal | Promise<Json | Refusal>;
}

/** The `error` of a JSON-RPC response. */
export interface RpcError {
  code: number;
  message: string;
  data?: Json;
}

/** JSON-RPC 2.0 methods, served over HTTP on loopback. */
export interface BotProtocol<View = unknown> {
  name: string;
  /** Where its clients look for it. */
  port: number;
  methods: Record<string, BotMethod<View>>;
  /** Words a refusal. The server's own are `parse-error`, `bad-request`, `unknown-method` and `bad-params`. */
  errorOf(refusal: Refusal): RpcError;
}

/** What a game adds outside the sandbox. */
export interface Host<View = unknown, Career = unknown> {
  protocol?: BotProtocol<View>;
  /** Lets `modloom llm` play through the protocol. */
  llm?: LlmRules;
  /** What `modloom serve` keeps for each account, and the game's own routes. */
  online?: OnlineHost<Career>;
  /** Lets `modloom play --terminal` play the game. */
  terminal?: TerminalGame<View>;
}

/** Declares the default export of the file that `game.json` names as its `host`. It runs with the player's rights. */
export function defineHost<View, Career = unknown>(host: Host<View, Career>): Host<View, Career> {
  return host;
}
