import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { openFolder } from '../src/loader/node/disk.js';
import { describeInBrowser, openPage, startCli } from './browser.js';
import { realGame } from './real-games.js';
import { scratch } from './scratch.js';

const CLI = fileURLToPath(new URL('../dist/src/cli/main.cjs', import.meta.url));
const EXAMPLES = fileURLToPath(new URL('../examples/finished-games/twine', import.meta.url));
const story = () => join(realGame('extwee@2.2.6'), 'test/Twine2HTML/Twine2HTMLCompiler/test11.html');

function zipOf(example: string) {
  const files = openFolder(join(EXAMPLES, example));
  return zipSync(Object.fromEntries(files.files.map((path) => [path, files.read(path)])));
}

function bootZip(boot: object, files: Record<string, string>) {
  const all = { 'boot.json': JSON.stringify({ version: '1.0.0.1', ...boot }), ...files };
  return zipSync(Object.fromEntries(Object.entries(all).map(([path, text]) => [path, strToU8(text)])));
}

const run = (mods: string) =>
  startCli(['run', story(), '--mods', mods, '--data', scratch(), '--trust', 'all', '--port', '0', '--no-open']);

/** Opens a modded copy from a folder that holds nothing else. */
function openCopy(mods: string) {
  const [out, alone] = [join(scratch(), 'copy.html'), join(scratch(), 'alone.html')];
  const args = ['apply', story(), '--mods', mods, '--data', scratch(), '--trust', 'all', '--out', out];
  execFileSync(process.execPath, [CLI, ...args], { stdio: 'pipe' });
  copyFileSync(out, alone);
  return openPage(pathToFileURL(alone).href);
}

async function expectLighthouse(page: Page) {
  await page.locator('#passages').getByText('The tide is out').waitFor();
  await expect.poll(() => page.locator('.passage img').evaluate((img: HTMLImageElement) => img.naturalWidth)).toBe(320);
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe('rgb(16, 32, 58)');
  await page.locator('#passages').getByText('Climb the stair').click();
  await page.locator('#passages').getByText('After 112 steps').waitFor();
}

const STAGED = {
  'a.zip': bootZip(
    {
      name: '舞台 one/two',
      alias: ['Stage'],
      tweeFileList: ['a.twee'],
      scriptFileList: ['story.js'],
      scriptFileList_inject_early: ['broken.js', 'inject.js'],
      scriptFileList_earlyload: ['rejects.js', 'early.js'],
      scriptFileList_preload: ['pre.js'],
    },
    {
      'a.twee': ':: Start\nNew start <<include "Extra">>\n:: StoryInit\n<<run seen.push("init")>>',
      'broken.js': 'throw new Error("no luck")',
      'inject.js': `var seen = ['inject <!--<script></script>'];
        modAddonPluginManager.registerAddonPlugin('Stage', 'Notes', {
          async registerMod(_, mod, { zip }) { seen.push(await zip.file(mod.bootJson.addonPlugin[0].params).async('string')); },
        });`,
      'rejects.js': 'Promise.reject(new Error("still none"));',
      'early.js': `// A comment first.
        (async () => {
          await new Promise((done) => setTimeout(done, 200));
          seen.push('early ' + modUtils.getPassageData('Start').content);
          modUtils.getLogger().log('early is done');
        })();`,
      'pre.js': `const text = modUtils.getPassageData('Start').content.slice(0, 9);
        new Promise((done) => setTimeout(done, 200)).then(() => {
          seen.push('pre ' + text);
          modUtils.updatePassageData('Extra', 'and more');
        });`,
      'story.js': 'seen.push("story </script>")',
    },
  ),
  'b.zip': bootZip(
    {
      name: 'User',
      dependenceInfo: [{ modName: 'Absent', version: '^1' }],
      addonPlugin: [
        { modName: 'Stage', addonName: 'Notes', params: 'note.txt' },
        { modName: 'TweeReplacer', addonName: 'TweeReplacerAddon' },
      ],
    },
    { 'note.txt': 'a note' },
  ),
};
const STAGES = ['inject <!--<script></script>', 'early Content', 'a note', 'pre New start', 'story </script>', 'init'];

describeInBrowser('a SugarCube story', () => {
  it('takes a passage, an image, a style and a script from a zip, and tells mods of passages and saves', async () => {
    const before = readFileSync(story());
    const cli = await run(scratch({ 'lighthouse.zip': zipOf('lighthouse'), 'logbook.zip': zipOf('logbook') }));
    const page = await openPage(cli.url);
    await expectLighthouse(page);
    await page.evaluate('SugarCube.Save.slots.save(0)');
    await page.locator('#passages').getByText('Go back down').click();
    await page.evaluate('SugarCube.Save.slots.load(0)');
    await expect
      .poll(() => cli.output().match(/Passage \d.*|Back to.*/g))
      .toEqual([
        'Passage 1: Start',
        'Passage 2: Lamp room',
        'Passage 3: Start',
        'Back to 2 read',
        'Passage 3: Lamp room',
      ]);
    expect(readFileSync(story()).equals(before)).toBe(true);
  });

  it('shows all four in a copy that is opened by itself', async () => {
    await expectLighthouse(await openCopy(scratch({ 'lighthouse.zip': zipOf('lighthouse') })));
  });

  it('runs the early stages in order before the engine, and logs their faults', async () => {
    const cli = await run(scratch(STAGED));
    const page = await openPage(cli.url);
    await page.locator('#passages').getByText('New start and more').waitFor();
    expect(await page.evaluate('seen')).toEqual(STAGES);
    await expect.poll(cli.output).toMatch(/舞台 one\/two.*early is done/);
    expect(cli.output()).toMatch(/舞台 one\/two.*broken\.js failed: Error: no luck/);
    expect(cli.output()).toMatch(/rejects\.js failed: Error: still none/);
    expect(cli.output()).toMatch(/TweeReplacerAddon/);
    expect(cli.output()).toMatch(/needs Absent/);
  });

  it('runs them in a copy too', async () => {
    const page = await openCopy(scratch(STAGED));
    await page.locator('#passages').getByText('New start and more').waitFor();
    expect(await page.evaluate('seen')).toEqual(STAGES);
  });
});
