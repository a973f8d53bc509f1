import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path));
const read = (path: string) => readFileSync(path, 'utf8').replace(/\r/g, '').replace(/^ +/gm, '');

const pages = ['README.md', ...filesIn('docs').filter((path) => path.endsWith('.md'))];
const sources = ['examples', 'games', 'src', 'test']
  .flatMap(filesIn)
  .filter((path) => /\.(tsx?|js|json|toml|ya?ml|lua|tmpl)$/.test(path))
  .map(read);

it('cuts every code sample from a file of the project', () => {
  const samples = pages.flatMap((page) =>
    [...read(page).matchAll(/^```(\w*)\n(.*?)\n```/gms)].flatMap(([, language, code]) =>
      ['', 'sh', 'text'].includes(language) ? [] : [{ page, code }],
    ),
  );
  expect(samples.length).toBeGreaterThan(20);
  expect(samples.filter(({ code }) => !sources.some((file) => file.includes(code)))).toEqual([]);
});

it('links only to files that exist', () => {
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!\w+:)([^)#\s]+)[^)]*\)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
