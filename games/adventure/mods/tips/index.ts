import type { Dependant, Undo } from 'modloom';
import { defineMod } from 'modloom/games/adventure';

/** What `mod.use('tips')` gives. A tip goes when the mod that added it does. */
export interface Tips {
  addTip(text: string): Undo;
}

const OWN = [
  '"undo" takes back a turn.',
  'Several commands fit on one line, with full stops between them.',
  'Whatever you gather has grown back by the next day.',
];

export default defineMod((mod) => {
  const interval = mod.settings.slider('interval', { label: 'Turns between tips', default: 10, min: 1, max: 50 });
  const shown = mod.storage.run('shown', { default: 0 });
  const tips = new Set(OWN.map((text) => ({ text, author: 'Tips' })));

  function showNext(): void {
    const tip = [...tips][shown.value++ % tips.size];
    if (tip) mod.game.say(`Tip from ${tip.author}: ${tip.text}`, 'note');
  }
  // Reading a setting while loading has the mod reloaded when it changes, and so the timer is set afresh.
  mod.timers.every(interval.value, showNext);

  mod.export<Tips>((dependant: Dependant) => ({
    addTip(text) {
      const tip = { text, author: dependant.id };
      tips.add(tip);
      return dependant.onDispose(() => tips.delete(tip));
    },
  }));
});
