import type { Bundle } from '../../kernel/bundle.js';
import type { Offer } from '../../online/wire.js';
import { ClientHalves } from './client-halves.js';
import { fetchHalf, servedAssetUrl } from './fetch-half.js';
import { matchOver } from './line.js';
import type { MatchConnection } from './match-connection.js';
import type { OwnMods } from './own-mods.js';
import type { RoomLine } from './room-line.js';
import { RoomMods } from './room-mods.js';

/** A seat on a server, with the client halves of the room's mods and the player's own. */
export function onlineMatch<View>(line: RoomLine<View>, offer: Offer, ownMods: OwnMods): MatchConnection<View> {
  const mods = new RoomMods(line, offer, ownMods);
  const halves = new ClientHalves({
    ask: line.ask,
    assetUrl: (file) => (mods.has(file.mod) ? servedAssetUrl(line.welcome?.mods ?? [], file) : ownMods.assetUrl(file)),
  });

  async function gather(): Promise<Bundle[]> {
    const tags = [...(line.welcome?.mods ?? []), ...ownMods.chosenOffers].filter(({ client }) => client);
    const fetched = await Promise.all(tags.map(fetchHalf));
    for (const half of fetched) if (!half.ok) for (const problem of half.problems) halves.tell(problem);
    const all = [
      ...fetched.flatMap((half) => (half.ok ? [half.value] : [])),
      ...ownMods.halves.filter(({ id }) => !mods.has(id)),
    ];
    return all.filter(({ id }, index) => all.findIndex((first) => first.id === id) === index);
  }
  function field(): void {
    const settings = Object.fromEntries(mods.settings.map(({ key, value }) => [key, value]));
    halves.field(
      gather().then((bundles) => ({ bundles, settings: { ...line.welcome?.settings, ...settings }, language: 'en' })),
    );
  }

  let { welcome } = line;
  field();
  halves.untilClosed(() => mods.close());
  halves.untilClosed(ownMods.changes.add(field));
  line.subscribe(() => {
    if (line.welcome === welcome) return;
    welcome = line.welcome;
    field();
  });
  return matchOver(line, mods, halves);
}
