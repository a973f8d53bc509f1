import { expect, test } from 'vitest';
import { named } from './stream-names.js';

test('a name reads as its template does, when it is new, known or forgotten', () => {
  const antes = Array.from({ length: 6000 }, (_, ante) => ante);
  const namesBy = (nameOf) => [...antes, ...antes].flatMap((ante) => [nameOf('sho', ante), nameOf('', ante)]);
  expect(namesBy((source, ante) => named`edi${source}${ante}`)).toEqual(
    namesBy((source, ante) => `edi${source}${ante}`),
  );
});
