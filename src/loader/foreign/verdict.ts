import type { Problem } from '../../kernel/problem.js';
import { didYouMean } from '../../kernel/spelling.js';
import { type ForeignDialect, type ForeignMod, UNLISTED } from '../formats/foreign/format.js';
import { type Requirement, titleOf } from '../manifest.js';
import { type Directory, directoryOf, versionAs } from '../plan/graph.js';
import { type Cause, listOf, quote } from '../refusal.js';
import { compareText } from '../text.js';
import { arrange, caughtInCircles } from './order.js';

export interface Verdict {
  order: ForeignMod[];
  problems: Problem[];
}

/** Each guess at a mistyped id reads every id, so only this many are made. */
const MAX_GUESSES = 20;

/** What each loader will make of its mods. None of them searches for a set that works, so neither does this. */
export function judge(mods: readonly ForeignMod[], unreadable: readonly string[] = []): Verdict {
  const verdicts = [...new Set(mods.map(({ dialect }) => dialect))].map((dialect) =>
    judgeBy(
      dialect,
      mods.filter((mod) => mod.dialect === dialect),
      new Set(unreadable),
    ),
  );
  return { order: verdicts.flatMap(({ order }) => order), problems: verdicts.flatMap(({ problems }) => problems) };
}

function judgeBy(dialect: ForeignDialect, mods: ForeignMod[], unreadable: Set<string>): Verdict {
  const { kept, problems } = withoutDoubles(dialect, mods);
  const installed = directoryOf(mods, ({ manifest }) => manifest);
  const active = directoryOf(kept, ({ manifest }) => manifest);
  const out = new Set<ForeignMod>();
  let guesses = 0;

  const fitting = (among: Directory<ForeignMod>, { id, range }: Requirement): ForeignMod[] =>
    (among.get(id) ?? []).filter(
      ({ manifest }) => range === '*' || (dialect.satisfies?.(versionAs(manifest, id) ?? '', range) ?? true),
    );
  const loading = (wanted: Requirement): ForeignMod[] => fitting(active, wanted).filter((mod) => !out.has(mod));
  const isMet = (need: Requirement): boolean =>
    choicesOf(need).some((one) => (dialect.given.includes(one.id) && !active.has(one.id)) || loading(one).length > 0);

  function unmet(need: Requirement): Cause {
    const choices = choicesOf(need);
    const wanted = choices.map((choice) => describe(dialect, choice)).join(' or ');
    const cause = (code: string, rest: string, fix: string): Cause => ({
      code,
      message: `it needs ${wanted}, ${rest}`,
      fix,
    });
    const [failed] = choices.flatMap((choice) => fitting(active, choice));
    if (failed) return cause('dependency-not-loaded', 'which will not load', `Fix ${failed.manifest.name} first.`);
    const off = choices.flatMap((choice) => fitting(installed, choice)).find(({ switchedOff }) => switchedOff);
    if (off) return cause('dependency-disabled', 'which is switched off', `Switch on ${off.manifest.name}.`);
    for (const choice of choices) {
      const versions = active.get(choice.id)?.map(({ manifest }) => versionAs(manifest, choice.id) ?? '');
      if (versions) return cause('wrong-version', mismatch(dialect, choice, versions), `Install ${wanted}.`);
    }
    const broken = choices.find(({ id }) => unreadable.has(id));
    if (broken) return cause('dependency-unreadable', 'which could not be read', `Fix ${broken.id} first.`);
    const guess = guesses++ < MAX_GUESSES ? didYouMean(need.id, installed.keys()) : '';
    return cause('missing-dependency', `which is not installed.${guess}`, `Add ${wanted} to the mods folder.`);
  }

  const dependants = new Map<string, ForeignMod[]>();
  for (const mod of kept) {
    for (const { id } of mod.manifest.depends.flatMap(choicesOf)) {
      if (!dependants.get(id)?.push(mod)) dependants.set(id, [mod]);
    }
  }

  /** Takes mods out, and after them all that are left with a need unmet. */
  function takeOut(first: readonly ForeignMod[]): void {
    const falling = new Set(first);
    for (const mod of falling) {
      out.add(mod);
      for (const { id } of [mod.manifest, ...mod.manifest.provides]) {
        for (const other of dependants.get(id) ?? []) {
          if (!out.has(other) && !falling.has(other) && !other.manifest.depends.every(isMet)) falling.add(other);
        }
      }
    }
  }

  takeOut(kept.filter(({ faults, manifest }) => faults.length > 0 || !manifest.depends.every(isMet)));
  const foesOf = (mod: ForeignMod): ForeignMod[] =>
    [...new Set(mod.manifest.conflicts.flatMap(loading))].filter(
      (foe) => foe !== mod && foe.place !== UNLISTED && mod.place !== UNLISTED,
    );
  const clashes = new Map(kept.map((mod) => [mod, foesOf(mod).map((foe) => conflict(mod, foe))]));
  takeOut(kept.filter((mod) => clashes.get(mod)?.length));
  const owners = new Map<string, ForeignMod>();
  for (const mod of kept.filter((one) => !out.has(one)).sort((a, b) => a.priority - b.priority || 0)) {
    if (!mod.prefix) continue;
    const owner = owners.get(mod.prefix);
    if (owner) clashes.set(mod, [samePrefix(mod, owner)]);
    else owners.set(mod.prefix, mod);
  }
  takeOut(kept.filter((mod) => !out.has(mod) && clashes.get(mod)?.length));
  const circling = new Set(dialect.order === 'strict' ? caughtInCircles(kept.filter((mod) => !out.has(mod))) : []);

  const refusals = kept.flatMap((mod) =>
    [
      ...mod.faults,
      ...mod.manifest.depends.filter((need) => !isMet(need)).map(unmet),
      ...(clashes.get(mod) ?? []),
      ...(circling.has(mod) ? [inCircle(mod)] : []),
    ].map((cause) => willNotLoad(mod, cause)),
  );
  const arranged = arrange(
    dialect,
    kept.filter((mod) => !out.has(mod) && !circling.has(mod)),
  );
  return { order: arranged.order, problems: [...problems, ...refusals, ...arranged.problems] };
}

