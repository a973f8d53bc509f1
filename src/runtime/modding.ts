import { own } from '../kernel/data.js';
import type { GameTypes } from '../kernel/declarations.js';
import type { Kernel } from '../kernel/kernel.js';
import { createRandom, draw } from '../kernel/random.js';
import type { Content, Registry } from '../kernel/registry.js';
import type { Modding } from './game.js';

/** The game's side of a kernel. Its parts give no way back to the kernel, so a game may pass them on to mods. */
export function moddingOf<G extends GameTypes>({ parts, stage }: Kernel): Modding<G> {
  const random = createRandom((stream, odds) => stage.dice?.(odds) ?? draw(stage.world, stream), ':');
  const content = Object.entries(parts.registries).map(([kind, registry]) => [kind, readerOf(registry)]);
  const modding: Modding = {
    fire: Object.freeze({ ...parts.events.fire }) as Modding['fire'],
    content: Object.freeze(Object.fromEntries(content)),
    random,
    get seed() {
      return stage.world.seed;
    },
    get time() {
      return stage.world.time;
    },
    advance: (by = 1) => parts.timers.advance(by),
    pool: (name) => parts.pools.reader(name, random),
    asset: (name, mod = '') => {
      const owner = stage.scopes.get(mod);
      const id = owner ? parts.assets.idFor(owner, name) : name;
      return parts.assets.has(id) ? id : undefined;
    },
    pixels: (asset) => parts.assets.pixels(asset),
    isLoaded: (mod) => stage.scopes.has(mod),
    conversion: () => [...stage.scopes.values()].find(({ bundle }) => bundle.conversion)?.id,
    text: (key, variables, written) => parts.text.translate(`base:${key}`, variables, written),
    describe: (kind, id, field, variables) => {
      const entry = own(parts.registries, kind)?.resolve(id) as Record<string, unknown> | undefined;
      const colon = id.indexOf(':');
      const key = `${colon < 0 ? 'base' : id.slice(0, colon)}:${kind}.${id.slice(colon + 1)}.${field}`;
      return parts.text.translate(key, variables, String(entry?.[field] ?? ''));
    },
  };
  return modding as Modding<G>;
}

function readerOf(registry: Registry): Content<unknown> {
  return Object.freeze<Content<unknown>>({
    get: (id) => registry.get(id),
    resolve: (id) => registry.resolve(id),
    all: () => registry.all(),
    ownerOf: (id, field) => registry.ownerOf(id, field),
    changesTo: (id) => registry.changesTo(id),
  });
}
