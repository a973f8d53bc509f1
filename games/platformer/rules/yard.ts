// A bare level and the least content that the rules need, for tests that must not depend on the game's own.
import { type InlineMod, startRun, type TestRun } from 'modloom/testing';
import game, { type PlatformerMod, type PlatformerTypes, type View } from '../index.js';

export type Yard = TestRun<PlatformerTypes, View>;
type TestMod = InlineMod<PlatformerTypes>;

const COLOURS: Record<string, string> = {
  '.': '',
  '#': '#000000',
  '-': '#888888',
  S: '#00ff00',
  G: '#ffff00',
  C: '#ffa000',
  '^': '#ff0000',
  r: '#aa5500',
  '?': '#454545',
};

export const FLAT = ['G', ...Array(8).fill(''), '...............S', '#'.repeat(32)];

/** The fields that give a mod a map named `map`, drawn in letters. It is padded to whole rooms, above and to the right. */
export function mapOf(lines: readonly string[]): Pick<TestMod, 'assets' | 'maps'> {
  const height = Math.ceil(lines.length / 24) * 24;
  const cells = lines.map((line) => line.padEnd(32, '.')).join('');
  const runs = [...cells.padStart(32 * height, '.')].flatMap((cell) => [Object.keys(COLOURS).indexOf(cell), 1]);
  const stored = { width: 32, height, colours: Object.values(COLOURS), runs };
  return { assets: { map: 'maps/map.png' }, maps: { 'maps/map.png': stored } };
}

function base({ content: { blocks, entities, levels } }: PlatformerMod): void {
  blocks.add('stone', { name: 'Stone', colours: ['#000000'], solid: true });
  blocks.add('plank', { name: 'Plank', colours: ['#888888'], solid: 'top' });
  blocks.add('start', { name: 'Start', colours: ['#00ff00'], role: 'start' });
  blocks.add('goal', { name: 'Goal', colours: ['#ffff00'], role: 'goal' });
  blocks.add('lamp', { name: 'Lamp', colours: ['#ffa000'], role: 'checkpoint' });
  blocks.add('spikes', { name: 'Spikes', colours: ['#ff0000'], damage: 1 });
  blocks.add('nest', { name: 'Nest', colours: ['#aa5500'], spawns: 'rat' });
  entities.add('climber', { name: 'Climber', team: 'player', width: 12, height: 20, health: 3 });
  entities.add('rat', { name: 'Rat', damage: 1, stompable: true });
  levels.add('yard', { name: 'Yard', map: 'ground:map' });
}

/** Starts a run on a map. A mod that is only a function is named `a`, `b` and so on, by its place. */
export function yard(lines: readonly string[], ...given: (TestMod | TestMod['setup'])[]): Promise<Yard> {
  const mods = given.map((mod, at) => (typeof mod === 'function' ? { id: 'abcdef'.charAt(at), setup: mod } : mod));
  return startRun(game, { base, mods: [{ id: 'ground', setup: () => {}, ...mapOf(lines) }, ...mods] });
}