function withoutDoubles(dialect: ForeignDialect, mods: ForeignMod[]): { kept: ForeignMod[]; problems: Problem[] } {
  const newer = ({ manifest: a }: ForeignMod, { manifest: b }: ForeignMod): number =>
    dialect.compare?.(b.version, a.version) ?? 0;
  const ranked = mods
    .filter(({ switchedOff }) => !switchedOff)
    .sort((a, b) => compareText(a.manifest.id, b.manifest.id) || newer(a, b) || compareText(a.path, b.path));
  const kept = new Map<string, ForeignMod>();
  const problems: Problem[] = [];
  for (const mod of ranked) {
    const { id } = mod.manifest;
    const used = kept.get(id);
    if (!used) {
      kept.set(id, mod);
      continue;
    }
    const outcome = {
      newest: `uses the newest, ${titleOf(used.manifest)}`,
      first: 'uses only one of them',
      refused: 'refuses two mods with one id',
    }[dialect.duplicates];
    problems.push({
      code: 'duplicate-mod',
      severity: dialect.duplicates === 'refused' ? 'error' : 'warning',
      mod: id,
      message: `${titleOf(mod.manifest)} is a duplicate: ${used.path} has the id ${id} too, and ${dialect.name} ${outcome}.`,
      fix: `Remove ${mod.path}.`,
    });
  }
  return { kept: [...kept.values()], problems };
}

function choicesOf(need: Requirement): Requirement[] {
  return [need, ...(need.alternatives ?? [])];
}

function describe(dialect: ForeignDialect, { id, range }: Requirement): string {
  return range === '*' || range === '' ? id : `${id} ${dialect.describe?.(range) ?? range}`;
}

function mismatch(dialect: ForeignDialect, { range }: Requirement, versions: string[]): string {
  const shown = versions.map((version) => version || 'a copy without a version');
  const there = `and ${listOf(shown)} ${versions.length > 1 ? 'are' : 'is'} installed`;
  const early =
    !/~|-[a-z]/i.test(range) && versions.some((version) => dialect.satisfies?.(version.replace(/[~-].*/, ''), range));
  return early ? `${there}, but that range leaves out pre-releases` : there;
}

function conflict({ manifest }: ForeignMod, { manifest: foe }: ForeignMod): Cause {
  const named = manifest.conflicts.find(({ id }) => versionAs(foe, id) !== undefined);
  const role = named && named.id !== foe.id ? `, which stands in for ${named.id}` : '';
  const other = named?.bare || role ? '' : `, or get another version of ${foe.name}`;
  const fix = `Remove either ${titleOf(manifest)} or ${titleOf(foe)}${other}.`;
  return { code: 'conflict', message: `it conflicts with ${titleOf(foe)}${role}`, fix };
}

function samePrefix({ manifest, prefix = '' }: ForeignMod, { manifest: owner }: ForeignMod): Cause {
  const fix = `Remove either ${titleOf(manifest)} or ${titleOf(owner)}, or ask one's author for another prefix.`;
  return { code: 'conflict', message: `its prefix ${quote(prefix)} is taken by ${titleOf(owner)}`, fix };
}

function inCircle({ manifest, dialect }: ForeignMod): Cause {
  const ids = listOf([...manifest.depends, ...manifest.optional].map(({ id }) => id));
  return {
    code: 'dependency-cycle',
    message: `its dependencies (${ids}) lead into a cycle, which ${dialect.name} refuses`,
    fix: 'Remove or update one of the mods that need each other.',
  };
}

function willNotLoad({ manifest }: ForeignMod, cause: Cause): Problem {
  const message = `${titleOf(manifest)} will not load: ${cause.message.replace(/(?<![.?])$/, '.')}`;
  return { ...cause, severity: 'error', mod: manifest.id, message };
}
