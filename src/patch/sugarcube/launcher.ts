import { join } from 'node:path';
import { bundleScript } from '../../loader/node/build-cache.js';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import { pathInside } from '../../loader/paths.js';
import type { Launch, LaunchedMod } from './launch.js';
import type { StoryMod } from './mod-files.js';
import { scriptText } from './story-page.js';

let bundled: Promise<string> | undefined;

/** The element that carries out a launch. It belongs after the story, and before the engine. */
export async function launcherMarkup(launch: Launch): Promise<string> {
  bundled ??= bundle();
  // As a string it parses faster, and a key named `__proto__` stays a key.
  const data = JSON.stringify(JSON.stringify(launch)).replaceAll('<', '\\u003c');
  const code = scriptText(await bundled);
  return `<script id="modloom-story">(()=>{${code}\nlauncher.start(JSON.parse(${data}))})()</script>`;
}

export function launched({ found: { package: files }, boot, stages }: StoryMod): LaunchedMod {
  const folders = boot.additionDir.map((folder) => `${pathInside(folder)}/`);
  const readable = [
    ...[...boot.additionFile, ...boot.additionBinaryFile].flatMap(
      (path) => (files.find(path) && pathInside(path)) || [],
    ),
    // Add-ons read whichever files their parameters name.
    ...stringsIn(boot.addonPlugin).flatMap((path) => (files.find(path) && pathInside(path)) || []),
    ...files.files.filter((path) => folders.some((folder) => path.startsWith(folder))),
  ];
  const entries = [...new Set(readable)].map((path) => [path, Buffer.from(files.read(path)).toString('base64')]);
  return { boot, stages, files: Object.fromEntries(entries) };
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(stringsIn) : [];
}

function bundle(): Promise<string> {
  return bundleScript({
    absWorkingDir: join(PACKAGE_ROOT, 'src', 'patch', 'sugarcube', 'browser'),
    entryPoints: ['./start.ts'],
    minify: true,
    format: 'iife',
    globalName: 'launcher',
    target: 'es2022',
  });
}
