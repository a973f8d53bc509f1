import type { Script } from 'modloom/games/platformer';

const shield: Script<'damage'> = (mod, damage, { target }) =>
  mod.game.isPlayer(target) ? { ...damage, amount: 0 } : damage;

export default shield;
