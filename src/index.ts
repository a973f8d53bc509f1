export { conflictsAmong } from './kernel/conflicts.js';
export type { Json } from './kernel/data.js';
export type { ContentKind, GameTypes, Optional, Refusal } from './kernel/declarations.js';
export { cancellable, contentKind, decide, isRefusal, modify, notify, refuse } from './kernel/declarations.js';
export type { EventScript } from './kernel/event-files.js';
export type { MessageType } from './kernel/message-types.js';
export { message } from './kernel/message-types.js';
export type { Mod, ModSetup } from './kernel/mod.js';
export { defineMod } from './kernel/mod.js';
export type { Pixels } from './kernel/pixels.js';
export type { Problem } from './kernel/problem.js';
export type { Random } from './kernel/random.js';
export type { Content, Entry, ModContent, Patch } from './kernel/registry.js';
export type { Undo } from './kernel/scope.js';
export type { Setting } from './kernel/settings.js';
export type { Dependant } from './kernel/sharing.js';
export { didYouMean } from './kernel/spelling.js';
export type { Conflict, Cue } from './kernel/stage.js';
export type { Store } from './kernel/storage.js';
export type { UiChild, UiNode } from './kernel/ui.js';
export type { Canvas, ImageStyle, Paint, TextStyle, Transform } from './runtime/frames/canvas.js';
export type { InputEvent, InputScript, TickInput } from './runtime/frames/input.js';
export { hold } from './runtime/frames/input.js';
export type { Music, Tone, Tune } from './runtime/frames/sound.js';
export { tuneSchema } from './runtime/frames/sound.js';
export { tone } from './runtime/frames/tone.js';
export type {
  Action,
  BotSupport,
  Frames,
  Game,
  GameAction,
  GameQuery,
  Modding,
  Piece,
  Run,
  ScriptRunner,
} from './runtime/game.js';
export { defineGame } from './runtime/game.js';
export { hook } from './runtime/hook.js';
export type { CardToPlay, ClientMod } from './runtime/match/client-half.js';
export { defineClient } from './runtime/match/client-half.js';
export type { MatchResult, MatchRules, Player, Turn } from './runtime/match/rules.js';
export type { OrderEvent, TurnEvent, TurnEvents } from './runtime/match/turn.js';
export { resolveTurn, turnEvents } from './runtime/match/turn.js';
export type { HostRequest, News } from './runtime/requests.js';
