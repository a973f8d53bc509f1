import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { replaceFileSync } from './replace-file.js';

describe.skipIf(process.platform === 'win32')('replacing a file', () => {
  it('keeps the old one when the system takes only a part of the new', () => {
    const folder = scratch({ 'save.json': 'old' });
    const contents = `import { replaceFile, replaceFileSync } from './replace-file.js';
      for (const replace of [replaceFile, replaceFileSync]) {
        try { await replace('save.json', 'x'.repeat(100_000)); } catch ({ code }) { console.log(code); }
      }`;
    const stdin = { contents, resolveDir: import.meta.dirname };
    const [script] = buildSync({ stdin, bundle: true, platform: 'node', format: 'esm', write: false }).outputFiles;
    const line = ['-c', 'ulimit -f 8 && exec "$0" --input-type=module', process.execPath];
    const { stdout } = spawnSync('sh', line, { cwd: folder, input: script.text, encoding: 'utf8' });
    expect(stdout).toBe('EFBIG\nEFBIG\n');
    expect([readdirSync(folder), readFileSync(join(folder, 'save.json'), 'utf8')]).toEqual([['save.json'], 'old']);
  });

  it('keeps a link to it, and who may read it', () => {
    const folder = scratch({ real: 'old' });
    const [real, link] = [join(folder, 'real'), join(folder, 'link')];
    chmodSync(real, 0o660);
    symlinkSync(real, link);
    replaceFileSync(link, 'new');
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect([readFileSync(real, 'utf8'), statSync(real).mode & 0o777]).toEqual(['new', 0o660]);
  });
});
