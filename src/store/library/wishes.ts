import { type Problem, ProblemError } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { megabytes } from '../../loader/limits.js';
import { type Manifest, titleOf } from '../../loader/manifest.js';
import { fileNameOf, stemOf } from '../../loader/paths.js';
import { quote, refuse } from '../../loader/refusal.js';
import { cleanRange } from '../../loader/versions.js';
import type { Wish } from '../../runtime/library.js';
import { endingOf, fromBase64 } from './archive.js';
import { MAX_BYTES } from './download.js';
import { type Context, type Draft, draftFrom, type Outcome, stockOf, warning } from './draft.js';
import { type Goods, goodsOf } from './goods.js';
import { readLockfile } from './lockfile.js';
import { compareLoosely } from './offer.js';
import { reproduce } from './reproduce.js';
import { type Goal, meets, needsOf } from './resolve.js';
import { type Item, type Stock, select } from './selection.js';

/** Works out all that a wish comes to. */
export async function draftOf(wish: Wish, context: Context): Promise<Draft> {
  const stock = await stockOf(context);
  try {
    return draftFrom(await outcomeOf(wish, stock, context), stock, context.ledger);
  } catch (error) {
    if (!(error instanceof ProblemError) || !/^(unresolvable|unknown-mod)$/.test(error.problems[0]?.code ?? ''))
      throw error;
    // What is lacking may be in a source that could not be read.
    throw new ProblemError(...error.problems, ...context.market.failures());
  }
}

async function outcomeOf(wish: Wish, stock: Stock, context: Context): Promise<Outcome> {
  switch (wish.type) {
    case 'install':
      return install(wish.mods, stock);
    case 'file':
      return installFile(wish.name, wish.data, stock);
    case 'update':
      return update(wish.mods, stock);
    case 'remove':
      return remove(wish.mods, stock);
    case 'missing':
      return supply(context.missing, stock);
    case 'lockfile':
      return reproduce(readLockfile(wish.text, stock.game), stock, context);
    case 'profile':
      return { ...(await reproduce(context.profile(wish.name), stock, context)), profile: wish.name };
  }
}

async function install(typed: readonly string[], stock: Stock): Promise<Outcome> {
  const wanted: Goal[] = [];
  const given: Goods[] = [];
  const warnings: Problem[] = [];
  for (const written of typed) {
    const [, npm, id = '', versions = '*'] = /^(npm:)?(@?[^@]*)(?:@(.*))?$/s.exec(written.trim()) ?? [];
    const range =
      cleanRange(versions.replace(/^latest$/, '*')) ??
      refuse({
        code: 'invalid-range',
        message: `${quote(versions)} is not a version.`,
        fix: `Write ${id}@1.2 or ${id}@^1.`,
      });
    const placed = stock.present.find((manifest) => manifest.id === id);
    if (npm) given.push(unrivalled(await stock.market.fetchPackage(id, range, stock.signal), stock));
    else if (placed && meets(placed, { id, range })) warnings.push(warning('already-there', placedByHand(placed), id));
    else if (placed) refusePlaced(placed);
    else wanted.push({ id: await offeredAs(id, stock), range });
  }
  const enable = [...wanted, ...given.map(({ pin }) => pin)].map(({ id }) => id);
  return { items: await select(stock, { wanted, given }), enable, warnings };
}

/** The id that the player means, in whatever letter case they typed it. */
async function offeredAs(typed: string, { market, installed }: Stock): Promise<string> {
  if (installed.some(({ pin }) => pin.id === typed)) return typed;
  const listings = await market.listings();
  const manifests = listings.flatMap(({ offers }) => offers.map(({ manifest }) => manifest));
  const ids = new Set(manifests.flatMap(({ id, provides }) => [id, ...provides.map((provided) => provided.id)]));
  const id = ids.has(typed) ? typed : [...ids].find((id) => id.toLowerCase() === typed.toLowerCase());
  if (id) return id;
  return refuse({
    code: 'unknown-mod',
    message: `No source offers ${quote(typed)}.${didYouMean(typed, ids)}`,
    fix: listings.length > 0 ? 'Search for it, or add the source that has it.' : 'Add a source first.',
  });
}

async function installFile(name: string, data: string, stock: Stock): Promise<Outcome> {
  const refuseFile = (cause: string, fix: string): never =>
    refuse({ code: 'not-a-mod', message: `${quote(fileNameOf(name))} was not installed: ${cause}.`, fix });
  if (data.length * 0.75 > MAX_BYTES.archive) {
    refuseFile(`it is over the limit of ${megabytes(MAX_BYTES.archive)}`, 'Unpack it into your mods folder.');
  }
  const ending = endingOf(name) ?? refuseFile('a mod is a zip, or a .js or .ts file', 'If it is a folder, zip it.');
  const bytes = fromBase64(data) ?? refuseFile('it did not arrive whole', 'Try again.');
  const read = await goodsOf(bytes, { id: stemOf(name), ending });
  // The very file that is installed keeps its source, and the version that the source gave it.
  const twin = stock.installed.find(({ pin }) => pin.id === read.pin.id && pin.hash === read.pin.hash);
  const goods = unrivalled(twin ? await goodsOf(bytes, twin.pin) : read, stock);
  return { items: await select(stock, { given: [goods] }), enable: [goods.pin.id] };
}

