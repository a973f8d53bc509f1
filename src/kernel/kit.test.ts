import { describe, expect, it } from 'vitest';
import { rigWithMod } from '../../test/rig.js';

const { kit } = (await rigWithMod({ assets: { hero: 'art/hero.png' } })).mod;
const times = (count, action) => Array.from({ length: count }, action);
const share = (results, wanted) => results.filter((result) => result === wanted).length / results.length;

describe('clone', () => {
  it('copies every common kind of object, and cycles', () => {
    const bytes = new Uint8Array([1, 2]);
    const kinds = [
      [{}],
      new Date(5),
      /a/g,
      new Map([[1, {}]]),
      new Set([1]),
      bytes,
      bytes.buffer,
      new DataView(bytes.buffer),
    ];
    for (const value of kinds) {
      expect(kit.clone(value)).toEqual(value);
      expect(kit.clone(value)).not.toBe(value);
    }
    const loop = { list: [] };
    loop.list.push(loop);
    for (const copy of [kit.clone(loop), kit.clone(loop, { proto: false })]) expect(copy.list[0]).toBe(copy);
  });

  it('can stay shallow, or drop prototypes', () => {
    class Point {
      at = [1];
    }
    const list = [new Point()];
    expect(kit.clone(list, { deep: false })[0]).toBe(list[0]);
    expect(kit.clone(list)[0]).toBeInstanceOf(Point);
    expect(kit.clone(list, { proto: false })).toStrictEqual([{ at: [1] }]);
    expect(kit.clone(list[0], { proto: false, deep: false })).toStrictEqual({ at: [1] });
  });
});

it('compares deeply', () => {
  expect([kit.equal({ a: [1, { b: 2 }] }, { a: [1, { b: 2 }] }), kit.equal([1], [1, 2])]).toEqual([true, false]);
});

describe('merge', () => {
  it('changes the target, and shares nothing with the sources', () => {
    const [target, source] = [{ a: { x: 1 } }, { b: { y: [2] } }];
    expect(kit.merge(target, source, undefined, { a: { z: 3 } })).toBe(target);
    expect(target).toEqual({ a: { x: 1, z: 3 }, b: { y: [2] } });
    expect(target.b.y).not.toBe(source.b.y);
  });

  it.each([
    [undefined, [{ b: 2 }]],
    ['concat', [{ a: 1 }, 5, { b: 2 }]],
    ['merge', [{ a: 1, b: 2 }, 5]],
  ])('treats arrays by the mode %s', (mode, list) => {
    expect(kit.merge({ list: [{ a: 1 }, 5] }, { list: [{ b: 2 }] }, mode)).toEqual({ list });
  });

  it('takes a filter', () => {
    expect(kit.merge({}, { a: 1, b: { a: 2 } }, 'merge', (key, _, depth) => key !== 'a' || depth > 1)).toEqual({
      b: { a: 2 },
    });
  });

  it('never reaches a prototype', () => {
    const merged = kit.merge({}, JSON.parse('{"__proto__":{"bad":1},"constructor":{"prototype":{"bad":1}}}'));
    expect([merged.bad, {}.bad]).toEqual([undefined, undefined]);
  });
});

it.each([
  [[[1, 2, 3], 2], true],
  [[[1, 2, 3], [1, 2], 'all'], true],
  [[[1, 2, 3], [1, 4], 'all'], false],
  [[[1, 2, 3], [1, 4], 'any'], true],
  [[[1, 2, 3], [4, 5], 'none'], true],
  [[[1, 2, 3], 3, 'none'], false],
  [[['Ace'], 'ACE'], false],
  [[['Ace'], 'ACE', 'any', { case: false }], true],
  [[[{ a: 1 }], { a: 1 }], false],
  [[[{ a: 1 }], { a: 1 }, 'all', { deep: true }], true],
  [[[{ a: 1 }], 1, 'all', { compare: (item, value) => item.a === value }], true],
])('contains(%j) is %s', (args, expected) => expect(kit.contains(...args)).toBe(expected));

