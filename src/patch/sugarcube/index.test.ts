import { runInNewContext } from 'node:vm';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { packageOf } from '../../loader/package.js';
import { readMods } from '../../loader/read.js';
import { openContainer } from '../containers/index.js';
import { Draft } from '../draft.js';
import { mergeStory } from './index.js';
import { readStoryPage } from './story-page.js';

const HEAD = '\ufeff<!doctype html>\r\n<!-- <tw-storydata> --><script>"<tw-storydata></tw-storydata>"</script>é\r\n';
const KEPT = '<tw-passagedata pid=7 name="Tom &amp; Jo" tags="a">1 &lt; 2&nbsp;&#x41;\r\n</tw-passagedata>';
const TAIL = '</tw-storydata>\r\n<script>engine()</script>';
const PAGE = `${HEAD}<tw-storydata startnode="3" format="SugarCube">
<style>/* twine-user-stylesheet #1: "a.css" */\na{}/* twine-user-stylesheet #2: "b.css" */\nb{}</style>
<script>/* twine-user-script #1: "a.js" */\nsay("a")\n/* twine-user-script #2: "b.js" */\nsay("b")</script>
<tw-passagedata pid="3" name="Start" tags="old">Old</tw-passagedata>${KEPT}${TAIL}`;
const LISTS = {
  twee: 'tweeFileList',
  js: 'scriptFileList',
  css: 'styleFileList',
  png: 'imgFileList',
  json: 'replacePatchList',
};

/** Merges mods, given as their files by the mod's name. A file that is `null` is listed and absent. */
async function modded(mods: Record<string, Record<string, string | null>>, page = PAGE) {
  const game = await openContainer(scratch({ 'index.html': page, 'Img/sun.png': 'game' }));
  onTestFinished(() => game.close());
  const found = Object.entries(mods).map(([name, files]) => {
    const lists = Object.entries(LISTS).map(([ending, list]) => [
      list,
      Object.keys(files).filter((path) => path.endsWith(`.${ending}`)),
    ]);
    const present = Object.fromEntries(Object.entries(files).filter(([, text]) => text !== null));
    return readMods(
      packageOf({ ...present, 'boot.json': JSON.stringify({ name, version: '1', ...Object.fromEntries(lists) }) }),
      name,
    );
  });
  const draft = new Draft(game);
  await mergeStory(
    draft,
    (await Promise.all(found)).flatMap(({ mods }) => mods),
  );
  const bytes = await draft.read('index.html');
  const story = readStoryPage(bytes)?.story;
  const said: string[] = [];
  runInNewContext(story?.scripts.map(({ content }) => content).join('') ?? '', {
    say: (text: string) => void said.push(text),
  });
  return { draft, story, said, html: Buffer.from(bytes).toString(), codes: draft.problems.map(({ code }) => code) };
}

describe('mergeStory', () => {
  it('replaces a passage under its pid, and keeps every other byte', async () => {
    const { html, codes } = await modded({ A: { 'a.twee': '\ufeff:: Start\r\n<b>&amp;\r\n:: "New" [widget]\r\nx' } });
    const added = '<tw-passagedata pid="8" name="&quot;New&quot;" tags="widget">x</tw-passagedata>';
    expect(html).toBe(PAGE.replace('tags="old">Old', 'tags="">&lt;b&gt;&amp;amp;').replace(TAIL, added + TAIL));
    expect(codes).toEqual(['story-replaced']);
  });

  it('lets the later mod win a passage or an image, and says so', async () => {
    const { story, draft } = await modded({
      A: { 'a.twee': ':: Cave\nA', 'img/sun.png': 'A' },
      B: { 'b.twee': ':: Cave\nB', 'img/SUN.png': 'B' },
    });
    expect(story.passages.get('Cave').content).toBe('B');
    expect(await draft.readText('Img/sun.png')).toBe('B');
    expect(draft.conflicts).toEqual([
      { subject: 'passage Cave', mods: ['A', 'B'], winner: 'B' },
      { subject: 'image Img/sun.png', mods: ['A', 'B'], winner: 'B' },
    ]);
  });

  it("runs mods' scripts last, joins those of one name, and keeps a replaced style's place", async () => {
    const { story, said } = await modded({
      A: { 'a.js': 'say("A") // end', 'new.css': 'n{}', 'a.css': 'A{}' },
      B: { 'a.js': '[1].forEach(() => say("B"))' },
    });
    expect(said).toEqual(['b', 'A', 'B']);
    expect(story.styles.map(({ content }) => content.trim())).toEqual(['A{}', 'b{}', 'n{}']);
  });

  it('keeps closing tags inside scripts and styles as text', async () => {
    const text = '<!--<script></SCRIPT></tw-storydata>';
    const { said, story } = await modded({ A: { 'x.js': `say("${text}")`, 'x.css': 'a{content:"</style>"}' } });
    expect(said.at(-1)).toBe(text);
    expect(story.styles.at(-1).content).toBe('a{content:"<\\/style>"}');
  });

  it('applies text replacements after the merge, and reports those that miss', async () => {
    const twee = [
      { passageName: 'Tom & Jo', from: '1 < 2', to: '$& $gold' },
      { passageName: 'Strat', from: 'Old', to: '' },
    ];
    const js = [{ fileName: 'b.js', from: '"b"', to: '"c"' }];
    const { story, said, draft } = await modded({ A: { 'p.json': JSON.stringify({ twee, js }) } });
    expect(story.passages.get('Tom & Jo')).toMatchObject({ tags: ['a'], content: '$& $gold\u00a0A\n' });
    expect(said).toEqual(['a', 'c']);
    expect(draft.problems).toMatchObject([{ code: 'patch-missed', message: expect.stringMatching(/"Strat".*Start/) }]);
  });

  it('leaves out files that are missing or broken, and uses the rest', async () => {
    const { said, codes } = await modded({
      A: { 'gone.twee': null, 'bad.js': 'say(', 'good.js': 'say("A")', 'p.json': '{twee:[1]}' },
    });
    expect(said).toEqual(['a', 'b', 'A']);
    expect(codes).toEqual(['missing-file', 'syntax-error', 'invalid-patch']);
  });

  it('says plainly when the game is no Twine story', async () => {
    const { draft, codes } = await modded({ A: { 'a.png': '' } }, '<canvas></canvas>');
    expect(codes).toEqual(['not-a-story']);
    expect(draft.changes.size).toBe(0);
  });
});
