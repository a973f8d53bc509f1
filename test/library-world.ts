// A player and the hosts that they reach, all in memory, for the library's tests.
import { createHash } from 'node:crypto';
import { strToU8, zipSync } from 'fflate';
import type { Manifest } from '../src/loader/manifest.js';
import type { Proposal, Wish } from '../src/runtime/library.js';
import { archivesOf, emptyLedger, readLedger } from '../src/store/library/ledger.js';
import { Library } from '../src/store/library/library.js';
import type { Vault } from '../src/store/library/vault.js';

/** Answers by URL. Anything else is a 404. */
export type Web = Record<string, string | Uint8Array | (() => Response | Promise<Response>)>;

type Fields = { id: string; version: string; depends?: Record<string, string>; conflicts?: Record<string, string> };

export interface Player {
  library: Library;
  vault: Vault;
  switches: Record<string, boolean>;
  /** The URLs that were fetched. */
  asked: string[];
  /** Proposes and accepts. */
  grant(wish: Wish): Promise<Proposal>;
  /** Each installed mod as `id@version`. */
  mods(): string[];
}

export const SOURCE = 'http://mods.test/';

export async function playerOn(web: Web, { vault = memoryVault(), present = [] as Manifest[] } = {}): Promise<Player> {
  const switches: Record<string, boolean> = {};
  const asked: string[] = [];
  const library = await Library.open({
    vault,
    game: { id: 'dig', version: '1.2.0' },
    present: () => present,
    switches: { enabled: () => switches, set: (next) => void Object.assign(switches, next) },
    async fetch(url) {
      asked.push(String(url));
      const answer = web[String(url)];
      if (answer === undefined) return new Response(null, { status: 404 });
      return typeof answer === 'function' ? answer() : new Response(new Uint8Array(Buffer.from(answer)));
    },
    registry: 'http://registry.test',
    timing: { backOff: 1, silence: 300 },
    onChange() {},
    async onInstalled() {},
  });
  async function grant(wish: Wish): Promise<Proposal> {
    const proposal = await library.propose(wish);
    await library.accept(proposal.token);
    return proposal;
  }
  const mods = (): string[] => library.state.installed.map(({ id, version }) => `${id}@${version}`);
  return { library, vault, switches, asked, grant, mods };
}

export function zipOf(files: Record<string, string | object>): Uint8Array {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    strToU8(typeof content === 'string' ? content : JSON.stringify(content)),
  ]);
  return zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0, 1) });
}

/** One of our sources at `SOURCE`, with a mod for each `mod.json`. `listed` overrides what the index says of it. */
export function sourceOf(...mods: (Fields & { listed?: object })[]): Web {
  const web: Web = {};
  const rows = mods.map(({ listed, ...fields }) => {
    const bytes = zipOf({ 'mod.json': fields });
    const file = `${fields.id}-${fields.version}.zip`;
    web[SOURCE + file] = bytes;
    const [depends, conflicts] = [fields.depends, fields.conflicts].map((ranges = {}) =>
      Object.entries(ranges).map(([id, range]) => ({ id, range })),
    );
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    return { name: fields.id, ...fields, depends, conflicts, file, sha256, bytes: bytes.length, ...listed };
  });
  web[`${SOURCE}index.json`] = JSON.stringify({ format: 'modloom-source', version: 1, name: 'Ours', mods: rows });
  return web;
}

function memoryVault(): Vault {
  let ledger = emptyLedger();
  let archives = new Map<string, Uint8Array>();
  return {
    read: async () => ledger,
    archive: async (hash) => archives.get(hash),
    async commit(change, added = new Map()) {
      ledger = readLedger(JSON.parse(JSON.stringify(change(ledger))));
      archives = new Map([...archives, ...added].filter(([hash]) => archivesOf(ledger).has(hash)));
      return ledger;
    },
  };
}
