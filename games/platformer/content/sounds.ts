import type { Tone } from 'modloom';
import type { PlatformerMod } from 'modloom/games/platformer';

/** Gives each thing that happens to the climber a sound. */
export function addSounds(mod: PlatformerMod): void {
  const { isPlayer } = mod.game;
  const play = (tone: Tone): void => mod.game.playTone({ wave: 'triangle', volume: 0.4, ...tone });
  const jingle = (...pitches: number[]): void => {
    for (const [at, from] of pitches.entries()) play({ from, seconds: 0.22, delay: at * 0.11 });
  };

  mod.on('jumped', ({ charge }) => play({ from: 200, to: 340 + charge * 380, seconds: 0.09 + charge * 0.1 }));
  mod.on('landed', ({ entity, long }) => {
    if (!isPlayer(entity)) return;
    play({ from: 140, to: 55, seconds: long ? 0.35 : 0.07 });
    if (long) play({ wave: 'noise', from: 900, to: 120, seconds: 0.3 });
  });
  mod.on('bumped', ({ entity }) => {
    if (isPlayer(entity)) play({ wave: 'square', from: 170, to: 110, seconds: 0.05, volume: 0.15 });
  });
  mod.on('damaged', ({ target }) => {
    if (isPlayer(target)) play({ wave: 'sawtooth', from: 420, to: 90, seconds: 0.25, volume: 0.25 });
    else play({ wave: 'square', from: 500, to: 950, seconds: 0.08, volume: 0.2 });
  });
  mod.on('blockPlaced', () => play({ from: 260, to: 190, seconds: 0.06 }));
  mod.on('checkpointReached', () => jingle(784, 1175));
  mod.on('levelEnded', ({ reason }) => {
    if (reason === 'cleared') jingle(392, 494, 587, 784, 659, 880, 988, 1568);
  });
}
