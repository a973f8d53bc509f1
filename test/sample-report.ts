import { type Balance, balanceOf } from '../src/bots/playtest/report/balance.js';
import type { Pairs, Report } from '../src/bots/playtest/types.js';

/** The sums for a piece that changes a measure of 20 by each of these differences. */
export function weighed(id: string, differences: number[], rest: Partial<Pairs> = {}): Pairs {
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const without = 20 * differences.length;
  return {
    kind: 'finds',
    id,
    mod: id.includes(':') ? (id.split(':')[0] as string) : 'base',
    pairs: differences.length,
    with: without + sum(differences),
    without,
    squares: sum(differences.map((difference) => difference ** 2)),
    winsWith: Math.min(9, 2 + differences.filter((difference) => difference > 4).length),
    winsWithout: 2,
    ...rest,
  };
}

export const around = (mean: number) => [-3, -2, -1, 0, 0, 1, 2, 3, -1, 1].map((offset) => mean + offset);

/** A report with something in every part. `text` is put wherever a mod's author chooses the words. */
export function sampleReport(text = ''): Report<Balance> {
  const pairs = [
    weighed('coin', around(1)),
    weighed('ruby', around(2.5)),
    weighed(`midas:crown${text}`, around(11)),
    weighed('moles:tunnel', around(3)),
    weighed('moles:hill', around(0.2)),
    weighed('moles:cave-in', around(-2.4)),
  ];
  const mod = (id: string, name: string, benched = false) => ({ id, name: name + text, version: '1.0.0', benched });
  return {
    format: 'modloom-playtest',
    version: 1,
    game: { id: 'dig', name: 'Dig', version: '1.0.0' },
    seed: `SEED${text}`,
    mods: [mod('midas', 'Midas'), mod('moles', 'Moles'), mod('spades', 'Spades', true)],
    runs: 1200,
    actions: 48_211,
    won: 410,
    lost: 760,
    seconds: 12.34,
    faults: [
      {
        kind: 'error',
        mod: 'spades',
        mods: ['moles', 'spades'],
        message: `Spades failed: the handle broke.${text}`,
        file: `index${text}.ts`,
        line: 7,
        replay: 'playtest/spades.json',
        command: `modloom replay playtest/spades.json${text}`,
        moves: 2,
        times: 30,
      },
    ],
    warnings: [{ code: 'odd', severity: 'warning', message: `Midas has no description.${text}` }],
    pieces: [
      { kind: 'finds', id: 'midas:crown', mod: 'midas', runs: 400 },
      { kind: 'finds', id: 'moles:tunnel', mod: 'moles', runs: 260 },
      { kind: 'finds', id: `moles:queen${text}`, mod: 'moles', runs: 0 },
    ],
    silent: [{ mod: 'moles', name: `blocked${text}` }],
    pairs,
    balance: balanceOf(pairs),
  };
}
