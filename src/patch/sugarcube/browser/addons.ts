import type { LaunchedMod } from '../launch.js';
import { log } from './log.js';
import { attempt, runningMod } from './running.js';

type Hooks = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** The plugins and lifetime hooks that early scripts register. The public names are that loader's. */
export class Addons {
  readonly #plugins = new Map<string, Hooks>();
  readonly #listeners: { mod: string; hooks: Hooks }[] = [];

  registerAddonPlugin(modName: string, addonName: string, hooks: Hooks): void {
    this.#plugins.set(`${modName}\n${addonName}`, hooks);
    this.#listeners.push({ mod: runningMod() ?? modName, hooks });
  }

  getAddonPlugin(modName: string, addonName: string): Hooks | undefined {
    return this.#plugins.get(`${modName}\n${addonName}`);
  }

  addLifeTimeCircleHook(name: string, hooks: Hooks): void {
    // Its other hooks have the names of a plugin's, and take arguments that we do not have.
    const supported = {
      beforePatchModToGame: () => hooks.PatchModToGame_start?.(),
      afterPatchModToGame: () => hooks.PatchModToGame_end?.(),
      ModLoaderLoadEnd: () => hooks.ModLoaderLoadEnd?.(),
    };
    this.#listeners.push({ mod: runningMod() ?? name, hooks: supported });
  }

  /** Calls every hook of this name, one at a time. */
  async reach(point: string, ...args: unknown[]): Promise<void> {
    for (const { mod, hooks } of this.#listeners) {
      if (hooks[point]) await attempt(mod, `Its hook ${point}`, () => hooks[point]?.(...args));
    }
  }

  /** Hands a mod to the add-ons that it names. One whose mod is absent has been reported before the launch. */
  async hand({ boot }: LaunchedMod, args: unknown[], providerOf: (name: string) => string | undefined): Promise<void> {
    for (const { modName, addonName } of boot.addonPlugin) {
      const provider = providerOf(modName);
      const plugin = this.getAddonPlugin(modName, addonName) ?? this.getAddonPlugin(provider ?? '', addonName);
      if (plugin) await attempt(boot.name, `The add-on ${addonName}`, () => plugin.registerMod?.(addonName, ...args));
      else if (provider) {
        const text = `${provider} did not register the add-on ${addonName}, so what this mod gives it is not used.`;
        log({ mod: boot.name, level: 'warn', text });
      }
    }
  }
}
