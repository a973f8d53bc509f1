import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { openBackplane } from './redis.js';

const failureOf = (url: string) => openBackplane(url, () => {}).then(String, ({ message }) => message);

test('a Redis that hangs up is named without its password', async () => {
  const deaf = createServer((socket) => socket.destroy());
  await once(deaf.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void deaf.close());
  const address = `127.0.0.1:${(deaf.address() as AddressInfo).port}`;
  const message = await failureOf(`redis://:hunter2@${address}`);
  expect(message).toContain(`Redis at ${address} cannot be used`);
  expect(message).not.toContain('hunter2');
}, 30_000);

test('what is no URL of Redis is not repeated', async () => {
  expect(await failureOf('hunter2@nowhere')).toBe('--redis is not the URL of a Redis server.');
});
