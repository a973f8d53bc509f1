// Builds Starfall and serves it on loopback: npm run starfall [-- PORT].
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { modFolders } from 'modloom/host/node';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const { outputFiles } = await build({ entryPoints: [here('main.ts')], bundle: true, format: 'esm', write: false });

/** Runs for each visit, so reloading the page takes up edits to mods. */
async function compileMods() {
  const { bundles, problems } = await modFolders(here('mods')).read({ id: 'starfall', version: '1.0.0' }, new Set());
  for (const { message } of problems) console.error(message);
  return JSON.stringify(bundles);
}

const site = new Map([
  ['/', { type: 'text/html', read: () => readFileSync(here('index.html')) }],
  ['/main.js', { type: 'text/javascript', read: () => outputFiles[0].contents }],
  ['/mods.json', { type: 'application/json', read: compileMods }],
]);
const server = createServer(async ({ url }, response) => {
  const file = site.get(url);
  response.writeHead(file ? 200 : 404, { 'Content-Type': file?.type ?? 'text/plain' }).end(await file?.read());
});
// The page's storage goes by its port, so the port is the same each time.
server.listen(Number(process.argv[2] ?? 4749), '127.0.0.1', () => {
  console.log(`Starfall is at http://127.0.0.1:${server.address().port}/`);
});
