import fc from 'fast-check';
import semver from 'semver';
import { describe, expect, it } from 'vitest';
import { readFields } from '../formats/mod-fields.js';
import type { FoundMod, Requirement } from '../manifest.js';
import { packageOf } from '../package.js';
import { planMods } from './plan.js';

function mod(name: string, fields: object = {}): FoundMod {
  const [id, version = '1'] = name.split('@');
  const { manifest } = readFields({ id, version, ...fields }, { file: 'mod.json', text: '' });
  return { manifest, format: 'modloom', path: name, package: packageOf({}) };
}
const orderOf = (...mods: FoundMod[]) => planMods(mods).order.map(({ path }) => path);
const range = (length: number) => Array.from({ length }, (_, index) => index);

describe('the order', () => {
  it('puts libraries first, then follows dependencies and hints, then ids', () => {
    const mods = [mod('a', { optional: ['d', 'gone'] }), mod('b', { after: 'e' }), mod('c'), mod('d'), mod('e')];
    expect(orderOf(...mods, mod('f', { before: 'c' }), mod('z', { kind: 'library' })).join('')).toBe('zdaebfc');
  });

  it('gives up a hint rather than a dependency, and says so', () => {
    const { order, problems } = planMods([mod('a', { depends: 'b' }), mod('b', { after: 'a' })]);
    expect(order.map(({ path }) => path)).toEqual(['b', 'a']);
    expect(problems).toMatchObject([{ code: 'order-cycle', severity: 'warning', mod: 'b' }]);
  });
});

describe('the choice', () => {
  it('is the newest version, unless an older one lets more load', () => {
    expect(orderOf(mod('lib@1'), mod('lib@2'))).toEqual(['lib@2']);
    expect(orderOf(mod('lib@1'), mod('lib@2'), mod('a', { depends: 'lib@^1' }))).toEqual(['lib@1', 'a']);
  });

  it('drops the mod that declares a conflict, unless more is lost that way', () => {
    expect(orderOf(mod('a', { conflicts: 'b' }), mod('b'))).toEqual(['b']);
    expect(orderOf(mod('a', { conflicts: 'b' }), mod('b'), mod('c', { depends: 'a' }))).toEqual(['a', 'c']);
  });

  it('counts the game, base and modloom as present', () => {
    const mods = [mod('a', { depends: { cards: '^2', base: '*', modloom: '*' } })];
    expect(planMods(mods, { game: { id: 'cards', version: '2.1.0' } })).toEqual({ order: mods, problems: [] });
  });
});

describe('a mod that is left out', () => {
  const needy = mod('seven', { name: 'Lucky Seven', depends: { tips: '>=1.2' } });
  const game = { id: 'cards', version: '1.0.0' };

  it('is told the cause and the way out', () => {
    expect(planMods([needy, mod('tips@1.0.3', { name: 'Tips' })]).problems).toEqual([
      {
        code: 'wrong-version',
        severity: 'error',
        mod: 'seven',
        message: 'Lucky Seven 1.0.0 was not loaded: it needs Tips 1.2 or later, and 1.0.3 is installed.',
        fix: 'Install Tips 1.2 or later.',
      },
    ]);
  });

  it.each([
    ['missing-dependency', 'Did you mean "tip"', [needy, mod('tip')], {}],
    [
      'wrong-version',
      '1.3.0-BETA is installed, but that range leaves out pre-releases',
      [needy, mod('tips@1.3~BETA')],
      {},
    ],
    ['dependency-disabled', 'switched off', [needy, mod('tips@2')], { disabled: new Set(['tips']) }],
    ['dependency-unreadable', 'could not be read', [needy], { unreadable: ['tips'] }],
    ['dependency-not-loaded', 'was not loaded', [needy, mod('tips@2', { depends: 'x' })], {}],
    ['dependency-cycle', 'a and b depend on each other', [mod('a', { depends: 'b' }), mod('b', { depends: 'a' })], {}],
    [
      'version-clash',
      'tips 2.0.0 was chosen',
      [needy, mod('tips@1'), mod('tips@2'), mod('x', { depends: 'tips@1' })],
      {},
    ],
    ['several-conversions', 'only one', [mod('a', { kind: 'conversion' }), mod('b', { kind: 'conversion' })], {}],
    ['conflict', 'conflicts with b', [mod('a', { conflicts: 'x' }), mod('b', { provides: 'x' })], {}],
    ['wrong-game', 'made for the game chess', [mod('a', { game: 'chess' })], { game }],
    ['wrong-game-version', 'needs cards 2 or later', [mod('a', { gameVersion: '>=2' })], { game }],
    ['duplicate-mod', 'duplicate', [mod('a'), mod('a@1.0')], {}],
    ['optional-version', '1.0.0 is installed', [mod('a', { optional: 'b@2' }), mod('b')], {}],
  ])('gets %s', (code, words, mods, options) => {
    expect(planMods(mods, options).problems).toContainEqual(
      expect.objectContaining({ code, message: expect.stringContaining(words), fix: expect.any(String) }),
    );
  });
});

