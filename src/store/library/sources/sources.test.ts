import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { playerOn, SOURCE, sourceOf, zipOf } from '../../../../test/library-world.js';
import { download } from '../download.js';
import { readJsonList } from './json-list.js';

const install = (...mods) => ({ type: 'install', mods });
const tips = { id: 'tips', version: '1.0.0' };

it('searches the newest versions that fit the game, names first', async () => {
  const { library } = await playerOn(
    sourceOf(
      ...[tips, { ...tips, version: '1.1.0' }, { ...tips, version: '2.0.0', gameVersion: '^2' }],
      { id: 'a', version: '1.0.0', description: 'Café tips' },
      { id: 'chess-tips', version: '1.0.0', game: 'chess' },
      { id: 'local', version: '1.0.0', listed: { file: 'file:///mods/local.zip' } },
      { id: 'bad', version: '1.0.0', listed: { id: '../bad' } },
    ),
  );
  await library.addSource(SOURCE);
  expect(await library.search('TIPS')).toMatchObject([{ id: 'tips', version: '1.1.0' }, { id: 'a' }]);
  expect(await library.search('cafe')).toHaveLength(1);
  expect(library.state.sources).toMatchObject([
    { count: 2, problem: { message: expect.stringContaining('entry 6 and entry 7') } },
  ]);
});

it.each(['mods', 'mods/manifest.json'])('finds the archives of a JSON list at /%s, and their needs', async (path) => {
  const row = (id) => ({ id, name: id, version: '1.0', game_version: '0.16', file_name: `${id} #1.zip` });
  const web = {
    [SOURCE + path]: `\ufeff${JSON.stringify({ name: 'List', mods: [row('a'), null, row('tips')] })}`,
    [`${SOURCE}mods/a%20%231.zip`]: zipOf({ 'a/manifest.json': { ...row('a'), depends: ['tips'] } }),
    [`${SOURCE}mods/tips%20%231.zip`]: zipOf({ 'tips/manifest.json': row('tips') }),
  };
  const { library, grant, mods } = await playerOn(web);
  await library.addSource(SOURCE + path);
  await grant(install('a'));
  expect(mods()).toEqual(['a@1.0.0', 'tips@1.0.0']);

  await grant({ type: 'remove', mods: ['a'] });
  web[`${SOURCE}mods/tips%20%231.zip`] = zipOf({ 'mod.json': tips });
  await expect(grant(install('tips'))).rejects.toThrow('changed since it was first installed');
});

it.each([
  ['https://a.test/mods/', 'a.zip', 'https://a.test/mods/a.zip'],
  ['https://a.test/mods?key=1', 'old/a.zip', 'https://a.test/mods/old/a.zip'],
  ['https://a.test/mods/List.JSON?key=1', 'my%20mod.zip', 'https://a.test/mods/my%20mod.zip'],
  ['https://a.test/mods', '100%.zip', 'https://a.test/mods/100%25.zip'],
  ['https://a.test/mods', '%2e%2e/a.zip', undefined],
])('takes the list at %s to mean by %s: %s', (source, file_name, url) => {
  const { offers } = readJsonList({}, [{ id: 'a', version: '1.0', file_name }], { source, url: new URL(source) });
  expect(offers[0]?.origin.url).toBe(url);
});

it('reads a mods.index saved as UTF-16, with zips, files and GitHub addresses', async () => {
  const lines = [
    `tips|1.0|Tips|Big | small|${SOURCE}tips.zip`,
    'half a line',
    'one|v2|One|A file|https://github.com/o/r/blob/main/one.js',
    'deep|1.0.0|Deep|A folder|https://github.com/o/r/tree/main/my mods/deep',
    'all|1.0.0|All|A repository|https://github.com/o/all.git|{}',
    'fix|0.1|Fix|On a branch with slashes|https://github.com/o/r/tree/fix/old/bug/mod/',
    'gone|0.1|Gone|On no branch|https://github.com/o/r/tree/gone/mod',
  ];
  const { library, grant, mods } = await playerOn({
    [`${SOURCE}mods.index`]: Buffer.from(`\ufeff${lines.join('\r\n')}\r\n`, 'utf16le'),
    [`${SOURCE}tips.zip`]: zipOf({ 'mod.json': tips }),
    'https://raw.githubusercontent.com/o/r/main/one.js': 'export default () => {};',
    'https://codeload.github.com/o/r/zip/main#my%20mods/deep': zipOf({
      'r-main/my mods/deep/mod.json': { ...tips, id: 'deep' },
      'r-main/my mods/other/mod.json': tips,
    }),
    'https://codeload.github.com/o/r/zip/fix/old/bug#mod': zipOf({
      'r-fix-old-bug/mod/mod.json': { id: 'fix', version: '0.1.0' },
    }),
    'https://codeload.github.com/o/all/zip/HEAD#': zipOf({ 'all-main/mod.json': { ...tips, id: 'all' } }),
  });
  await library.addSource(SOURCE);
  expect(library.state.sources[0]?.problem?.message).toContain('line 2');
  expect(await library.search('small')).toMatchObject([{ description: 'Big | small' }]);
  await grant(install('tips', 'one', 'deep', 'all', 'fix'));
  expect(mods()).toEqual(['all@1.0.0', 'deep@1.0.0', 'fix@0.1.0', 'one@2.0.0', 'tips@1.0.0']);
  await expect(grant(install('gone'))).rejects.toThrow('zip/gone#mod: there is nothing there');
});