async function update(ids: readonly string[] | undefined, stock: Stock): Promise<Outcome> {
  const named = ids?.map((id) => installedAs(id, stock)) ?? stock.installed;
  const items = await select(stock, { renewed: named.map(({ pin }) => pin.id) });
  const behind = items.flatMap(({ pin }) => {
    const newer = named.some((item) => item.pin.id === pin.id) && stock.market.updateOf(pin);
    const message = `${pin.name} stays at ${pin.version}: ${newer} does not work with your other mods, or needs one that no source offers.`;
    return newer
      ? { ...warning('update-held-back', message, pin.id), fix: `To see why, install ${pin.id}@${newer}.` }
      : [];
  });
  const unread = stock.market.failures().map((problem): Problem => ({ ...problem, severity: 'warning' }));
  return { items, warnings: [...behind, ...unread] };
}

/** Takes along the mods that cannot do without these, and the dependencies that nothing else needs. */
async function remove(ids: readonly string[], stock: Stock): Promise<Outcome> {
  const { installed, present, game } = stock;
  const gone = new Set(ids.map((id) => installedAs(id, stock).manifest));
  const all = [...installed.map(({ manifest }) => manifest), ...present];
  const warnings: Problem[] = [];
  for (const leaving of gone) {
    for (const by of all) {
      const needs = gone.has(by) ? [] : needsOf(by, game).map((need) => ({ ...need, by }));
      const met = (need: Goal): boolean => all.some((other) => !gone.has(other) && meets(other, need));
      if (!needs.some((need) => meets(leaving, need) && !met(need))) continue;
      gone.add(by);
      const fate = present.includes(by) ? 'will no longer load' : 'is removed too';
      warnings.push(warning('dependant', `${titleOf(by)} needs ${leaving.name}, so it ${fate}.`, by.id));
    }
  }
  const left = { ...stock, installed: installed.filter(({ manifest }) => !gone.has(manifest)) };
  return { items: await select(left, {}), warnings };
}

/** Switches on the mods that a save needs, and gets those that can be had, at the save's version if that is offered. */
async function supply(missing: Context['missing'], stock: Stock): Promise<Outcome> {
  const wanted: (Goal & { version: string })[] = [];
  const unknown: Problem[] = [];
  const usable = [...stock.present, ...stock.installed.flatMap(({ manifest, damaged }) => (damaged ? [] : manifest))];
  const owned: Manifest[] = [];
  for (const { id, name, version } of missing) {
    const own = usable.find((manifest) => manifest.id === id);
    if (own) owned.push(own);
    else if ((await stock.market.offersOf(id)).some(({ manifest }) => manifest.id === id)) {
      wanted.push({ id, range: '*', itself: true, version });
    } else {
      const problem = warning('unknown-mod', `No source offers ${name} ${version}, which the save needs.`, id);
      unknown.push({ ...problem, fix: 'Add the source that has it, or install its file.' });
    }
  }
  if (wanted.length + owned.length === 0 && unknown.length > 0) refuse(...unknown);
  const items = await select(stock, { wanted });
  const inexact = items.flatMap(({ pin }) => {
    const version = wanted.find(({ id }) => id === pin.id)?.version ?? pin.version;
    const message = `The save was made with ${pin.name} ${version}, which is not to be had. You get ${pin.version}.`;
    return compareLoosely(version, pin.version) === 0 ? [] : warning('other-version', message, pin.id);
  });
  const warned = owned.flatMap(({ id, name, contentWarning }) =>
    contentWarning ? warning('content-warning', `${name} has a content warning: ${contentWarning}`, id) : [],
  );
  return { items, enable: [...wanted, ...owned].map(({ id }) => id), warnings: [...unknown, ...inexact, ...warned] };
}

function installedAs(id: string, { installed, present }: Stock): Item {
  const item = installed.find(({ pin }) => pin.id === id);
  if (item) return item;
  const placed = present.find((manifest) => manifest.id === id);
  if (placed) refusePlaced(placed);
  const ids = installed.map(({ pin }) => pin.id);
  return refuse({ code: 'not-installed', message: `${quote(id)} is not installed.${didYouMean(id, ids)}` });
}

function unrivalled(goods: Goods, { present }: Stock): Goods {
  const placed = present.find(({ id }) => id === goods.pin.id);
  return placed ? refusePlaced(placed) : goods;
}

function placedByHand(manifest: Manifest): string {
  return `${titleOf(manifest)} came with the game or was put in the mods folder by hand, so modloom leaves it alone.`;
}

function refusePlaced(manifest: Manifest): never {
  const fix = 'Switch it off, or take it out of the mods folder.';
  return refuse({ code: 'placed-by-hand', message: placedByHand(manifest), fix });
}
