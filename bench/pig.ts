import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from './mods.js';

const rulesFor = (goal: number): string => `
import { defineGame, modify, refuse } from 'modloom';

export default defineGame({
  events: { worth: modify('What a roll adds to the pot.') },
  setup: () => ({ score: 0, pot: 0, busts: 0 }),
  actions: {
    roll: {
      run({ state, random, fire }) {
        const die = random.int(1, 6);
        if (die > 1) state.pot += fire.worth(die);
        else {
          state.pot = 0;
          state.busts++;
        }
      },
    },
    bank: {
      run({ state }) {
        if (state.pot === 0) return refuse('The pot is empty.');
        state.score += state.pot;
        state.pot = 0;
      },
    },
  },
  view: ({ state }) => state,
  legal: ({ state }) => (state.pot > 0 ? [{ name: 'roll' }, { name: 'bank' }] : [{ name: 'roll' }]),
  outcome: ({ state }) => (state.score >= ${goal} ? 'won' : undefined),
});
`;

const MOD = `export default (mod) => mod.on('worth', (die) => (die === 6 ? 7 : die));`;

/** Writes the dice game Pig for one player, with a mod that makes a six worth seven. Gives the game's folder. */
export function writePig(goal: number): string {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'mods'));
  writeFileSync(join(folder, 'game.json'), JSON.stringify({ id: 'pig', rules: 'index.js', mods: 'mods' }));
  writeFileSync(join(folder, 'index.js'), rulesFor(goal));
  writeFileSync(join(folder, 'mods', 'sixes.js'), MOD);
  return folder;
}
