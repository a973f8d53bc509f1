import type { AssetFile } from '../../kernel/assets.js';
import { type Bundle, clientHalfOf } from '../../kernel/bundle.js';
import { isRefusal, type Refusal, refuse } from '../../kernel/declarations.js';
import { ProblemError } from '../../kernel/problem.js';
import { type FoundMod, planMods, titleOf } from '../../loader/index.js';
import { isBuiltIn } from '../../loader/manifest.js';
import { bundleOfPacked } from '../../loader/packed.js';
import { refusalsOf } from '../../loader/refusal.js';
import type { ModTag, Offer } from '../../online/wire.js';
import { LARGEST_FILE_MB } from '../../server/message-sizes.js';
import { readArchive } from '../../store/library/archive.js';
import { Database } from '../database.js';
import { urlOf } from '../media.js';
import { Listeners } from '../signal.js';
import { servedAssetUrl } from './fetch-half.js';
import { Kept } from './kept.js';

/** A client-only mod that the player may use. */
export interface OwnMod {
  id: string;
  name: string;
  version: string;
  description?: string | undefined;
  enabled: boolean;
  /** The server has it. Any other is from a file, and can be removed. */
  offered: boolean;
}

type Added = { found: FoundMod; half: Bundle };
type Shelf = { added: string[]; on: string[] };

const kept = new Kept<Shelf>('modloom-own-mods', ({ added, on }) => Array.isArray(added) && Array.isArray(on));

/** One player's client-only mods, kept in the browser. No match and no other player knows of them. */
export class OwnMods {
  readonly changes = new Listeners<[]>();
  readonly ready: Promise<void>;
  readonly #added = new Map<string, Added>();
  readonly #offer: Promise<Offer>;
  #offered: Offer['clientMods'] = [];
  #shelf = kept.read() ?? { added: [], on: [] };
  #database: Promise<Database> | undefined;

  constructor(offer: Promise<Offer>) {
    this.#offer = offer;
    this.ready = this.#restore();
  }

  get list(): OwnMod[] {
    const offered = this.#offered.filter(({ id }) => !this.#added.has(id));
    return [...offered, ...[...this.#added.values()].map(({ found }) => found.manifest)].map(
      ({ id, name, version, description }) => {
        return { id, name, version, description, enabled: this.#isOn(id), offered: !this.#added.has(id) };
      },
    );
  }

  get chosenOffers(): ModTag[] {
    return this.#offered.filter(({ id }) => this.#isOn(id) && !this.#added.has(id));
  }

  /** Those from files that are on. */
  get halves(): Bundle[] {
    return [...this.#added.values()].flatMap(({ half }) => (this.#isOn(half.id) ? [half] : []));
  }

  assetUrl(file: AssetFile): string | undefined {
    const added = this.#added.get(file.mod);
    return added ? urlOf(added.found, file.path) : servedAssetUrl(this.#offered, file);
  }

  setEnabled(id: string, enabled: boolean): undefined {
    const { added, on } = this.#shelf;
    return this.#keep({ added, on: [...on.filter((other) => other !== id), ...(enabled ? [id] : [])] });
  }

  /** Takes a packed mod, in the place of any with its id, and switches it on. */
  async add(file: File): Promise<Refusal | undefined> {
    if (file.size > LARGEST_FILE_MB * 2 ** 20)
      return refuse(`${file.name} is over ${LARGEST_FILE_MB} MB.`, 'too-large');
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      const mod = await readOwnMod(bytes, file.name, await this.#offer);
      if (isRefusal(mod)) return mod;
      const { id } = mod.half;
      await (await this.#archives()).write(({ archives }) => archives.put(bytes, id));
      this.#added.set(id, mod);
      this.#shelf.added = [...new Set([...this.#shelf.added, id])];
      return this.setEnabled(id, true);
    } catch (error) {
      return refusalFrom(error, file.name);
    }
  }

  async remove(id: string): Promise<void> {
    this.#added.delete(id);
    this.#shelf.added = this.#shelf.added.filter((other) => other !== id);
    this.setEnabled(id, false);
    await (await this.#archives()).write(({ archives }) => archives.delete(id));
  }

  async #restore(): Promise<void> {
    const offer = await this.#offer;
    this.#offered = offer.clientMods;
    for (const id of this.#shelf.added) {
      const bytes = await this.#archives()
        .then((database) => database.get('archives', id))
        .catch(() => undefined);
      const mod = bytes instanceof Uint8Array && (await readOwnMod(bytes, id, offer));
      if (mod && !isRefusal(mod)) this.#added.set(id, mod);
    }
    this.changes.tell();
  }

  #archives(): Promise<Database> {
    this.#database ??= Database.open('modloom own mods');
    return this.#database;
  }

  #isOn(id: string): boolean {
    return this.#shelf.on.includes(id);
  }

  #keep(shelf: Shelf): undefined {
    this.#shelf = shelf;
    kept.write(shelf);
    this.changes.tell();
    return undefined;
  }
}

/** The client-only mod in a pack, or why a player may not bring it. */
export async function readOwnMod(
  bytes: Uint8Array,
  name: string,
  { game }: Pick<Offer, 'game'>,
): Promise<Added | Refusal> {
  try {
    const found = await readArchive(bytes, { id: name.replace(/\.zip$/i, ''), ending: '.zip' });
    const objection = objectionTo(found);
    if (objection) return refuse(`${titleOf(found.manifest)} was not added: ${objection}`, 'mod-refused');
    // The mods that it builds on come with a match, so only the game is checked here.
    const depends = found.manifest.depends.filter(({ id }) => isBuiltIn(id, game.id));
    const alone = { ...found, manifest: { ...found.manifest, depends } };
    const { order, problems } = planMods([alone], { game });
    if (order.length === 0) throw new ProblemError(...problems);
    const bundle = await bundleOfPacked(found, game.id);
    if (bundle && !bundle.ok) throw new ProblemError(...bundle.problems);
    const half = bundle && clientHalfOf(bundle.value);
    if (half) return { found, half };
    const cause = bundle
      ? 'it has no code for the page.'
      : 'it is not packed. Run "modloom pack" on it, and add that zip.';
    return refuse(`${titleOf(found.manifest)} was not added: ${cause}`, 'mod-refused');
  } catch (error) {
    return refusalFrom(error, name);
  }
}

function objectionTo({ manifest: { side, multiplayer } }: FoundMod): string | undefined {
  if (side !== 'client') {
    return 'it changes the match for every player, so only the server can offer it. You can add mods with "side": "client".';
  }
  if (typeof multiplayer === 'string') return `its author says that it is not for online play: ${multiplayer}`;
  return multiplayer === false ? 'its author says that it is not for online play.' : undefined;
}

function refusalFrom(error: unknown, name: string): Refusal {
  const [problem] = error instanceof DOMException ? [] : refusalsOf(error, name);
  return refuse(
    problem ? `${problem.message} ${problem.fix ?? ''}`.trim() : `${name} could not be read.`,
    'mod-refused',
  );
}
