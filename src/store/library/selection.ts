import type { Manifest } from '../../loader/manifest.js';
import type { GameIdentity } from '../../loader/plan/game.js';
import { versionAs } from '../../loader/plan/graph.js';
import type { Goods } from './goods.js';
import type { InstalledMod, Origin, Pin } from './ledger.js';
import type { Market } from './market.js';
import { bestFirst, compareLoosely, isUpdate, type Offer } from './offer.js';
import { type Goal, meets, needsOf, type Option, resolve } from './resolve.js';

/** A mod of the outcome. */
export interface Item {
  manifest: Manifest;
  pin: Pin;
  /** Absent when the vault has them. */
  bytes?: Uint8Array | undefined;
  neededBy?: string | undefined;
}

/** What the player has, and where more is to be had. */
export interface Stock {
  game: GameIdentity;
  market: Market;
  /** Ends the downloads. */
  signal: AbortSignal;
  installed: readonly (Item & { pin: InstalledMod; damaged: boolean })[];
  present: readonly Manifest[];
  enabled: Readonly<Record<string, boolean>>;
}

export interface Order {
  /** Mods to have as the player's own choice, at their newest unless `version` is there to be had. */
  wanted?: readonly (Goal & { version?: string })[];
  /** Archives in hand, to be installed as they are. */
  given?: readonly Goods[];
  /** The ids of installed mods to bring up to date. */
  renewed?: readonly string[];
}

type Choice = Option & { offer?: Offer; goods?: Pick<Item, 'bytes'> & Pick<Goods, 'pin'> };

/** The installed mods as they are to be after an order, with all that is new downloaded. */
export async function select(stock: Stock, { wanted = [], given = [], renewed = [] }: Order): Promise<Item[]> {
  const { game, market, installed, present, enabled } = stock;
  const inHand = given.map((goods): Choice => ({ manifest: goods.manifest, settled: false, goods }));
  const owned = [
    ...installed.map((item): Choice => {
      const again = wanted.some(({ id }) => id === item.pin.id);
      return { manifest: again ? item.manifest : withMetNeeds(item.manifest, stock), settled: true, goods: item };
    }),
    ...present.map((manifest): Choice => ({ manifest: withMetNeeds(manifest, stock), settled: true })),
  ].filter(({ manifest }) => !given.some((goods) => goods.pin.id === manifest.id));
  const asked = new Set([...wanted, ...given.map(({ pin }) => pin)].map(({ id }) => id));
  const staying = [...installed.flatMap(({ pin }) => (pin.chosen ? pin : [])), ...present].map(({ id }) => id);
  const keep = (id: string): Goal => ({ id, range: '*', itself: true });
  const goals = [
    ...given.map(({ pin }) => keep(pin.id)),
    ...wanted,
    ...[...staying.filter((id) => renewed.includes(id)), ...staying].map(keep),
  ];
  const offered = new Map<string, Promise<Choice[]>>();

  /** The same objects each time, since they learn their true manifests. */
  function offersOf(name: string, origin: Origin | undefined): Promise<Choice[]> {
    const choices =
      offered.get(name) ??
      market.offersOf(name, origin).then((offers) =>
        offers
          .filter(({ manifest: { id } }) => ![...present, ...given.map(({ pin }) => pin)].some((mod) => mod.id === id))
          .sort((a, b) => Number(b.manifest.id === name) - Number(a.manifest.id === name) || bestFirst(a, b))
          .map((offer) => ({ manifest: offer.manifest, settled: false, offer })),
      );
    offered.set(name, choices);
    return choices;
  }

  async function* options({ id }: Goal): AsyncIterable<Choice> {
    const had = [...inHand, ...owned].filter(({ manifest }) => versionAs(manifest, id) !== undefined);
    const current = installed.find(({ pin }) => pin.id === id);
    const wish = wanted.find((goal) => goal.id === id);
    const eager = current && (wish || renewed.includes(id));
    if (!eager) yield* had;
    const offers = await offersOf(id, current?.pin.origin);
    const version = current?.pin.version;
    const newer = offers.filter(({ offer }) => !version || (offer && isUpdate(offer, version)));
    const exactly = (at: string | undefined): Choice[] =>
      at ? offers.filter(({ manifest }) => compareLoosely(manifest.version, at) === 0) : [];
    const ranked = [
      ...exactly(wish?.version),
      ...newer,
      ...(eager
        ? [...exactly(version).filter(({ offer }) => current.damaged || isRepacked(offer, current.pin)), ...had]
        : []),
      // A mod that the player chose goes back a version only at their word.
      ...(wish || !current?.pin.chosen ? offers : []),
    ];
    yield* new Set(ranked);
  }

  // A source may say little of a mod, so each download can bring needs that call for another answer.
  for (;;) {
    const isOff = (id: string): boolean => enabled[id] === false && !asked.has(id);
    const outcome = await resolve({ goals, game, options, isOff });
    const unseen = [...outcome.keys()].filter(({ offer, goods }) => offer && !goods);
    for (const choice of unseen) {
      const goods = choice.offer && (await market.fetch(choice.offer, stock.signal));
      Object.assign(choice, { goods, manifest: goods?.manifest });
    }
    if (unseen.length > 0) continue;
    const items = [...outcome].flatMap(([{ manifest, goods }, goal]): Item | Item[] => {
      const chosen = !goal.by;
      return goods ? { manifest, pin: { ...goods.pin, chosen }, bytes: goods.bytes, neededBy: goal.by?.name } : [];
    });
    // What a mod with a damaged archive needs is unknown, so nothing counts as unneeded while it stays so.
    const blind = installed.some((item) => item.damaged && [...outcome.keys()].some(({ goods }) => goods === item));
    const spared = blind ? installed.filter(({ pin }) => !items.some((item) => item.pin.id === pin.id)) : [];
    return [...items, ...spared];
  }
}

/** Whether a source has put other bytes under the version that is installed. */
function isRepacked(offer: Offer | undefined, { hash, origin }: Pin): boolean {
  return (
    offer?.origin.wrapping === 'none' && offer.origin.source === origin?.source && (offer.digest?.hex ?? hash) !== hash
  );
}

/** A need that is unmet already does not stand in the way of other changes. */
function withMetNeeds(manifest: Manifest, { installed, present, game }: Stock): Manifest {
  const met = (need: Goal): boolean =>
    installed.some((item) => meets(item.manifest, need)) || present.some((other) => meets(other, need));
  return { ...manifest, depends: needsOf(manifest, game).filter((need) => met({ ...need, by: manifest })) };
}
