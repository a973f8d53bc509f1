import { spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** What finding Steam needs to know of a computer. */
export interface Computer {
  platform: NodeJS.Platform;
  home: string;
  env: NodeJS.ProcessEnv;
  /** What Windows' `reg query KEY /v VALUE` prints. */
  queryRegistry(key: string, value: string): string;
}

const REGISTRY = [
  ['HKCU\\Software\\Valve\\Steam', 'SteamPath'],
  ['HKLM\\SOFTWARE\\WOW6432Node\\Valve\\Steam', 'InstallPath'],
  ['HKLM\\SOFTWARE\\Valve\\Steam', 'InstallPath'],
] as const;

export function thisComputer(): Computer {
  const { platform, env } = process;
  // By its full path, because Windows looks in the current folder first.
  const reg = join(env.SystemRoot ?? 'C:\\Windows', 'System32', 'reg.exe');
  return {
    platform,
    env,
    home: homedir(),
    queryRegistry: (key, value) =>
      spawnSync(reg, ['query', key, '/v', value], { encoding: 'utf8', timeout: 5000, windowsHide: true }).stdout ?? '',
  };
}

/** The folders where Steam itself may be. */
export function steamHomes({ platform, home, env, queryRegistry }: Computer): string[] {
  if (platform === 'darwin') return [join(home, 'Library', 'Application Support', 'Steam')];
  if (platform === 'win32') {
    const registered = REGISTRY.flatMap(([key, value]) => /REG_SZ\s+(.*\S)/.exec(queryRegistry(key, value))?.[1] ?? []);
    const programs = [env['ProgramFiles(x86)'] ?? 'C:\\Program Files (x86)', env.ProgramFiles ?? 'C:\\Program Files'];
    return [...registered, ...programs.map((folder) => join(folder, 'Steam'))];
  }
  const flatpak = join(home, '.var', 'app', 'com.valvesoftware.Steam');
  const snap = join(home, 'snap', 'steam', 'common');
  return [
    ...(env.XDG_DATA_HOME ? [join(env.XDG_DATA_HOME, 'Steam')] : []),
    ...[home, flatpak, snap].flatMap((folder) => [
      join(folder, '.local', 'share', 'Steam'),
      ...['steam', 'root', 'debian-installation'].map((name) => join(folder, '.steam', name)),
    ]),
    join(flatpak, 'data', 'Steam'),
  ];
}
