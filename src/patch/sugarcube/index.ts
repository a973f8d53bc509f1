import { type Problem, ProblemError } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { sugarcube } from '../../loader/formats/sugarcube.js';
import { type FoundMod, titleOf } from '../../loader/index.js';
import { listOf, notLoaded, quote, refusalsOf } from '../../loader/refusal.js';
import type { Draft, Pass } from '../draft.js';
import { embedded, placeImages } from './images.js';
import { launched, launcherMarkup } from './launcher.js';
import { type Merged, merge, type Part } from './merge.js';
import { readStoryMod, type StoryMod } from './mod-files.js';
import { readStoryPage, type StoryPage } from './story-page.js';

const NOUNS: Record<Part, string> = { passages: 'passage', scripts: 'script', styles: 'style sheet' };
const LOADER_API = /\bmod(Utils|SC2DataManager|AddonPluginManager)\b/;

/** Merges `boot.json` mods into the Twine story on the game's page. */
export const mergeStory: Pass = async (draft, all) => {
  const found = all.filter(({ format }) => format === sugarcube.name);
  if (found.length === 0) return;
  const { entry } = draft.game;
  const page = entry && readStoryPage(await draft.read(entry));
  if (!entry || !page) {
    draft.problems.push(...found.map((mod) => withoutStory(mod, draft.game.name)));
    return;
  }
  const mods = found.flatMap((mod) => {
    try {
      return [readStoryMod(mod, draft.problems)];
    } catch (error) {
      draft.problems.push(...refusalsOf(error, titleOf(mod.manifest), mod.manifest.id));
      return [];
    }
  });
  try {
    await mergeInto(draft, entry, page, mods);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const lead = "The story was left as it is, because a mod's file could not be read";
    draft.problems.push(...error.problems.map((problem) => ({ ...problem, message: `${lead}: ${problem.message}.` })));
  }
};

async function mergeInto(draft: Draft, entry: string, page: StoryPage, mods: StoryMod[]): Promise<void> {
  const contributions = mods.map(({ contribution }) => contribution);
  const merged = merge(page.story, contributions);
  report(draft, merged, mods);
  const placed = placeImages(draft, entry, mods);
  const images = draft.game.kind === 'html' ? embedded(draft, placed) : {};

  const scripted = mods.some(needsLoader);
  const waits = mods.some(({ stages }) => stages.injectEarly.length + stages.earlyload.length > 0);
  const runs = /^(sugarcube)?$/i.test(page.format);
  if (!runs) draft.problems.push(...mods.filter(needsLoader).map(({ found }) => otherEngine(found, page.format)));
  const launch = {
    mods: scripted && runs ? mods.map(launched) : [],
    unmerged: waits && runs ? contributions : [],
    images,
  };
  const markup = launch.mods.length + Object.keys(images).length > 0 ? await launcherMarkup(launch) : '';
  const ids = contributions.map(({ id }) => id);
  draft.write(entry, page.write(launch.unmerged.length > 0 ? page.story : merged.story, markup), ids);
}

function needsLoader({ stages, contribution: { scripts, passages } }: StoryMod): boolean {
  const early = Object.values(stages).some((stage) => stage.length > 0);
  return early || [...scripts, ...passages].some(({ content }) => LOADER_API.test(content));
}

function report({ problems, conflicts }: Draft, { story, claims, misses }: Merged, mods: StoryMod[]): void {
  for (const { part, name, mods: ids } of claims) {
    // Two mods' scripts or styles of one name are both used.
    const winner = part === 'passages' && ids.length > 1 && ids.at(-1);
    if (winner) conflicts.push({ subject: `passage ${name}`, mods: ids, winner });
  }
  for (const { manifest } of mods.map(({ found }) => found)) {
    const warn = (code: string, rest: string, more?: Partial<Problem>): number =>
      problems.push({ code, severity: 'warning', mod: manifest.id, message: `${titleOf(manifest)} ${rest}`, ...more });
    const replaced = claims.filter((claim) => claim.replaces && claim.mods.includes(manifest.id));
    if (replaced.length > 0) {
      warn(
        'story-replaced',
        `replaces the game's ${listOf(replaced.map(({ part, name }) => `${NOUNS[part]} ${quote(name)}`))}.`,
      );
    }
    for (const { replacement, lacking } of misses.filter(({ mod }) => mod === manifest.id)) {
      const { part, name, from, file } = replacement;
      const target = `${NOUNS[part]} ${quote(name)}`;
      const names = part === 'passages' ? story.passages.keys() : story[part].map((item) => item.name);
      const cause =
        lacking === 'text' ? `the ${target} does not hold it.` : `there is no ${target}.${didYouMean(name, names)}`;
      const fix = 'Get a version of the mod that is made for this version of the game.';
      warn('patch-missed', `could not replace ${quote(from)}: ${cause}`, { fix, file });
    }
  }
}

function withoutStory({ manifest }: FoundMod, game: string): Problem {
  return notLoaded(titleOf(manifest), manifest.id, {
    code: 'not-a-story',
    message: `it is a mod for a Twine story, and ${game} is not a story published by Twine 2`,
    fix: "Remove the mod from this game's mods, or give modloom the story's own HTML file.",
  });
}

function otherEngine({ manifest }: FoundMod, format: string): Problem {
  return {
    code: 'not-sugarcube',
    severity: 'warning',
    mod: manifest.id,
    message: `${titleOf(manifest)} may not work: its early scripts run only in SugarCube, and this story uses ${format}.`,
    fix: 'Use the mod with the game that it is made for.',
  };
}
