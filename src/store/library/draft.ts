import { type Problem, ProblemError } from '../../kernel/problem.js';
import { completeManifest } from '../../loader/formats/mod-fields.js';
import { compareText } from '../../loader/text.js';
import type { Change, LibraryState } from '../../runtime/library.js';
import { withDependencies } from '../mod-switches.js';
import { type Goods, goodsOf } from './goods.js';
import type { InstalledMod, Ledger, ModSet, Pin } from './ledger.js';
import { sightingOf } from './market.js';
import type { Item, Stock } from './selection.js';
import type { Vault } from './vault.js';

/** All that a wish is weighed against. */
export interface Context extends Omit<Stock, 'installed'> {
  vault: Vault;
  ledger: Ledger;
  missing: LibraryState['missing'];
  profile(name: string): ModSet;
}

/** What a wish comes to. */
export interface Outcome {
  items: Item[];
  warnings?: Problem[];
  /** The ids of mods to switch on, with all that they need. */
  enable?: string[];
  /** The switches exactly, in place of `enable`. */
  switches?: Record<string, boolean>;
  profile?: string;
}

/** A proposal with all that it takes to carry it out. */
export interface Draft {
  /** The ledger that it was made for. */
  base: Ledger;
  mods: Omit<InstalledMod, 'autoUpdate'>[];
  archives: ReadonlyMap<string, Uint8Array>;
  firstSeen: Ledger['firstSeen'];
  switches: Record<string, boolean>;
  profile: string | undefined;
  changes: Change[];
  warnings: Problem[];
}

/** Reads the installed mods. One whose archive is lost can still be removed, or installed again. */
export async function stockOf(context: Context): Promise<Stock> {
  const installed: Stock['installed'][number][] = [];
  for (const pin of context.ledger.mods) {
    const { id, name, version } = pin;
    const manifest = (await stored(pin, context.vault))?.manifest;
    installed.push({ pin, manifest: manifest ?? completeManifest({ id, name, version }), damaged: !manifest });
  }
  return { ...context, installed };
}

/** An archive from the vault, if it is there and whole. */
export async function stored(pin: Pin, vault: Vault): Promise<Goods | undefined> {
  const bytes = await vault.archive(pin.hash);
  try {
    const goods = bytes && (await goodsOf(bytes, pin));
    return goods?.pin.hash === pin.hash ? goods : undefined;
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}

export function draftFrom(outcome: Outcome, stock: Stock, base: Ledger): Draft {
  const items = outcome.items.toSorted((a, b) => compareText(a.pin.id, b.pin.id));
  const before = new Map(stock.installed.map((item) => [item.pin.id, item]));
  const arriving = items.filter(({ pin, bytes }) => {
    const old = before.get(pin.id);
    return old?.pin.hash !== pin.hash || (old.damaged && bytes);
  });
  const leaving = base.mods.filter(({ id }) => !items.some(({ pin }) => pin.id === id));
  const unhashed = arriving.filter(({ pin }) => pin.origin && !pin.origin.package);
  return {
    base,
    mods: items.map((item) => ({
      ...item.pin,
      granted: (!arriving.includes(item) && before.get(item.pin.id)?.pin.granted) || item.manifest.permissions,
    })),
    archives: new Map(arriving.flatMap(({ pin, bytes }) => (bytes ? [[pin.hash, bytes]] : []))),
    firstSeen: Object.fromEntries(unhashed.map(({ pin }) => [sightingOf(pin), pin.hash])),
    switches: outcome.switches ?? switchesAfter(outcome, arriving, stock),
    profile: outcome.profile,
    changes: [
      ...arriving.map((item) => changeOf(item, before.get(item.pin.id)?.pin)),
      ...leaving.map(({ id, name, version }) => ({ id, name, from: version, newPermissions: [] })),
    ],
    warnings: outcome.warnings ?? [],
  };
}

export function warning(code: string, message: string, mod: string): Problem {
  return { code, severity: 'warning', mod, message };
}

function changeOf({ manifest, pin, neededBy }: Item, old: InstalledMod | undefined): Change {
  return {
    id: pin.id,
    name: pin.name,
    from: old?.version,
    to: pin.version,
    newPermissions: manifest.permissions.filter((permission) => !old?.granted.includes(permission)),
    contentWarning: manifest.contentWarning,
    neededBy,
  };
}

/** What was asked for is switched on, and so is whatever it or an updated mod that is on now needs. */
function switchesAfter(
  { items, enable = [] }: Outcome,
  arriving: Item[],
  { enabled, present }: Stock,
): Draft['switches'] {
  const on = new Set(Object.keys(enabled).filter((id) => enabled[id]));
  const roots = [...enable, ...arriving.map(({ pin }) => pin.id).filter((id) => on.has(id))];
  const manifests = [...items.map(({ manifest }) => manifest), ...present];
  const providers = manifests.filter(({ provides }) =>
    provides.some(({ id }) => enable.includes(id) && !manifests.some((manifest) => manifest.id === id)),
  );
  const ids = withDependencies([...roots, ...providers.slice(0, 1).map(({ id }) => id)], manifests, { on });
  return Object.fromEntries(manifests.flatMap(({ id }) => (ids.has(id) ? [[id, true]] : [])));
}
