import { expect, it } from 'vitest';
import { ui } from '../../kernel/ui.js';
import { readTree } from '../../kernel/ui-tree.js';
import { rekey } from './identity.js';

const field = (label: string) => ui.textInput(label, { value: '', onChange() {} });

function keysAfter(...drawings: unknown[][]) {
  const lists = drawings.map((children) => readTree(children, String).view.children);
  return lists.reduce(rekey, []).map(({ key }) => key);
}

it('follows a field, or the row that holds it, when lines come above it', () => {
  expect(keysAfter([field('A'), field('B')], [field('New'), field('A'), field('B')])).toEqual([3, 1, 2]);
  expect(keysAfter([ui.row(['1', field('A')])], [ui.row(['News']), ui.row(['2', field('A')])])).toEqual([2, 1]);
});

it('follows a field whose label changes', () => {
  expect(keysAfter(['Title', field('3 left')], ['Title', field('2 left')])).toEqual([1, 2]);
});

it('keeps twins apart', () => {
  expect(keysAfter([field('A'), field('A')], [false, field('A')])).toEqual([2]);
  expect(keysAfter([field('A')], [field('A'), field('A'), field('A')])).toEqual([1, 2, 3]);
});
