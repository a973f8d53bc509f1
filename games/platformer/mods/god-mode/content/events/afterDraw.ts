import { centreOf, type Script } from 'modloom/games/platformer';

const drawHalo: Script<'afterDraw'> = (mod, canvas) => {
  const climber = mod.game.player();
  canvas.with({ x: centreOf(climber).x, y: climber.y - 8, scaleY: 0.4 }, () => {
    canvas.circle(0, 0, 7, { stroke: '#fff3a0', width: 3 });
  });
};

export default drawHalo;
