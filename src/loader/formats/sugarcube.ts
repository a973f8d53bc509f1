import { isRecord, type Json } from '../../kernel/data.js';
import { decodeGuessing, guessedCodePage } from '../code-pages.js';
import { jsonOrRefuse } from '../json.js';
import { LIMITS } from '../limits.js';
import { isBuiltIn, nameIn } from '../manifest.js';
import { type ModPackage, readText } from '../package.js';
import { fileNameOf } from '../paths.js';
import { type Cause, quote, refuse } from '../refusal.js';
import { decodeText, looksGarbled } from '../text.js';
import { hasKey, keysOf } from './foreign/fields.js';
import type { Format } from './format.js';
import { completeManifest } from './mod-fields.js';
import { isRange, isVersion } from './sugarcube-versions.js';

const LISTS = [
  'alias',
  'tweeFileList',
  'styleFileList',
  'scriptFileList',
  'imgFileList',
  'replacePatchList',
  'scriptFileList_inject_early',
  'scriptFileList_earlyload',
  'scriptFileList_preload',
  'additionFile',
  'additionBinaryFile',
  'additionDir',
] as const;
const KEYS = [...LISTS, 'name', 'version', 'nickName', 'dependenceInfo', 'addonPlugin', 'modName', 'addonName'];
const LANGUAGE = /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2})?$/;
const MAX_NAME = 200;
const MAX_DESCRIPTION = 20_000;

export type BootList = (typeof LISTS)[number];

/** A `boot.json`, with every list present. */
export interface Boot extends Record<BootList, string[]> {
  name: string;
  version: string;
  nickName?: Json | undefined;
  dependenceInfo: { modName: string; version: string }[];
  addonPlugin: { modName: string; addonName: string; params?: Json }[];
}

