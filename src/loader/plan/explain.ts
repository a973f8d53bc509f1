import type { Problem } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { type FoundMod, type Manifest, type Requirement, titleOf } from '../manifest.js';
import { type Cause, listOf, notLoaded } from '../refusal.js';
import { describeRange, satisfies } from '../versions.js';
import { admit, type Candidate, type Need } from './candidate.js';
import { directoryOf, type Entry, fits, type ModNeed, versionAs } from './graph.js';
import type { PlanOptions } from './plan.js';

/** Each guess at a mistyped id reads every id, so only this many are made. */
const MAX_GUESSES = 20;

/** Says, for every mod that was left out, why and what to do; and warns of optional mods at the wrong version. */
export function explain(installed: FoundMod[], entries: Entry[], chosen: Entry[], options: PlanOptions): Problem[] {
  const everything = directoryOf(installed, ({ manifest }) => manifest);
  const loaded = directoryOf(chosen, ({ mod }) => mod.manifest);
  const loadedById = new Map(chosen.map((entry) => [entry.id, entry]));
  const winners = new Map(chosen.flatMap((entry) => entry.rivalries.map((group) => [group, entry] as const)));
  const met = new Set<Need>(chosen.flatMap(({ meets }) => meets));
  const unreadable = new Set(options.unreadable?.map((id) => id.toLowerCase()));
  const circles = chosen.length < entries.length ? circlesAmong(entries) : new Map<Entry, Entry[]>();
  const causes = new Map<ModNeed, Cause>();
  let guesses = 0;

  function unmet(need: ModNeed): Cause {
    const named = everything.get(need.id) ?? [];
    const name = named.find(({ manifest }) => manifest.id === need.id)?.manifest.name ?? need.id;
    const wanted = describeRange(name, need.range);
    const cause = (code: string, rest: string, fix: string): Cause => ({
      code,
      message: `it needs ${wanted}, ${rest}`,
      fix,
    });
    const fitting = named.filter(({ manifest }) => fits(manifest, need));
    const provider = fitting.find(({ manifest }) => !options.disabled?.has(manifest.id));
    const other = provider && loadedById.get(provider.manifest.id)?.mod.manifest;

    if (provider && other && !options.failed?.has(provider)) {
      const rest = `but ${titleOf(other)} was chosen, and only one version of a mod can load`;
      return cause(
        'version-clash',
        rest,
        `Remove ${titleOf(other)}, or update the mods until they agree on a version.`,
      );
    }
    if (provider) {
      const which = provider.manifest.id === need.id ? 'which' : `and ${provider.manifest.name}, which provides it,`;
      const fate = options.failed?.has(provider) ? 'did not compile' : 'was not loaded';
      return cause(
        'dependency-not-loaded',
        `${which} ${fate}`,
        `Fix the problem with ${provider.manifest.name} first.`,
      );
    }
    if (fitting[0])
      return cause('dependency-disabled', 'which is switched off', `Switch on ${fitting[0].manifest.name}.`);
    if (unreadable.has(need.id.toLowerCase())) {
      return cause(
        'dependency-unreadable',
        'which is installed but could not be read',
        `Fix the problem with ${name} first.`,
      );
    }
    if (named.length > 0) return cause('wrong-version', versionsOf(named, need), `Install ${wanted}.`);
    const guess = guesses++ < MAX_GUESSES ? didYouMean(need.id, everything.keys()) : '';
    return cause('missing-dependency', `which is not installed.${guess}`, `Add ${wanted} to the mods folder.`);
  }

  function causesOf(entry: Entry): Cause[] {
    const circle = circles.get(entry);
    if (circle) return [inCircle(circle)];
    const lacking = entry.needs.filter((need) => !met.has(need));
    for (const need of lacking) if (!causes.has(need)) causes.set(need, unmet(need));
    const rivals = new Set(entry.rivalries.flatMap((group) => winners.get(group) ?? []));
    return [
      ...lacking.flatMap((need) => causes.get(need) ?? []),
      ...[...rivals]
        .filter(({ id }) => id !== entry.id)
        .map((rival) => beatenBy(entry.mod.manifest, rival.mod.manifest)),
    ];
  }

  function optionalAtWrongVersion({ mod: { manifest } }: Entry): Problem[] {
    return manifest.optional.flatMap((wish): Problem[] => {
      const present = (loaded.get(wish.id) ?? []).map(({ mod }) => mod);
      if (!present[0] || present.some((mod) => fits(mod.manifest, wish))) return [];
      const wanted = describeRange(present[0].manifest.id === wish.id ? present[0].manifest.name : wish.id, wish.range);
      const message = `${titleOf(manifest)} can work with ${wanted}, ${versionsOf(present, wish)}.`;
      return [{ code: 'optional-version', severity: 'warning', mod: manifest.id, message, fix: `Install ${wanted}.` }];
    });
  }

  return entries.flatMap((entry) => {
    const used = loadedById.get(entry.id);
    if (used === entry) return optionalAtWrongVersion(entry);
    if (used) return [spareCopy(entry.mod, used.mod, causesOf(entry)[0])];
    return causesOf(entry).map((cause) => notLoaded(titleOf(entry.mod.manifest), entry.id, cause));
  });
}

