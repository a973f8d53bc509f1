import { extname, join } from 'node:path';
import { html } from 'hono/html';
import type { Bundle } from '../../kernel/bundle.js';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import { bundleScript } from '../../loader/node/build-cache.js';
import { openFolder } from '../../loader/node/disk.js';
import { compileMod, type FoundMod, findMods, planMods } from '../../loader/node/index.js';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import { sha256 } from '../../loader/node/sha256.js';
import { evaluateGame } from '../../runtime/game-code.js';
import { compileGame, type GameFolder } from '../../runtime/node/games.js';
import { browserWorker, clientRules, ENCLOSURE } from '../../server/client-sandbox.js';
import { buildView } from '../../server/view.js';
import { packMod } from '../../store/publish/pack.js';
import { PLAN_FILE, PLAN_FORMAT, type SitePlan } from '../plan.js';
import type { SiteFiles } from './output.js';

export interface SiteOptions {
  /** A mod folder in the place of the game's own. Its mods start switched on. */
  mods?: string | undefined;
  sources?: string[] | undefined;
}

/** The page may ask any source for mods and their pictures. Mods run elsewhere, under the enclosure's policy. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  'img-src * data: blob:',
  "media-src 'self' data: blob:",
  "font-src 'self' data: blob:",
  'connect-src * data: blob:',
  "frame-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Makes the files of a game's site, the same for the same input. Throws a `ProblemError` when anything is broken. */
export async function buildSite(
  game: GameFolder,
  options: SiteOptions = {},
): Promise<{ files: SiteFiles; plan: SitePlan; warnings: Problem[] }> {
  const [{ code, base }, view, worker, page, { mods, warnings }] = await Promise.all([
    compileGame(game),
    buildView(game, { publicPath: '', minify: true }),
    browserWorker(),
    siteScript(),
    soundMods(game, options.mods ?? game.mods),
  ]);
  const files: SiteFiles = new Map();
  /** A file is named after what it holds, so that no cache mixes two builds. */
  function add(name: string, ending: string, content: string | Uint8Array): string {
    const file = `${name}-${sha256(content).slice(0, 12)}${ending}`;
    files.set(file, content);
    return file;
  }
  function addBase(bundle: Bundle, folder: string): SitePlan['base'] {
    const content = openFolder(folder);
    const assets = Object.values(bundle.assets).map((path) => [path, add('asset', extname(path), content.read(path))]);
    return { file: add('base', '.json', JSON.stringify(bundle)), assets: Object.fromEntries(assets) };
  }

  const scripts = [add('modloom', '.js', page)];
  const styles: string[] = [];
  for (const [name, bytes] of view.files) {
    if (name === 'view.js') scripts.push(add('view', '.js', bytes));
    else if (name === 'view.css') styles.push(add('view', '.css', bytes));
    else files.set(name, bytes);
  }
  const packed = await Promise.all(mods.map((mod) => packMod(mod)));
  const parts = {
    rules: add('rules', '.js', code),
    worker: add('worker', '.js', worker),
    enclosure: add('sandbox', '.html', ENCLOSURE),
    clientRules: evaluateGame(code).game.match && add('client-rules', '.json', await clientRules(game)),
    base: base && game.content ? addBase(base, game.content) : undefined,
    mods: packed.map((zip) => ({ file: add('mod', '.zip', zip), on: options.mods !== undefined })),
  };
  const plan: SitePlan = {
    ...PLAN_FORMAT,
    game: { id: game.id, name: game.name, version: game.version },
    scripts: game.scripts,
    ...parts,
    sources: options.sources ?? [],
    files: [...files.keys(), PLAN_FILE, 'index.html'],
  };
  files.set(PLAN_FILE, `${JSON.stringify(plan, null, 2)}\n`);
  files.set('index.html', await pageOf(game, scripts, styles));
  return { files, plan, warnings };
}

/** A mod that cannot be read or compiled stops the build. Mods that exclude one another are the player's to choose. */
async function soundMods(game: GameFolder, folder?: string): Promise<{ mods: FoundMod[]; warnings: Problem[] }> {
  const { mods, problems } = await findMods(folder === undefined ? [] : [folder]);
  for (const mod of mods) {
    const compiled = await compileMod(mod, { game });
    if (!compiled.ok) problems.push(...compiled.problems);
  }
  const errors = problems.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new ProblemError(...errors);
  const together = planMods(mods, { game }).problems.map((problem): Problem => ({ ...problem, severity: 'warning' }));
  return { mods, warnings: [...problems, ...together] };
}

function siteScript(): Promise<string> {
  return bundleScript({
    absWorkingDir: join(PACKAGE_ROOT, 'src', 'site'),
    entryPoints: ['./main.ts'],
    minify: true,
    platform: 'browser',
    target: 'es2022',
    format: 'esm',
  });
}

async function pageOf({ name }: GameFolder, scripts: string[], styles: string[]): Promise<string> {
  return String(
    await html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${name}</title>
<link rel="icon" href="data:,">
${styles.map((file) => html`<link rel="stylesheet" href="${file}">\n`)}${scripts.map((file) => html`<script type="module" src="${file}"></script>\n`)}</head>
<body></body>
</html>
`,
  );
}
