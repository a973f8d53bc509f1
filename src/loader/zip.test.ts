import fc from 'fast-check';
import { strToU8, type Zippable, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { ProblemError } from '../kernel/problem.js';
import { readText } from './package.js';
import { openZip } from './zip.js';

const hello = strToU8('hello '.repeat(50));
const zip = (files: Zippable) => Buffer.from(zipSync(files));
const directoryOf = (bytes: Buffer) => bytes.indexOf('PK\x01\x02', 0, 'latin1');

function refusal(bytes: Uint8Array) {
  try {
    const files = openZip(bytes);
    for (const file of files.files) files.read(file);
  } catch (error) {
    if (error instanceof ProblemError) return error.problems[0]?.code;
    throw error;
  }
}

it('takes backslashes as separators, drops junk and finds files in any letter case', () => {
  const files = openZip(
    zip({ 'a\\B.txt': hello, 'a\\': new Uint8Array(), '__MACOSX/a/._B.txt': hello, 'Thumbs.db': hello }),
  );
  expect(files.files).toEqual(['a/B.txt']);
  expect(readText(files, '.\\A\\b.TXT')).toBe('hello '.repeat(50));
});

it.each(['../x', 'a\\..\\..\\x', '/etc/x', 'C:\\x', '\\\\server\\x'])('refuses the path %s', (path) => {
  expect(refusal(zip({ [path]: hello }))).toBe('unsafe-path');
});

it('refuses a link', () => {
  expect(refusal(zip({ link: [hello, { os: 3, attrs: 0o120777 << 16 }] }))).toBe('unsafe-link');
});

it.each([
  ['huge', 2 ** 31],
  ['far more than the zip holds', 100 * 2 ** 20],
  ['less than the truth', 10],
])('refuses a stated size that is %s', (_, size) => {
  const bytes = zip({ a: hello });
  bytes.writeUInt32LE(size, directoryOf(bytes) + 24);
  expect(refusal(bytes)).toBe('zip-bomb');
});

it('refuses entries that share their data', () => {
  const bytes = zip({ a: hello, b: hello });
  bytes.writeUInt32LE(0, bytes.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 42);
  expect(refusal(bytes)).toBe('zip-bomb');
});

it('refuses too many entries before reading any', () => {
  const bytes = zip({ a: hello });
  bytes.writeUInt16LE(60_000, bytes.length - 12);
  expect(refusal(bytes)).toBe('too-large');
});

it('notices a cut download, a changed byte and a password', () => {
  const stored = () => zip({ a: [hello, { level: 0 }] });
  expect(refusal(stored().subarray(0, 100))).toBe('damaged-zip');
  expect(refusal(stored().fill(0, 40, 41))).toBe('damaged-zip');
  const locked = stored();
  locked.writeUInt16LE(1, directoryOf(locked) + 8);
  expect(refusal(locked)).toBe('unsupported-zip');
});

it('answers any damage with a problem, never a crash', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  fc.assert(
    fc.property(edits, (changes) => {
      const bytes = zip({ a: hello, 'b/c': hello });
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      expect(() => refusal(bytes)).not.toThrow();
    }),
    { seed: 1, numRuns: 500 },
  );
});
