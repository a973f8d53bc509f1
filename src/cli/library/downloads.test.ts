import { expect, it, vi } from 'vitest';
import { downloadsOn } from './downloads.js';

it('shows how far a download is, with a share only when its size is known', () => {
  const bar = { show: vi.fn(), clear: vi.fn() };
  const show = downloadsOn(bar);
  show({ name: 'Tips', received: 1e6, total: 4e6, attempt: 2 });
  show({ name: 'Tips', received: 1200, attempt: 1 });
  show(undefined);
  expect(bar.show.mock.calls).toEqual([
    ['1.0 MB of 4.0 MB  Tips (try 2)', 0.25],
    ['2 kB  Tips', undefined],
  ]);
  expect(bar.clear).toHaveBeenCalledOnce();
});
