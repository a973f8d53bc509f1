import { expect, it } from 'vitest';
import { decodeGuessing } from './code-pages.js';

it.each([
  ['GBK', 'b8fcb6e0b5c4bfa8c5c6', '更多的卡牌'],
  ['GBK', 'd6d0cec4', '中文'],
  ['Shift_JIS', '8365835883678ed2', 'テスト者'],
  ['Shift_JIS', '93fa967b8cea', '日本語'],
  ['Windows-1251', 'cdeee2fbe520eae0f0f2fb', 'Новые карты'],
  ['Windows-1251', 'cff0e8e2e5f2', 'Привет'],
  ['EUC-KR', 'c7d1b1db20c6d0c4a1', '한글 패치'],
  [undefined, '4372e9e920706172205a6feb9273', 'Créé par Zoë’s'],
  [undefined, 'e4b8ade69687', '中文'],
])('tells %s in %s', (codePage, hex, text) => {
  const bytes = Buffer.concat([Buffer.from('name='), Buffer.from(hex, 'hex'), Buffer.from('\r\n')]);
  expect(decodeGuessing(bytes)).toEqual({ text: `name=${text}\n`, codePage });
});
