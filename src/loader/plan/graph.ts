import { dialectOf } from '../dialects.js';
import { type FoundMod, isBuiltIn, type Manifest, type Requirement } from '../manifest.js';
import { cleanVersion, satisfies } from '../versions.js';
import type { Candidate, Need } from './candidate.js';

/** A candidate with the mod that it stands for. */
export interface Entry extends Candidate {
  mod: FoundMod;
  needs: ModNeed[];
  rivalries: Entry[][];
}

export interface ModNeed extends Need, Requirement {
  providers: Entry[];
}

/** Mods by each name that they answer to. */
export type Directory<T> = ReadonlyMap<string, readonly T[]>;

/** One more mod outweighs any number of newer versions, and one newer version any number of declared conflicts. */
const WORTH = { mod: 1e10, olderVersion: 1e4, declaredConflict: 1 };

/** Turns mods, sorted by id and then newest first, into what the solver works on. */
export function buildGraph(mods: readonly FoundMod[], game: string | undefined): Entry[] {
  const entries = mods.map(
    (mod): Entry => ({ mod, id: mod.manifest.id, worth: WORTH.mod, needs: [], meets: [], rivalries: [] }),
  );
  const directory = directoryOf(entries, ({ mod }) => mod.manifest);
  const needs = new Map<string, ModNeed>();
  const objectors = new Map<ModNeed, Entry[]>();

  function needFor({ id, range }: Requirement): ModNeed {
    const known = needs.get(`${id} ${range}`);
    if (known) return known;
    const providers = (directory.get(id) ?? []).filter(({ mod }) => fits(mod.manifest, { id, range }));
    const need = { id, range, providers };
    needs.set(`${id} ${range}`, need);
    for (const provider of providers) provider.meets.push(need);
    return need;
  }

  for (const [name, answering] of directory) {
    const versions = answering.filter(({ id }) => id === name);
    addRivalry(versions);
    for (const [age, entry] of versions.entries()) entry.worth -= age * WORTH.olderVersion;
  }
  addRivalry(entries.filter(({ mod }) => mod.manifest.kind === 'conversion'));
  for (const entry of entries) {
    const { manifest } = entry.mod;
    const insisted = dialectOf(manifest).lenient ? [] : manifest.depends;
    const depends = insisted.filter(({ id }) => !isBuiltIn(id, game ?? manifest.game));
    entry.needs = [...new Set(depends.map(needFor))];
    const conflicts = [...new Set(manifest.conflicts.map(needFor))];
    for (const foes of conflicts) if (!objectors.get(foes)?.push(entry)) objectors.set(foes, [entry]);
    if (conflicts.some(({ providers }) => providers.some(({ id }) => id !== entry.id)))
      entry.worth -= WORTH.declaredConflict;
  }
  for (const [{ providers }, declarers] of objectors) addConflict(declarers, providers);
  return entries;
}

export function directoryOf<T>(items: readonly T[], manifestOf: (item: T) => Manifest): Directory<T> {
  const directory = new Map<string, T[]>();
  for (const item of items) {
    const { id, provides } = manifestOf(item);
    for (const name of new Set([id, ...provides.map((provided) => provided.id)])) {
      if (!directory.get(name)?.push(item)) directory.set(name, [item]);
    }
  }
  return directory;
}

/** The version at which a mod answers to a name, if it does. */
export function versionAs(manifest: Manifest, name: string): string | undefined {
  return manifest.id === name ? manifest.version : manifest.provides.find(({ id }) => id === name)?.version;
}

export function fits(manifest: Manifest, { id, range }: Requirement): boolean {
  const version = versionAs(manifest, id);
  return version !== undefined && satisfies((manifest.dialect && cleanVersion(version)) || version, range);
}

/** Mods that each provide a name and conflict with it form one group, where pairs would be quadratic in number. */
function addConflict(declarers: Entry[], foes: Entry[]): void {
  const named = new Set(foes);
  const mutual = new Set(declarers.filter((declarer) => named.has(declarer)));
  const others = foes.filter((foe) => !mutual.has(foe));
  addRivalry([...mutual]);
  for (const declarer of declarers) {
    for (const foe of mutual.has(declarer) ? others : foes) if (foe.id !== declarer.id) addRivalry([declarer, foe]);
  }
}

function addRivalry(members: Entry[]): void {
  if (members.length > 1) for (const member of members) member.rivalries.push(members);
}
