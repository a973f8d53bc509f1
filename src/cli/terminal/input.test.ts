import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { linesIn } from './input.js';

const TEXT = '\ufefflook\r\n\r\ntake café\rwest\nnorth';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
])('lines in %s read alike, whole or a byte at a time', async (_, bytes) => {
  for (const chunks of [[bytes], [...bytes].map((byte) => Buffer.of(byte))]) {
    const lines = await Readable.from(linesIn(Readable.from(chunks))).toArray();
    expect(lines).toEqual(['look', '', 'take café', 'west', 'north']);
  }
});
