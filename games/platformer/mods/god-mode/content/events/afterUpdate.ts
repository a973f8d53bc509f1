import type { Script } from 'modloom/games/platformer';

const getUp: Script<'afterUpdate'> = (mod) => {
  mod.game.player().dazed = 0;
};

export default getUp;
