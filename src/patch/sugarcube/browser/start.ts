import type { Launch, Stages } from '../launch.js';
import { merge } from '../merge.js';
import { imageFinder, showEmbedded } from './embedded-images.js';
import { offerLoaderApi } from './loader-api.js';
import { attempt, evaluate, inject } from './running.js';
import { readStory, writeStory } from './story-element.js';

interface JQuery {
  (target: Document): { on(type: string, handler: (event: { passage?: unknown; content?: unknown }) => void): void };
  holdReady(hold: boolean): void;
}

const ENGINE_HOOKS = {
  ':storyready': 'whenSC2StoryReady',
  ':passageinit': 'whenSC2PassageInit',
  ':passagestart': 'whenSC2PassageStart',
  ':passagerender': 'whenSC2PassageRender',
  ':passagedisplay': 'whenSC2PassageDisplay',
  ':passageend': 'whenSC2PassageEnd',
};

/** Runs the early stages of `boot.json` mods. SugarCube starts when jQuery says that the page is ready, so that waits. */
export async function start({ mods, unmerged, images }: Launch): Promise<void> {
  const imageOf = imageFinder(images);
  if (Object.keys(images).length > 0) showEmbedded(imageOf);
  if (mods.length === 0) return;
  const { jQuery } = window as { jQuery?: JQuery };
  const { addons, handOver } = offerLoaderApi(mods, (path) => imageOf(path) ?? path);

  async function run(stage: keyof Stages, how: typeof evaluate): Promise<void> {
    for (const { boot, stages } of mods) {
      for (const script of stages[stage]) await attempt(boot.name, script.name, () => how(boot.name, script));
    }
  }

  jQuery?.holdReady(true);
  try {
    await new Promise((parsed) => document.addEventListener('DOMContentLoaded', parsed));
    await run('injectEarly', inject);
    await addons.reach('afterInjectEarlyLoad');
    await addons.reach('afterModLoad');
    await run('earlyload', evaluate);
    await addons.reach('afterEarlyLoad');
    await handOver();
    await addons.reach('afterRegisterMod2Addon');
    await addons.reach('beforePatchModToGame');
    if (unmerged.length > 0) writeStory(merge(readStory(), unmerged).story);
    await addons.reach('afterPatchModToGame');
    await run('preload', evaluate);
    await addons.reach('afterPreload');
    await addons.reach('ModLoaderLoadEnd');
    for (const [type, point] of Object.entries(ENGINE_HOOKS)) {
      jQuery?.(document).on(type, ({ passage, content }) => void addons.reach(point, passage, content));
    }
  } finally {
    jQuery?.holdReady(false);
  }
}
