import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { Disk } from '../../store/disk.js';
import { listenAtHome } from './address.js';

const sample = readFileSync(new URL('samples/address.json', import.meta.url), 'utf8');

async function listen(root: string, id = 'tiles', port?: number) {
  const disk = new Disk(({ message }) => expect.fail(message));
  const server = await listenAtHome({ id, name: 'Tiles', root }, { port }, disk);
  onTestFinished(server.close);
  return server;
}

test('a game keeps its port, in the stored format, and another game gets another', async () => {
  const root = scratch();
  const first = await listen(root);
  expect(readFileSync(join(root, 'address.json'), 'utf8')).toBe(sample.replace('23456', new URL(first.url).port));
  await first.close();
  expect((await listen(scratch(), 'chess')).url).not.toBe(first.url);
  expect((await listen(root, 'moved')).url).toBe(first.url);
});

test('a game whose port is taken says so, and does not move', async () => {
  const { port } = new URL((await listen(scratch(), 'other', 0)).url);
  await expect(listen(scratch({ 'address.json': sample.replace('23456', port) }))).rejects.toThrow(
    `Port ${port} cannot be used: it is in use by another program. The browser keeps the saves of Tiles under that port.`,
  );
});

test('a port that is asked for is not remembered', async () => {
  const root = scratch();
  await listen(root, 'tiles', 0);
  expect(existsSync(join(root, 'address.json'))).toBe(false);
});