describe('against brute force', () => {
  const name = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'x');
  const requirement = fc.record({ id: name, range: fc.constantFrom('*', '*', '^1', '>=2') });
  const fields = fc.record({
    id: fc.constantFrom('a', 'b', 'c', 'd', 'e'),
    version: fc.constantFrom('1', '2', '3'),
    kind: fc.constantFrom('addon', 'addon', 'library', 'conversion'),
    depends: fc.array(requirement, { maxLength: 2 }),
    optional: fc.array(requirement, { maxLength: 1 }),
    conflicts: fc.array(requirement, { maxLength: 1 }),
    provides: fc.array(name, { maxLength: 1 }),
    before: fc.array(name, { maxLength: 1 }),
  });
  const sets = fc
    .array(fields, { maxLength: 9, size: 'max' })
    .map((all) => all.map((one, index) => mod(`m${index}`, one)));

  function meets({ manifest }: FoundMod, { id, range }: Requirement) {
    const version = [manifest, ...manifest.provides].find((as) => as.id === id)?.version;
    return version !== undefined && semver.satisfies(version, range);
  }
  const canFollow = (earlier: FoundMod[], next: FoundMod) =>
    next.manifest.depends.every((need) => earlier.some((other) => meets(other, need)));
  const clash = (a: FoundMod, b: FoundMod) =>
    a.manifest.id === b.manifest.id ||
    (a.manifest.kind === 'conversion' && b.manifest.kind === 'conversion') ||
    a.manifest.conflicts.some((conflict) => meets(b, conflict));
  function works(set: FoundMod[]) {
    if (set.some((a) => set.some((b) => a !== b && clash(a, b)))) return false;
    return set.reduce<FoundMod[]>((loaded) => set.filter((next) => canFollow(loaded, next)), []).length === set.length;
  }

  it('loads as many mods as can load, as new as they can be, in a valid order, and explains the rest', () => {
    fc.assert(
      fc.property(sets, (mods) => {
        const { order, problems } = planMods(mods);
        const subsets = range(2 ** mods.length).map((bits) => mods.filter((_, index) => bits & (1 << index)));
        const working = subsets.filter(works);
        expect(works(order)).toBe(true);
        expect(order.length).toBe(Math.max(...working.map((set) => set.length)));
        for (const [index, next] of order.entries()) {
          expect(canFollow(order.slice(0, index), next)).toBe(true);
          const newer = mods.filter(
            ({ manifest }) => manifest.id === next.manifest.id && manifest.version > next.manifest.version,
          );
          expect(newer.some((other) => works(order.with(index, other)))).toBe(false);
        }
        for (const { manifest } of mods) {
          const refused = problems.some(({ mod, severity }) => mod === manifest.id && severity === 'error');
          expect(refused).toBe(!order.some((loaded) => loaded.manifest.id === manifest.id));
        }
        expect(planMods(mods.toReversed())).toEqual({ order, problems });
      }),
      { seed: 7, numRuns: Number(process.env.MODLOOM_RUNS ?? 300) },
    );
  });
});

describe('at scale', () => {
  it('orders a chain of 5,000', () => {
    const chain = range(5000).map((index) => mod(`m${index}`, index < 4999 ? { depends: `m${index + 1}` } : {}));
    expect(planMods(chain).order.map(({ path }) => path)).toEqual(chain.map(({ path }) => path).reverse());
  });

  it('settles a long chain in which each mod holds the next one back', () => {
    const needs = (index) => (index > 0 ? { depends: `m${index - 1}@1` } : {});
    const { order, problems } = planMods(
      range(500).flatMap((index) => [1, 2].map((v) => mod(`m${index}@${v}`, needs(index)))),
    );
    expect(order.map(({ path }) => path)).toEqual(range(500).map((index) => `m${index}@${index < 499 ? 1 : 2}`));
    expect(problems.map(({ code }) => code)).not.toContain('too-complex');
  });

  it('settles many separate disputes that hang on one library exactly', () => {
    const pairs = range(300).flatMap((index) => [
      mod(`a${index}`, { depends: 'lib@1', conflicts: [`b${index}`, `c${index}`] }),
      mod(`b${index}`, { depends: 'lib' }),
      mod(`c${index}`, { depends: 'lib@1' }),
    ]);
    const { order, problems } = planMods([mod('lib@1'), mod('lib@2'), ...pairs]);
    expect(order).toHaveLength(601);
    expect(problems.map(({ code }) => code)).not.toContain('too-complex');
  });

  it('gives a working answer to a set that is too hard to search, and says so', () => {
    // Each version takes the seat of its number, and there is one seat too few.
    const seated = range(15).flatMap((guest) =>
      range(14).map((seat) => mod(`g${guest}@${seat}`, { provides: `seat${seat}`, conflicts: `seat${seat}` })),
    );
    const { order, problems } = planMods(seated);
    expect(new Set(order.map(({ manifest }) => manifest.version)).size).toBe(14);
    expect(order).toHaveLength(14);
    expect(problems.map(({ code }) => code)).toContain('too-complex');
  });
});
