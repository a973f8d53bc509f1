import { type Dependant, defineMod, type Undo } from 'modloom';

export interface Almanac {
  addTip(tip: string): Undo;
}

export default defineMod((mod) => {
  const tips = new Set<string>();
  mod.export<Almanac>((dependant: Dependant) => ({
    addTip(tip) {
      tips.add(tip);
      return dependant.onDispose(() => tips.delete(tip));
    },
  }));
  mod.commands.add('tips', { help: 'Lists the tips.', run: () => [...tips].sort().join('\n') });
});
