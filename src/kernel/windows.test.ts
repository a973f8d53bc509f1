import { expect, it } from 'vitest';
import { rigWithMod } from '../../test/rig.js';

it.each([
  ['checkbox', { value: false }, true, 'perhaps'],
  ['radio', { value: 'a', options: ['a', 'b'] }, 'b', 'c'],
  ['textInput', { value: '', maxLength: 2 }, 'ok', 'long'],
  ['numberInput', { value: 0, max: 5 }, 5, 6],
  ['slider', { value: 0, min: 0, max: 5 }, 3, -1],
])('shows a %s as plain data, and hands on only the answers that fit it', async (type, fields, right, wrong) => {
  const { mod, parts } = await rigWithMod();
  const answers = [];
  const input = mod.ui[type]('Label', { ...fields, stray: 1, onChange: (value) => answers.push(value) });
  mod.ui.panel({ title: 'Panel', render: () => mod.ui.row([false, input]) });
  const [{ id, tree }] = parts.windows.views();
  expect(tree.children[0].children).toEqual([{ type, path: '0.0.1', label: 'Label', ...fields }]);
  const replies = [right, wrong].map((value) => parts.windows.answer({ window: id, path: '0.0.1', value })?.refused);
  expect([replies, answers]).toEqual([[undefined, 'bad-answer'], [right]]);
});

it('closes an alert, a list and a request for a target once each is answered', async () => {
  const { mod, parts } = await rigWithMod();
  const heard = [];
  const hear = (value = 'closed') => heard.push(value);
  mod.ui.alert('Hello', { onClose: hear });
  mod.ui.pick({ title: 'Which?', options: ['hat', 'cap'], onPick: hear });
  mod.ui.target({ title: 'Click', kind: 'card', onPick: hear });
  mod.ui.target({ title: 'Click', kind: 'card', onPick: hear, onCancel: () => hear('cancelled') });
  for (const answer of [{ path: '0.1.0' }, { path: '0.1' }, { value: 12 }, {}]) {
    parts.windows.answer({ window: parts.windows.views()[0].id, ...answer });
  }
  expect([heard, parts.windows.views()]).toEqual([['closed', 'cap', '12', 'cancelled'], []]);
});

it('hides an empty panel, and ignores a disabled button', async () => {
  const { mod, parts } = await rigWithMod();
  mod.ui.panel({
    title: '',
    render: () => mod.state.gold > 0 && mod.ui.button('Go', () => mod.state.gold++, { disabled: true }),
  });
  expect(parts.windows.views()).toEqual([]);
  mod.state.gold = 1;
  expect(parts.windows.answer({ window: 'a:panel0', path: '0.0' })).toMatchObject({ refused: 'bad-answer' });
});

it('blames a mod for a tree that is wrong or endless', async () => {
  const { mod, parts, blamed } = await rigWithMod();
  const endless = mod.ui.row([]);
  endless.children.push(endless);
  for (const tree of [{ type: 'script' }, mod.ui.label({}), endless]) {
    const close = mod.ui.panel({ title: '', render: () => tree });
    expect(blamed(() => parts.windows.views())).toBe('a');
    close();
  }
});

it('says what to do with a list inside a list', async () => {
  const { mod, parts } = await rigWithMod();
  mod.ui.panel({ title: '', render: () => ['Bag', ['cap', 'rope'].map((name) => mod.ui.label(name))] });
  expect(() => parts.windows.views()).toThrow('Spread it');
});
