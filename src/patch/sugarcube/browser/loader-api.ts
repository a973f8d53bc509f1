import { pathInside } from '../../../loader/paths.js';
import type { LaunchedMod } from '../launch.js';
import type { Passage } from '../story.js';
import { parseTwee } from '../twee.js';
import { Addons } from './addons.js';
import { log, type StoryLogLine } from './log.js';
import { runningMod } from './running.js';
import { StoryData } from './story-data.js';
import { readPassage, readStory, writePassage } from './story-element.js';

/** The version of sugarcube-2-ModLoader whose behaviour this follows. */
const LOADER_VERSION = '2.101.1';

/** Sets the globals through which mods talk to that loader, and gives the way to hand the mods to their add-ons. */
export function offerLoaderApi(
  mods: LaunchedMod[],
  imageOf: (path: string) => string | undefined,
): { addons: Addons; handOver(): Promise<void> } {
  const addons = new Addons();
  const records = mods.map((mod) => {
    const { name, version, nickName, alias } = mod.boot;
    const info = { name, version, nickName, alias, bootJson: mod.boot };
    const zip = zipOf(mod);
    return { mod, info, reader: { zip, modInfo: info, getZipFile: () => zip, getModInfo: () => info } };
  });
  const named = (name: string): (typeof records)[number] | undefined =>
    records.find(({ info }) => info.name === name) ?? records.find(({ info }) => info.alias.includes(name));
  const names = (): string[] => mods.map(({ boot }) => boot.name);

  const controller = { addLifeTimeCircleHook: addons.addLifeTimeCircleHook.bind(addons), getLog: logger };
  const modLoader = { getModZip: (name: string) => named(name)?.reader };
  const shared = {
    getModLoadController: () => controller,
    getModLoader: () => modLoader,
    getAddonPluginManager: () => addons,
  };
  const modUtils = {
    ...shared,
    ...modLoader,
    version: LOADER_VERSION,
    getThisWindow: () => window,
    getLogger: logger,
    getNowRunningModName: runningMod,
    getNowMainLanguage: () => navigator.language.split('-')[0],
    getModListName: names,
    getModListNameNoAlias: names,
    getMod: (name: string) => named(name)?.info,
    getAnyModByNameNoAlias: (name: string) => records.find(({ info }) => info.name === name)?.info,
    getImage: async (path: string) => imageOf(path),
    getPassageData: readPassage,
    getAllPassageData: () => [...readStory().passages.values()],
    updatePassageData: (name: string, content: string, tags: string[] = []) => writePassage({ name, content, tags }),
    updatePassageDataMany(passages: Passage[]): void {
      for (const passage of passages) writePassage({ ...passage, tags: passage.tags ?? [] });
    },
    createNewSC2DataInfoFromNow: () => new StoryData(),
    replaceFollowSC2DataInfo: (data: StoryData) => data.write(),
    splitPassageFromTweeFile: (text: string) =>
      parseTwee(text.replace(/\r\n?/g, '\n')).map((passage) => ({ ...passage, contect: passage.content })),
    escapedPatternString: (text: string) =>
      text.replace(/[^\w\s]/g, (mark) => ('\\^$.*+?()[]{}|'.includes(mark) ? `\\${mark}` : mark)),
  };
  const modSC2DataManager = { ...shared, getModUtils: () => modUtils, getSC2DataInfoAfterPatch: () => new StoryData() };
  Object.assign(window, { modUtils, modSC2DataManager, modAddonPluginManager: addons });

  function logger(): Record<'log' | 'warn' | 'error', (...words: unknown[]) => void> {
    const asker = runningMod();
    const at =
      (level: StoryLogLine['level']) =>
      (...words: unknown[]): void =>
        log({ mod: asker ?? runningMod() ?? 'story', level, text: words.join(' ') });
    return { log: at('info'), warn: at('warn'), error: at('error') };
  }

  async function handOver(): Promise<void> {
    for (const { mod, info, reader } of records)
      await addons.hand(mod, [info, reader], (name) => named(name)?.info.name);
  }
  return { addons, handOver };
}

/** As much of JSZip as reading a file takes. */
function zipOf({ files }: LaunchedMod): object {
  const byPath = new Map(Object.entries(files));
  return {
    file(name: string): object | null {
      const base64 = byPath.get(pathInside(name) ?? name);
      return base64 === undefined ? null : { name, async: async (type: string) => decoded(base64, type) };
    },
  };
}

function decoded(base64: string, type: string): unknown {
  if (type === 'base64') return base64;
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  if (type === 'string' || type === 'text') return new TextDecoder().decode(bytes);
  return type === 'blob' ? new Blob([bytes]) : type === 'arraybuffer' ? bytes.buffer : bytes;
}
