import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { describeWith } from '../../test/needs.js';
import { scratch } from '../../test/scratch.js';

const CLI = resolve('dist/src/cli/main.cjs');
const APPS = '.local/share/Steam/steamapps';
const placed = (home: string) => ({
  cwd: home,
  env: { ...process.env, HOME: home, XDG_DATA_HOME: home, NODE: process.execPath, CLI },
});
const modloom = (home: string, ...args: string[]) =>
  spawnSync(process.execPath, [CLI, ...args], { ...placed(home), encoding: 'utf8' });

function steam() {
  const games = [
    ['Moon', 'main.lua'],
    ['Native', 'game.exe'],
    ['Sun Up', 'index.html'],
  ];
  return scratch(
    Object.fromEntries(
      games.flatMap(([name, file], id) => [
        [`${APPS}/appmanifest_${id}.acf`, `"AppState" { "name" "${name}" "installdir" "${name}" }`],
        [`${APPS}/common/${name}/${file}`, '<script>a;b;c</script>'],
      ]),
    ),
  );
}

describe.runIf(process.platform === 'linux')('with a Steam library', () => {
  it('lists the games, and how to mod each', () => {
    const home = steam();
    expect(JSON.parse(modloom(home, 'games', '--json').stdout).games).toMatchObject([
      { name: 'Moon', moddable: true, platform: 'love' },
      { name: 'Native', moddable: false, commands: [] },
      { name: 'Sun Up', commands: expect.arrayContaining([`modloom run '${home}/${APPS}/common/Sun Up'`]) },
    ]);
  });

  it('unpacks a game by its name, and asks nothing without a terminal', () => {
    const home = steam();
    expect(modloom(home, 'unpack', 'sun', '--format').status).toBe(0);
    expect(readFileSync(join(home, 'Sun Up-unpacked/index.html'), 'utf8')).toBe('<script>a;\nb;\nc\n</script>');
    expect(modloom(home, 'unpack')).toMatchObject({ status: 2, stderr: expect.stringContaining('several games') });
    expect(modloom(home, 'unpack', 'Mooon').stderr).toContain('Did you mean "Moon"?');
  });

  describeWith(['script'], 'in a terminal', (script) => {
    async function converse(home: string, command: string, answers: string[]) {
      const child = spawn(script, ['-qec', `"$NODE" "$CLI" ${command}`, '/dev/null'], placed(home));
      onTestFinished(() => void child.kill());
      let printed = '';
      child.stdout.on('data', (chunk) => {
        printed += chunk;
        if (/Which game|Type or drop/.test(chunk)) child.stdin.write(`${answers.shift()}\r`);
      });
      await once(child, 'close');
      return printed;
    }

    it('asks which of several, until the answer is one of them', async () => {
      expect(await converse(steam(), 'unpack', ['9', '2'])).toContain('Unpacked 1 file of Sun Up');
    });

    it('takes a dropped path when there are none', async () => {
      const home = scratch({ 'My Game/index.html': '' });
      expect(await converse(home, 'games', ['~/My\\ Game '])).toContain(`modloom run '${home}/My Game'`);
    });
  });
});