describe('npm', () => {
  const ROOT = 'http://registry.test/';

  function tarball(files) {
    const blocks = Object.entries(files).map(([path, json]) => {
      const text = JSON.stringify(json);
      const block = Buffer.alloc(512 + Math.ceil(text.length / 512) * 512);
      block.write(path);
      block.write(text.length.toString(8), 124);
      block.write(text, 512);
      return block;
    });
    return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
  }

  function registry(name, ...manifests) {
    const web = {};
    const versions = manifests.map(({ path = 'package/mod.json', ...manifest }) => {
      const { version } = manifest;
      const bytes = tarball({ [path]: manifest, 'package/package.json': { scripts: { install: 'exit 1' } } });
      web[`${ROOT}${version}.tgz`] = bytes;
      const integrity = `sha512-${createHash('sha512').update(bytes).digest('base64')}`;
      return [version, { name, version, dist: { tarball: `${ROOT}${version}.tgz`, integrity } }];
    });
    web[ROOT + name.replace('/', '%2f')] = JSON.stringify({ versions: Object.fromEntries(versions) });
    web[`${ROOT}-/v1/search?text=keywords:modloom-mod&size=250&from=0`] = JSON.stringify({
      objects: [{ package: { ...versions.at(-1)[1], keywords: null, publisher: { username: 'tip-jar' } } }],
    });
    return web;
  }

  it('searches, installs, updates and reproduces a package', async () => {
    const web = registry('@scope/hints', tips, { ...tips, version: '2.0.0' });
    const { library, grant, mods } = await playerOn(web);
    await library.addSource('npm');
    await grant(install('npm:@scope/hints@^1'));
    expect(await library.search('')).toMatchObject([
      { id: 'npm:@scope/hints', version: '2.0.0', installed: '1.0.0', authors: ['tip-jar'] },
    ]);
    expect(library.state.installed).toMatchObject([{ package: '@scope/hints', update: '2.0.0' }]);
    await grant({ type: 'update' });
    expect(mods()).toEqual(['tips@2.0.0']);
    const friend = await playerOn(web);
    await friend.grant({ type: 'lockfile', ...(await library.exportProfile(null)) });
    expect(friend.mods()).toEqual(['tips@2.0.0']);
  });

  it('takes a deprecated version, or one past the latest tag, only when asked for it', async () => {
    const web = registry('tips', ...['1.0.0', '1.1.0', '2.0.0'].map((version) => ({ ...tips, version })));
    const packument = JSON.parse(web[`${ROOT}tips`]);
    packument.versions['1.1.0'].deprecated = 'It loses saves.';
    web[`${ROOT}tips`] = JSON.stringify({ ...packument, 'dist-tags': { latest: '1.1.0', next: '2.0.0' } });
    const { grant, mods } = await playerOn(web);
    await grant(install('npm:tips@latest'));
    await grant({ type: 'update' });
    expect(mods()).toEqual(['tips@1.0.0']);
    await grant(install('npm:tips@2'));
    expect(mods()).toEqual(['tips@2.0.0']);
  });

  it('refuses a changed tarball, a path that leaves it, and a name that is none', async () => {
    const web = registry('tips', tips, { ...tips, version: '2.0.0', path: '../mod.json' });
    const { grant } = await playerOn({ ...web, [`${ROOT}1.0.0.tgz`]: tarball({}) });
    await expect(grant(install('npm:tips@1'))).rejects.toThrow(/^tips 1.0.0 could not be fetched.*its hash/);
    await expect(grant(install('npm:tips@2'))).rejects.toThrow('leads outside');
    await expect(grant(install('npm:../tips'))).rejects.toThrow('not the name');
  });
});

describe('a download', () => {
  function fetching(answers, limit = 100) {
    const seen = [];
    const network = {
      fetch: async () => answers.shift(),
      timing: { backOff: 1, silence: 50 },
      signal: new AbortController().signal,
    };
    return {
      seen,
      done: download({ url: SOURCE, name: 'Tips', limit, onProgress: (step) => seen.push(step) }, network),
    };
  }

  it('is tried again after an error and a stall, and shows progress', async () => {
    const whole = new Response('abc', { headers: { 'content-length': '3' } });
    const { seen, done } = fetching([new Response(null, { status: 503 }), new Response(new ReadableStream()), whole]);
    expect(await done).toHaveLength(3);
    expect(seen.at(-1)).toEqual({ name: 'Tips', received: 3, total: 3, attempt: 3 });
  });

  it('ends at once when it has no end', async () => {
    const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(64)) });
    await expect(fetching([new Response(endless)]).done).rejects.toThrow('over the limit');
  });
});

it('reads a list that was saved in a code page', async () => {
  const list = Buffer.from('{ "name": "\xcc\xee\xe4\xfb", "mods": [] }', 'latin1');
  const { library } = await playerOn({ 'http://mods.test/list.json': list });
  await library.addSource('http://mods.test/list.json');
  expect(library.state.sources).toMatchObject([{ name: 'Моды' }]);
});
