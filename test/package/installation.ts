import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { vi } from 'vitest';
import { writeFiles } from '../scratch.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** npm's own script, since on Windows `npm` is a batch file that only a shell can start. */
const NPM = process.env.npm_execpath;

/** Resolves to what a program prints, and rejects with all of its output unless it succeeds. */
export function run(program: string, args: string[], cwd: string, { env = {}, input = '' } = {}) {
  return new Promise<string>((resolve, reject) => {
    const child = execFile(program, args, { cwd, env: { ...process.env, ...env } }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
    child.stdin?.end(input || undefined);
  });
}

function npm(args: string[], cwd: string, options = {}) {
  if (!NPM) throw new Error('Run these checks with "npm run test:package".');
  return run(process.execPath, [NPM, '--prefer-offline', '--no-audit', '--no-fund', ...args], cwd, options);
}

/** Packs the project into a folder, and resolves to the tarball. */
export async function pack(folder: string) {
  return join(folder, (await npm(['pack', '--silent', '--pack-destination', folder], ROOT)).trim());
}

/** The project's lockfile names no registry, so npm would read each package's whole history to find its tarball. */
async function lockWithAddresses() {
  const registry = (await npm(['config', 'get', 'registry'], ROOT)).trim().replace(/\/$/, '');
  const lock = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  for (const path of Object.keys(lock.packages).filter(Boolean)) {
    const entry = lock.packages[path];
    const name = entry.name ?? path.split('node_modules/').at(-1);
    entry.resolved ??= `${registry}/${name}/-/${posix.basename(name)}-${entry.version}.tgz`;
  }
  return JSON.stringify(lock);
}

/** Commits the project as it is now to a new repository, and resolves to its URL. */
export async function commit(repository: string) {
  await run('git', ['init', '--quiet', '--bare', repository], ROOT);
  const git = (...args: string[]) => run('git', ['--git-dir', repository, '--work-tree', ROOT, ...args], ROOT);
  await git('config', 'core.compression', '0');
  await git('config', 'pack.window', '0');
  await git('add', '--all');
  const lockfile = join(repository, 'package-lock.json');
  writeFileSync(lockfile, await lockWithAddresses());
  const blob = (await git('hash-object', '-w', lockfile)).trim();
  await git('update-index', '--cacheinfo', `100644,${blob},package-lock.json`);
  await git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Test', '--no-gpg-sign');
  return `git+${pathToFileURL(repository)}`;
}

/** Installs the package in a folder, in which its commands then run and keep their data. */
export async function install(spec: string, folder: string) {
  writeFiles(folder, { 'package.json': { private: true, type: 'module' } });
  await npm(['install', spec], folder);
  const root = join(folder, 'node_modules', 'modloom');
  const cli = join(root, 'dist', 'src', 'cli', 'main.cjs');
  const homes = ['HOME', 'USERPROFILE', 'LOCALAPPDATA', 'XDG_DATA_HOME', 'XDG_CACHE_HOME'];
  // The commands stay on loopback, and reading certificates would slow each start.
  const env = { ...Object.fromEntries(homes.map((name) => [name, join(folder, 'home')])), NODE_EXTRA_CA_CERTS: '' };

  return {
    folder,
    root,
    npx: (args: string[], input = '') => npm(['exec', '--offline', '--', 'modloom', ...args], folder, { env, input }),
    /** The same, without the second that npx takes to start. */
    modloom: (...args: string[]) => run(process.execPath, [cli, ...args], folder, { env }),
    /** Runs a command that serves a page for as long as the visit takes. */
    async serving(args: string[], visit: (url: string, output: () => string) => Promise<void>) {
      const child = spawn(process.execPath, [cli, ...args, '--port', '0'], {
        cwd: folder,
        env: { ...process.env, ...env },
      });
      const closed = once(child, 'close');
      let output = '';
      for (const stream of [child.stdout, child.stderr])
        stream.setEncoding('utf8').on('data', (text) => (output += text));
      const printed = () => /http:\/\/(127\.0\.0\.1|localhost):\d+/.exec(output)?.[0];
      try {
        await vi.waitUntil(() => child.exitCode !== null || printed(), { timeout: 100_000 });
        const url = printed();
        if (!url) throw new Error(`modloom ${args.join(' ')} ended:\n${output}`);
        await visit(url, () => output);
      } finally {
        child.kill();
        await closed;
      }
    },
  };
}

export type Installation = Awaited<ReturnType<typeof install>>;
