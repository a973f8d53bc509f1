export { type BotGame, type BotMethod, type BotProtocol, defineHost, type Host, type RpcError } from './protocol.js';
