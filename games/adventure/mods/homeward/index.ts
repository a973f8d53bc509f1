import { refuse } from 'modloom';
import { defineMod } from 'modloom/games/adventure';

interface Tips {
  addTip(text: string): void;
}

export default defineMod((mod) => {
  const home = mod.storage.run('home', { default: 'west_of_house' });
  mod.on('gameStarted', () => {
    home.value = mod.game.here();
  });

  mod.commands.add('home', {
    help: 'Takes you back to where you began.',
    privilege: 'travel',
    run() {
      if (!mod.content.rooms.get(home.value)) return refuse('The place where you began is no longer there.');
      if (mod.game.here() === home.value) return refuse('You are there already.');
      mod.game.teleport(home.value);
      return 'There is no place like it.';
    },
  });

  const tips = mod.use<Tips>('tips');
  tips.addTip('Lost? Open the console and type "home".');
  tips.addTip('No goose can stop you going "home" from the console.');
});
