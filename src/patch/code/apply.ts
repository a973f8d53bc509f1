import { uniq, uniqBy } from 'es-toolkit';
import { listOf, quote } from '../../loader/refusal.js';
import { HOOK_KINDS, type HookKind } from '../page/hooks.js';
import { overlap, View } from './edits.js';
import { describe, type Finder, inFile, nearName, stretchOf, wholeOf } from './finder.js';
import { Miss, NotFound } from './miss.js';
import { nearestCode, type Stretch } from './nearest.js';
import type { Declaration } from './outline.js';
import type { Origin, Patch } from './schema.js';
import { placeIn, type Script } from './scripts.js';
import { expand, literalSearch, patternSearch, type Search } from './search.js';
import { NO_WORK, openingOf, upsets, type Work, whyUnhookable } from './weave.js';

/** What the patches so far do to each script. It is never changed in place, so a failed group is simply forgotten. */
export type State = ReadonlyMap<Script, Work>;

const CHOOSE = 'Switch one of the mods off, or ask their authors to make them fit.';

/** The state with one more patch. Throws a `Miss`. */
export function applyPatch(finder: Finder, state: State, patch: Patch): State {
  const next = new Map(state);
  const kind = HOOK_KINDS.find((each) => patch[each] !== undefined);
  if (kind) addHooks(finder, next, patch, kind);
  else if (patch.expose !== undefined) addExposures(finder, next, patch, patch.expose);
  else addEdits(finder, next, patch);
  for (const [script, work] of next) if (work !== state.get(script)) refuseClashes(script, work, patch.origin);
  return next;
}

function addHooks(finder: Finder, state: Map<Script, Work>, patch: Patch, kind: HookKind): void {
  const targets = finder.targetsOf(patch);
  expectCount(patch, targets.length, () => describe(targets));
  for (const { script, fn } of targets) {
    const reason = whyUnhookable(script, fn, kind);
    if (reason)
      throw new Miss(
        'patch-unhookable',
        `it cannot run ${kind === 'instead' ? 'instead of' : kind} ${describe([{ script, fn }])}, which ${reason}.`,
        'Hook a function that calls it, or use "find" and "replace".',
      );
    const work = state.get(script) ?? NO_WORK;
    state.set(script, { ...work, hooks: [...work.hooks, { fn, kind, name: patch[kind] ?? '', origin: patch.origin }] });
  }
}

function addExposures(finder: Finder, state: Map<Script, Work>, patch: Patch, variable: string): void {
  const declarationsIn = (script: Script): Declaration[] =>
    (script.text.includes(variable) ? (finder.outline(script)?.declarations ?? []) : []).filter(
      ({ name }) => name === variable,
    );
  const targets = namesFunction(patch) ? finder.targetsOf(patch) : undefined;
  const scripts =
    targets?.map(({ script }) => script) ?? finder.scriptsOf(patch, ({ text }) => text.includes(variable));
  const found =
    targets?.flatMap(({ script, fn }) => {
      const all = declarationsIn(script);
      const { body } = fn.node;
      const [visible] = all
        .filter(({ scope }) => scope.start <= body.start && body.end <= scope.end)
        .sort((a, b) => b.scope.start - a.scope.start);
      const own = all.filter(({ owner }) => owner === fn);
      const meant = visible && (visible.owner === fn || own.length === 0) ? [visible] : own;
      return meant.map(({ scope }) => ({ script, scope }));
    }) ?? scripts.flatMap((script) => declarationsIn(script).map(({ scope }) => ({ script, scope })));
  const scopes = uniqBy(found, ({ scope }) => scope);
  if (scopes.length === 0)
    throw new NotFound(
      `no variable ${quote(variable)} is declared${targets ? ` in or around ${describe(targets)}` : inFile(patch)}.`,
      () => finder.unreadable(scripts) || nearName(variable, uniq(scripts)),
    );
  expectCount(patch, scopes.length, () => placesOf(scopes.map(({ script, scope }) => [script, scope.start])));
  for (const { script, scope } of scopes) {
    const at = openingOf(scope);
    if (at === undefined)
      throw new Miss(
        'patch-unhookable',
        `${quote(variable)} belongs to the code at ${placeIn(script, scope.start)}, which has no room for a statement.`,
        'Use a "before" hook to read arguments, or "find" and "replace".',
      );
    const work = state.get(script) ?? NO_WORK;
    const exposure = { at, variable, name: patch.as ?? variable, origin: patch.origin };
    state.set(script, { ...work, exposures: [...work.exposures, exposure] });
  }
}