/** The `boot.json` of sugarcube-2-ModLoader. */
export const sugarcube: Format = {
  name: 'sugarcube',
  matches: (fileName) => fileName.toLowerCase() === 'boot.json',
  // Firmware, servers and web apps use the same file name.
  claims: (text) =>
    hasKey(text, '(twee|style|script|img)FileList\\w*|dependenceInfo|addonPlugin|additionFile') ||
    keysOf(text).every((key) => KEYS.some((known) => known.toLowerCase() === key)),
  read(files, file) {
    const boot = readBoot(files, file);
    const names = namesOf(boot.nickName);
    const plain = typeof boot.nickName === 'string' ? boot.nickName.trim() : undefined;
    const local = nameIn({ name: boot.name, names }, Intl.DateTimeFormat().resolvedOptions().locale);
    const addons = boot.addonPlugin.map((use) => ({ mod: use.modName, name: use.addonName }));
    const manifest = completeManifest({
      id: boot.name,
      name: plain ?? local,
      names,
      version: boot.version,
      dialect: 'sugarcube',
      description: readmeOf(files, boot),
      provides: boot.alias.map((id) => ({ id, version: boot.version })),
      depends: boot.dependenceInfo.map(({ modName, version }) => ({ id: modName, range: version })),
      addons,
      after: addons.map(({ mod }) => mod),
      permissions: ['page'],
    });
    const { codePage } = decodeGuessing(files.read(file, LIMITS.manifestBytes));
    const guess = codePage ? [guessedCodePage(file, codePage)] : [];
    return { manifest, warnings: [...doubtsAbout(boot, file), ...guess, ...garbling(files, boot.tweeFileList)] };
  },
  guessId: (files, file) =>
    /\bname["']?\s{0,20}:\s{0,20}"([^"\n]{1,200})"/.exec(readText(files, file, LIMITS.manifestBytes))?.[1],
};

/** Throws a `ProblemError` when the file cannot be used. */
export function readBoot(files: ModPackage, file = 'boot.json'): Boot {
  const invalid = (fault: string, fix: string): never =>
    refuse({ code: 'invalid-manifest', message: `in ${file}, ${fault}`, fix, file });
  const parsed = jsonOrRefuse(decodeGuessing(files.read(file, LIMITS.manifestBytes)).text, file);
  const written = isRecord(parsed)
    ? respelled(parsed)
    : invalid('the manifest is not an object', 'Start from { "name": "MyMod", "version": "1.0.0" }.');

  function text(value: Json | undefined, field: string, sample: string): string {
    const found = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
    if (found && found.length <= MAX_NAME && !/\p{Cc}/u.test(found)) return found;
    const fault = value === undefined ? 'is missing' : `is not one line of up to ${MAX_NAME} characters`;
    return invalid(`"${field}" ${fault}`, `Write it like "${field}": "${sample}".`);
  }
  function list<T extends Json>(field: string, is: (item: Json) => item is T, sample: string): T[] {
    const items: Json[] = [written[field] ?? []].flat().map((item) => (isRecord(item) ? respelled(item) : item));
    return items.every(is)
      ? items
      : invalid(`"${field}" holds something else than it should`, `Write it like [${sample}].`);
  }
  const isText = (item: Json): item is string => typeof item === 'string';
  const isEntry = (item: Json): item is Record<string, Json> => isRecord(item);

  const name = text(written.name, 'name', 'MyMod');
  if (isBuiltIn(name, undefined)) invalid(`the name "${name}" is kept for the game and its loader`, 'Rename the mod.');
  const lists = Object.fromEntries(LISTS.map((field) => [field, list(field, isText, '"first", "second"')]));
  return {
    ...written,
    ...(lists as Record<BootList, string[]>),
    name,
    version: text(written.version, 'version', '1.0.0'),
    dependenceInfo: list('dependenceInfo', isEntry, '{ "modName": "Other", "version": "^1.0.0" }').map((need) => ({
      modName: text(need.modName, 'modName', 'Other'),
      version: need.version ? text(need.version, 'version', '^1.0.0') : '',
    })),
    addonPlugin: list('addonPlugin', isEntry, '{ "modName": "Other", "addonName": "OtherAddon" }').map((use) => ({
      ...use,
      modName: text(use.modName, 'modName', 'Other'),
      addonName: text(use.addonName, 'addonName', 'OtherAddon'),
    })),
  };
}

/** Gives the keys that are read their usual letter case. */
function respelled(written: object): Record<string, Json> {
  const usual = (key: string): string => KEYS.find((known) => known.toLowerCase() === key.toLowerCase()) ?? key;
  return Object.fromEntries(Object.entries(written).map(([key, value]) => [usual(key), value]));
}

/** That loader's mods say `cn` for Chinese. */
function namesOf(nickName: Json | undefined): Record<string, string> | undefined {
  if (!isRecord(nickName)) return undefined;
  const given = Object.entries(nickName).flatMap(([language, name]) =>
    typeof name === 'string' && name.trim() ? [[language.toLowerCase().replace('_', '-'), name.trim()] as const] : [],
  );
  return Object.fromEntries(
    given
      .filter(([language]) => LANGUAGE.test(language))
      .map(([language, name]) => [language === 'cn' ? 'zh' : language, name]),
  );
}

function readmeOf(files: ModPackage, { additionFile }: Boot): string | undefined {
  const readme = additionFile.find((path) => /^readme/i.test(fileNameOf(path)) && files.find(path));
  return readme && readText(files, readme, LIMITS.fileBytes).trim().slice(0, MAX_DESCRIPTION);
}

function garbling(files: ModPackage, paths: string[]): Cause[] {
  return paths.flatMap((file) => {
    const bytes = files.find(file) && files.read(file);
    return bytes && looksGarbled(bytes, decodeText(bytes)) ? [guessedCodePage(file, 'Windows-1252')] : [];
  });
}

function doubtsAbout({ version, dependenceInfo }: Boot, file: string): Cause[] {
  const doubts = dependenceInfo
    .filter((need) => need.version && !isRange(need.version))
    .map((need) => ({
      code: 'invalid-range',
      message: `asks for ${need.modName} ${quote(need.version)}, which is not a range that ${file} allows.`,
      fix: 'Write it like "^1.2", ">=1.2 && <3" or "^1 || ^2".',
      file,
    }));
  if (isVersion(version)) return doubts;
  const message = 'has a version that no range can match.';
  return [...doubts, { code: 'invalid-version', message, fix: 'Write it like "1.2.0" or "1.2.0.4-beta".', file }];
}
