import { expect, test } from 'vitest';
import { connect } from './redis.js';

test.each(['', '6379', 'sesame', 'redis://', 'http://:sesame@127.0.0.1', 'redis://:sesame%@127.0.0.1'])(
  '"%s" is refused as an address, and not repeated',
  async (url) => {
    await expect(connect(url)).rejects.toThrow(/^--redis is not the address of a Redis server\.$/);
  },
);
