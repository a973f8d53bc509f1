import { mapValues } from 'es-toolkit';
import type { Modding } from '../game.js';
import { moddingOf } from '../modding.js';
import type { HostedMods } from './hosted-mods.js';

type Method = (...args: never[]) => unknown;

/** The game's side of the kernel, made safe to call from a loop that never waits. `played` hears that mods have run. */
export function shieldedModding(mods: HostedMods, played: () => void): Modding {
  const modding = moddingOf(mods.kernel);
  const playing = <F extends Method>(method: F): F =>
    ((...args) => {
      played();
      return mods.asGame(() => method(...args));
    }) as F;
  const reading = <F extends Method>(method: F): F => ((...args) => mods.recovering(() => method(...args))) as F;
  const all = <T extends object>(methods: T, shield: (method: Method) => Method): T =>
    Object.freeze(mapValues(methods, (method) => shield(method as Method))) as T;

  return {
    fire: all(modding.fire, playing),
    content: Object.freeze(mapValues(modding.content, (content) => all(content, reading))),
    random: modding.random,
    get seed() {
      return modding.seed;
    },
    get time() {
      return modding.time;
    },
    advance: playing(modding.advance),
    pool: <T>(name: string) => all(modding.pool<T>(name), reading),
    asset: modding.asset,
    pixels: modding.pixels,
    isLoaded: modding.isLoaded,
    conversion: modding.conversion,
    text: reading(modding.text),
    describe: reading(modding.describe),
  };
}
