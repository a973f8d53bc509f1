export { realGame } from '../scripts/real-game.js';
