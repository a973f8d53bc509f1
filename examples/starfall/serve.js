// Builds Starfall and serves it on loopback: npm run starfall [-- PORT]. Reloading the page builds it again.
import { fileURLToPath } from 'node:url';
import { context } from 'esbuild';
import { modFolders } from 'modloom/host/node';

const folder = fileURLToPath(new URL('.', import.meta.url));

async function compileMods() {
  const game = { id: 'starfall', version: '1.0.0' };
  const { bundles, problems } = await modFolders(`${folder}mods`).read(game, new Set());
  for (const { message } of problems) console.error(message);
  return JSON.stringify(bundles);
}

const site = await context({
  absWorkingDir: folder,
  entryPoints: ['index.html', 'main.ts', 'mods.json'],
  loader: { '.html': 'copy' },
  outdir: 'site',
  write: false,
  bundle: true,
  format: 'esm',
  plugins: [
    {
      name: 'mods',
      setup(build) {
        build.onResolve({ filter: /^(\.\/)?mods\.json$/ }, () => ({ path: 'mods.json', namespace: 'mods' }));
        build.onLoad({ filter: /./, namespace: 'mods' }, async () => ({
          contents: await compileMods(),
          loader: 'copy',
        }));
      },
    },
  ],
});
const { port } = await site.serve({ host: '127.0.0.1', port: Number(process.argv[2] ?? 0) });
console.log(`Starfall is at http://127.0.0.1:${port}/`);
