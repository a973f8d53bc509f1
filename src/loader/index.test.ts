import { build } from 'esbuild';
import { expect, it } from 'vitest';

it('bundles for a browser, with no Node module and no compiler', async () => {
  const { metafile } = await build({
    entryPoints: ['src/loader/index.ts', 'src/loader/zip.ts', 'src/loader/compile/scripts.ts'],
    bundle: true,
    platform: 'browser',
    format: 'esm',
    outdir: 'unwritten',
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs).filter((path) => /loader\/node\/|node_modules\/esbuild/.test(path))).toEqual([]);
});
