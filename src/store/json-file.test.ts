import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../test/scratch.js';
import type { Problem } from '../kernel/problem.js';
import { Choices } from './choices.js';
import { Disk } from './disk.js';
import { Profile } from './profile.js';

const sample = (name: string) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');
const stored = (data: number) => ({ version: 1, data });

function place(content?: string | Uint8Array) {
  const folder = scratch(content === undefined ? {} : { 'file.json': content });
  const path = join(folder, 'file.json');
  const problems: Problem[] = [];
  return {
    folder,
    path,
    problems,
    disk: new Disk((problem) => problems.push(problem)),
    text: () => readFileSync(path, 'utf8'),
  };
}

describe('choices and the profile', () => {
  it('read and write choices as the sample of format 1', () => {
    const old = place(Buffer.from(`\ufeff${sample('choices-1.json')}`, 'utf16le'));
    const choices = new Choices(old.path, old.disk);
    expect(['tips', 'lucky-seven', 'constructor'].map((id) => choices.switchOf(id))).toEqual([true, false, undefined]);
    expect(choices.language).toBe('de');

    const { path, disk, text } = place();
    const fresh = new Choices(path, disk);
    fresh.setLanguage('de');
    fresh.setSwitches(['tips'], true);
    fresh.setSwitches(['lucky-seven'], false);
    expect(JSON.parse(text())).toEqual(JSON.parse(sample('choices-1.json')));
  });

  it('read and write the profile as the sample of format 1', () => {
    const [old, fresh] = [place(sample('profile-1.json')), place()];
    const { storage } = new Profile(old.path, old.disk);
    expect(storage).toEqual({ 'tips:seen': { version: 2, data: ['shop'] } });
    new Profile(fresh.path, fresh.disk).save(storage);
    expect(JSON.parse(fresh.text())).toEqual(JSON.parse(sample('profile-1.json')));
  });

  it("keep two launches' changes", () => {
    const { path, disk } = place();
    new Profile(path, disk).save({ 'a:x': stored(0), 'b:x': stored(0) });
    const [one, two] = [new Profile(path, disk), new Profile(path, disk)];
    one.save({ ...one.storage, 'a:x': stored(1) });
    two.save({ ...two.storage, 'b:x': stored(2) });
    expect(new Profile(path, disk).storage).toEqual({ 'a:x': stored(1), 'b:x': stored(2) });
  });

  it.each(['{"format": 1, "storage": {', '', '[]', '{"format": 1, "storage": 5}'])(
    'set %j aside, and say where',
    (damaged) => {
      const { path, disk, problems } = place(damaged);
      new Profile(path, disk).save({ 'a:x': stored(1) });
      expect(problems).toHaveLength(1);
      expect(readFileSync(problems[0]?.file ?? '', 'utf8')).toBe(damaged);
      expect(new Profile(path, disk).storage).toEqual({ 'a:x': stored(1) });
    },
  );

  it("leave a newer modloom's file alone, and go on in memory", () => {
    const { folder, path, disk, problems, text } = place('{"format": 2}');
    const choices = new Choices(path, disk);
    choices.setSwitches(['tips'], true);
    expect(choices.switchOf('tips')).toBe(true);
    expect([text(), readdirSync(folder)]).toEqual(['{"format": 2}', ['file.json']]);
    expect(problems).toMatchObject([{ message: expect.stringContaining('a newer modloom wrote it') }]);
  });
});
