import { expect, it } from 'vitest';
import { modOf, rig, rigWithMod } from '../../test/rig.js';

const locales = {
  en: { cards: '{n, plural, one {# card} other {# cards}}', bye: 'Bye, <b>{name}</b>', hello: 'Hello' },
  pt: { cards: '{n, plural, one {# carta} other {# cartas}}', bye: 'Tchau, {name' },
  pt_br: { hello: 'Oi' },
  de: { only: 'Nur hier' },
};

it('falls back from region to language to English to any, and past a broken message', async () => {
  const { mod, kernel } = await rigWithMod({ locales });
  expect(mod.text('cards', { n: 1 })).toBe('1 card');
  kernel.stage.world.language = 'pt-BR';
  const texts = ['hello', 'cards', 'bye', 'only', 'unknown'].map((key) => mod.text(key, { n: 2, name: 'you' }));
  expect(texts).toEqual(['Oi', '2 cartas', 'Bye, <b>you</b>', 'Nur hier', 'unknown']);
  expect(kernel.warnings()).toMatchObject([{ code: 'bad-message', mod: 'a' }]);
});

it("lets mods replace the game's text, the last one winning", async () => {
  const replacing = (id) => modOf(id, undefined, { locales: { en: { 'base:hello': id } } });
  const { text, kernel } = await rig([modOf('base', undefined, { locales }), replacing('a'), replacing('b')]);
  expect(text('hello')).toBe('b');
  expect(kernel.conflicts()).toEqual([{ subject: 'text base:hello (en)', mods: ['a', 'b'], winner: 'b' }]);
});