describe('chance', () => {
  it('gives whole numbers with both ends, and fractions', () => {
    expect(new Set(times(200, () => kit.random(3)))).toEqual(new Set([0, 1, 2, 3]));
    expect(new Set(times(200, () => kit.random(5, 7)))).toEqual(new Set([5, 6, 7]));
    expect(kit.random() % 1).toBeGreaterThan(0);
    for (const value of [kit.random(5, 6, true), kit.random({ min: 5, max: 6, float: true })]) {
      expect(value > 5 && value < 6).toBe(true);
    }
  });

  it('picks from a list or from arguments, by weight, or null', () => {
    expect(new Set(times(99, () => kit.either('A', 'B', 'C')))).toEqual(new Set('ABC'));
    expect(new Set(times(99, () => kit.either(['A', 'B'])))).toEqual(new Set('AB'));
    expect(kit.either('A', 'B', { weights: [0, 1] })).toBe('B');
    expect(
      share(
        times(3000, () => kit.either(['A', 'B'], { weights: [0.8, 0.2] })),
        'A',
      ),
    ).toBeCloseTo(0.8, 1);
    expect(
      share(
        times(3000, () => kit.either(['A', 'B'], { null: true })),
        null,
      ),
    ).toBeCloseTo(1 / 3, 1);
    expect(() => kit.either(['A'], { weights: [1, 2] })).toThrow('1 items, but 2 weights');
  });

  it('follows from the seed', async () => {
    const [one, two] = [await rigWithMod(), await rigWithMod()];
    expect(one.mod.kit.random()).toBe(two.mod.random.next());
  });
});

it('selects the first case that fits', () => {
  const selector = new kit.SelectCase()
    .case(1, 'one')
    .caseRange(3, 5, 'few')
    .caseIn(['king', 'queen'], 'royal')
    .caseIncludes(['err', 'fail'], 'bad')
    .caseRegex(/^\d+$/g, 'digits')
    .caseCompare('<', 0, 'negative')
    .casePredicate((x) => x > 10, 'many')
    .else('other');
  const inputs = [1, 5, 'queen', 'it failed', '12', '12', -1, 11, 'test'];
  expect(inputs.map((input) => selector.match(input)).join()).toBe(
    'one,few,royal,bad,digits,digits,negative,many,other',
  );
});

it.each([
  [['Hello World'], 'hello world'],
  [['Hello World', 'upper'], 'HELLO WORLD'],
  [['hello World', 'capitalize'], 'Hello world'],
  [['Hello World', 'snake'], 'hello_world'],
  [['Hello World', 'kebab'], 'hello-world'],
  [['Hello World', 'camel'], 'helloWorld'],
  [['hello_world', 'pascal'], 'HelloWorld'],
  [['helloWorld', 'constant'], 'HELLO_WORLD'],
  [["the king's HTTP API", 'title'], "The King's HTTP API"],
  [['HTTP API', 'title', { acronym: false }], 'Http Api'],
  [['one-off|deal', 'title', { delimiter: '|' }], 'One-off Deal'],
])('convert(%j) is %s', (args, expected) => expect(kit.convert(...args)).toBe(expected));

it.each([
  [['12.5'], 12.5],
  [[undefined, 10], 10],
  [['', 10], 10],
  [[Infinity, 10], 10],
  [[120, 0, 0, 100], 100],
  [[5.8, 0, 0, 10, 'floor'], 5],
  [[17, 0, 0, 100, 'round', { step: 5 }], 15],
  [[0.3, 0, 0, 1, 'floor', { step: 0.1 }], 0.3],
  [[370, 0, 0, 360, 'none', { loop: true }], 10],
  [[-10, 0, 0, 360, 'none', { loop: true }], 350],
  [[75, 0, 0, 200, 'none', { percent: true }], 37.5],
])('number(%j) is %s', (args, expected) => expect(kit.number(...args)).toBe(expected));

it('finds a declared image by name or path', () => {
  expect(['hero', './art/hero.png', 'villain.png'].map(kit.loadImage)).toEqual(['a:hero', 'a:hero', false]);
});
