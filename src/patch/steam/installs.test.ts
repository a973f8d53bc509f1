import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch, writeFiles } from '../../../test/scratch.js';
import { steamHomes } from './homes.js';
import { findInstalls, installsNamed } from './installs.js';
import { parseVdf } from './vdf.js';

const app = (apps: string, id: number, name: string) => ({
  [`${apps}/appmanifest_${id}.acf`]: `"AppState"\n{\n\t"name"\t\t"${name}"\n\t"installdir"\t\t"${name}"\n}\n`,
  [`${apps}/common/${name}/file`]: '',
});

it.each([
  ['win32', 'Programs/Steam'],
  ['win32', 'Chosen Place'],
  ['darwin', 'Library/Application Support/Steam'],
  ['linux', '.local/share/Steam'],
  ['linux', '.steam/debian-installation'],
  ['linux', '.var/app/com.valvesoftware.Steam/.local/share/Steam'],
  ['linux', 'snap/steam/common/.local/share/Steam'],
] as const)('finds Steam on %s in %s', (platform, steam) => {
  const home = scratch(app(`${steam}/steamapps`, 1, 'Moon'));
  const env = { 'ProgramFiles(x86)': join(home, 'Programs'), ProgramFiles: home };
  const queryRegistry = (key: string, value: string) =>
    `\r\n${key}\r\n    ${value}    REG_SZ    ${join(home, 'Chosen Place')}\r\n`;
  expect(findInstalls(steamHomes({ platform, home, env, queryRegistry })).installs).toEqual([
    { appId: '1', name: 'Moon', path: join(home, steam, 'steamapps/common/Moon') },
  ]);
});

it.each([
  (path: string) => `"LibraryFolders" { "TimeNextStatsReport" "1" "1" ${path} "2" "/unplugged" }`,
  (path: string) => `"libraryfolders" { "0" { "path" ${path} "apps" { "2" "9" } } } // new`,
])('follows libraries, past tools and broken files: %#', (list) => {
  const top = scratch({
    ...app('card/SteamApps', 2, 'Moon™ II'),
    ...app('steam/steamapps', 3, 'Proton'),
    'steam/steamapps/common/Proton/toolmanifest.vdf': '',
    'steam/steamapps/compatdata/2/pfx/system.reg': '',
    'steam/steamapps/appmanifest_4.acf': '"AppState" {',
  });
  writeFiles(top, { 'steam/steamapps/libraryfolders.vdf': list(JSON.stringify(join(top, 'card'))) });
  const { installs, problems } = findInstalls([join(top, 'steam')]);
  expect(installs).toMatchObject([{ appId: '2', protonPrefix: join(top, 'steam/steamapps/compatdata/2/pfx') }]);
  expect(problems).toMatchObject([{ code: 'invalid-vdf', line: 1 }]);
  expect(['moon ii', 'MOON', '2', 'sun'].map((name) => installsNamed(installs, name).length)).toEqual([1, 1, 1, 0]);
});

it.each(['utf8', 'utf16le'] as const)('reads escapes, bare words and conditions in %s', (encoding) => {
  const file = Buffer.from('\ufeff"A" "D:\\\\é \\"x\\"" [$WIN32]\r\nb "E:\\new"', encoding);
  expect(Object.fromEntries(parseVdf(file, 'a.vdf'))).toEqual({ a: 'D:\\é "x"', b: 'E:\\new' });
});
