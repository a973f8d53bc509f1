import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const unindented = (text) => text.replace(/\r/g, '').replace(/^ +/gm, '');

const examples = readdirSync(new URL('.', import.meta.url), { recursive: true, encoding: 'utf8' })
  .filter((path) => /\.(tsx?|js|json)$/.test(path))
  .map((path) => unindented(read(path)));

it.each(['../README.md', 'writing-mods.md', 'making-games-moddable.md', 'page-api.md'])(
  'has every sample in %s',
  (page) => {
    const samples = [...unindented(read(`../docs/${page}`)).matchAll(/^```(?!sh)\w+\n(.*?)\n```/gms)].map(
      ([, code]) => code,
    );
    expect(samples.length).toBeGreaterThan(0);
    expect(samples.filter((code) => !examples.some((file) => file.includes(code)))).toEqual([]);
  },
);
