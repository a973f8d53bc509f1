export type { Action } from '../runtime/game.js';
export { type Bot, defineBot, type Imagined, randomBot, type Turn } from './bot.js';
export type { LlmRules, LlmStep } from './llm/rules.js';
export { type BotGame, type BotMethod, type BotProtocol, defineHost, type Host, type RpcError } from './protocol.js';
export type { TerminalGame, TerminalText } from './terminal-game.js';