function addEdits(finder: Finder, state: Map<Script, Work>, patch: Patch): void {
  const { find, pattern = '', replace = '' } = patch;
  const search = find === undefined ? patternSearch(pattern, patch.flags) : literalSearch(find);
  const viewOf = (stretch: Stretch): View =>
    new View(stretch.script.text, state.get(stretch.script)?.edits ?? [], stretch);
  const targets = namesFunction(patch) ? finder.targetsOf(patch) : undefined;
  const stretches = targets
    ? outermostOf(targets.map(stretchOf))
    : finder
        .scriptsOf(patch, ({ text }) => find === undefined || state.size > 0 || search(text).length > 0)
        .map(wholeOf);
  const hits = stretches
    .map((stretch) => ({ stretch, matches: search(viewOf(stretch).text) }))
    .filter(({ stretch, matches }) => matches.length > 0 && finder.outline(stretch.script));
  const count = hits.reduce((sum, { matches }) => sum + matches.length, 0);
  if (count === 0 || (patch.expect !== 'any' && count !== patch.expect)) blameEarlier(state, patch, stretches, search);
  if (count === 0) {
    const place = targets ? ` in ${describe(targets)}` : inFile(patch, ' in the game');
    const wanted = find ?? pattern.replace(/\\[a-zA-Z]|\\(.)|[()[\]*+?^$|]/g, '$1');
    throw new NotFound(
      `${quote(find ?? pattern)} is nowhere${place}.`,
      () =>
        finder.unreadable(stretches.map(({ script }) => script)) ||
        nearestCode(wanted, targets ? stretches : finder.scriptsOf(patch).map(wholeOf)),
    );
  }
  expectCount(patch, count, () =>
    placesOf(
      hits.flatMap(({ stretch, matches }) => matches.map(({ index }) => [stretch.script, stretch.start + index])),
    ),
  );
  for (const { stretch, matches } of hits) {
    const { script } = stretch;
    const template = script.file.spell(replace);
    const replacements = matches.map((match) => ({
      start: match.index,
      end: match.index + match[0].length,
      text: find === undefined ? expand(template, match) : template,
    }));
    state.set(script, {
      ...(state.get(script) ?? NO_WORK),
      edits: viewOf(stretch).replace(replacements, patch.origin),
    });
  }
}

/** If a patch would have matched but for earlier ones, says whose they are. */
function blameEarlier(state: State, patch: Patch, stretches: readonly Stretch[], search: Search): void {
  const touched = stretches.flatMap((stretch) => {
    const { script, start, end } = stretch;
    const edits = state.get(script)?.edits.filter(({ matched }) => overlap(matched, stretch)) ?? [];
    const spans = (edits.length > 0 ? search(script.text.slice(start, end)) : []).map(({ index, 0: text }) => ({
      start: start + index,
      end: start + index + text.length,
    }));
    return edits
      .filter((edit) => spans.some((span) => overlap(span, edit)) || search(edit.text).length > 0)
      .map((edit) => ({ script, edit }));
  });
  const [first] = touched;
  if (!first) return;
  const culprits = touched.flatMap(({ edit }) => edit.by);
  throw new Miss(
    'patch-overlap',
    `${patchesBy(culprits)} had already changed the code that it looks for, at ${placeIn(first.script, first.edit.start)}.`,
    culprits.every(({ mod }) => mod === patch.origin.mod) ? 'Make one patch of the two.' : CHOOSE,
  );
}

/** A replacement and a hook or an exposure cannot both have one place. Whichever comes later gives way. */
function refuseClashes(script: Script, { edits, hooks, exposures }: Work, newcomer: Origin): void {
  for (const edit of edits) {
    const isNew = edit.by.at(-1) === newcomer;
    const concerns = ({ origin }: { origin: Origin }): boolean => isNew || origin === newcomer;
    const upset =
      hooks.find((use) => concerns(use) && upsets(script, edit, use.fn)) ??
      exposures.find((each) => concerns(each) && edit.start < each.at && each.at < edit.end);
    if (!upset) continue;
    const place = placeIn(script, edit.start);
    throw new Miss(
      'patch-overlap',
      isNew
        ? `it would rewrite the code at ${place}, which ${patchesBy([upset.origin])} depends on.`
        : `${patchesBy(edit.by)} had already rewritten the code that it needs, at ${place}.`,
      CHOOSE,
    );
  }
}

function expectCount({ expect }: Patch, count: number, places: () => string): void {
  if (expect === 'any' || expect === count) return;
  throw new Miss(
    'patch-count',
    `it expects ${expect} ${expect === 1 ? 'match' : 'matches'} and has ${count}: ${places()}.`,
    `Say which with "file", "function" or "landmark", or write "expect": ${count}.`,
  );
}

function namesFunction(patch: Patch): boolean {
  return patch.function !== undefined || patch.landmark !== undefined;
}

function outermostOf(stretches: readonly Stretch[]): Stretch[] {
  const holds = (a: Stretch, b: Stretch): boolean => a.script === b.script && a.start <= b.start && b.end <= a.end;
  return stretches.filter((inner) => !stretches.some((outer) => outer !== inner && holds(outer, inner)));
}

function placesOf(places: readonly (readonly [Script, number])[]): string {
  return listOf(places.map(([script, at], index) => (index > 5 ? '' : placeIn(script, at))));
}

/** "patch 2 of Lucky Seven 1.0.0". */
export function patchesBy(origins: readonly Origin[]): string {
  return listOf(uniq(origins).map(({ number, title }) => `patch ${number} of ${title}`));
}