function versionsOf(mods: readonly FoundMod[], { id, range }: Requirement): string {
  const versions = [...new Set(mods.flatMap(({ manifest }) => versionAs(manifest, id) ?? []))];
  const early = versions.some((version) => satisfies(version, range, { includePrerelease: true }));
  const there = `and ${listOf(versions)} ${versions.length > 1 ? 'are' : 'is'} installed`;
  return early ? `${there}, but that range leaves out pre-releases` : there;
}

function beatenBy(loser: Manifest, winner: Manifest): Cause {
  const fix = `Switch off or remove either ${loser.name} or ${winner.name}.`;
  if (loser.conflicts.some((conflict) => fits(winner, conflict))) {
    return { code: 'conflict', message: `it conflicts with ${titleOf(winner)}`, fix };
  }
  if (winner.conflicts.some((conflict) => fits(loser, conflict))) {
    return { code: 'conflict', message: `${titleOf(winner)} conflicts with it`, fix };
  }
  const message = `only one conversion can run at a time, and ${titleOf(winner)} is one too`;
  return { code: 'several-conversions', message, fix };
}

function spareCopy(spare: FoundMod, used: FoundMod, cause: Cause | undefined): Problem {
  const { id, version } = spare.manifest;
  const twin = version === used.manifest.version;
  const reason = twin
    ? `it is a duplicate of ${used.path}`
    : `version ${used.manifest.version} is installed too, and was chosen`;
  return {
    code: twin ? 'duplicate-mod' : 'other-version',
    severity: 'warning',
    mod: id,
    message: `${titleOf(spare.manifest)} is not used: ${reason}.${cause ? ` As for this copy, ${cause.message.replace(/(?<![.?])$/, '.')}` : ''}`,
    fix: cause?.fix ?? `Remove ${spare.path}.`,
  };
}

function inCircle(circle: Entry[]): Cause {
  const names = circle.slice(0, 7).map(({ mod }) => mod.manifest.name);
  if (circle.length > names.length) names.splice(4, 3, `${circle.length - 4} more`);
  return {
    code: 'dependency-cycle',
    message:
      circle.length === 1
        ? 'it depends on itself, which is a cycle'
        : `${listOf(names)} depend on each other in a cycle`,
    fix: 'Move one of those dependencies from "depends" to "optional".',
  };
}

/** Follows from each stranded mod the need that strands it, and gives the circles in which such trails end. */
function circlesAmong(entries: Entry[]): Map<Entry, Entry[]> {
  const admitted = new Set<Candidate>(admit(entries, new Set()));
  const met = new Set([...admitted].flatMap(({ meets }) => meets));
  const circles = new Map<Entry, Entry[]>();
  const visited = new Set<Entry>();
  for (const start of entries) {
    const trail: Entry[] = [];
    let entry: Entry | undefined = start;
    while (entry && !visited.has(entry)) {
      visited.add(entry);
      trail.push(entry);
      const lacking: ModNeed[] = entry.needs.filter((need) => !met.has(need));
      entry = lacking.every(({ providers }) => providers.length > 0) ? lacking[0]?.providers[0] : undefined;
    }
    const circle = entry && trail.includes(entry) ? trail.slice(trail.indexOf(entry)) : [];
    for (const member of circle) circles.set(member, circle);
  }
  return circles;
}
