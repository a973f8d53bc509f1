import type { LovelyModule } from '../../loader/formats/lovely-file.js';
import type { FoundMod } from '../../loader/index.js';
import { pathInside } from '../../loader/paths.js';
import type { Draft } from '../draft.js';
import { luaString } from './encoding.js';

/** Where the files of mods with lovely patches go in the game. */
export const MOD_DIR = 'lovely-mods';
/** The release whose patches are understood here. Mods compare it with the one that they need. */
const LOVELY_VERSION = '0.9.0';

export function homeOf({ manifest }: FoundMod): string {
  return `${MOD_DIR}/${manifest.id}`;
}

/** The path in the game of a module's source. */
export function pathOfModule(mod: FoundMod, { source }: LovelyModule): string {
  return `${homeOf(mod)}/${mod.package.find(source)}`;
}

/** The target by which other patches reach a module. */
export function targetOfModule({ name, source }: LovelyModule): string {
  return `=[lovely ${name} "${source}"]`;
}

/** Adds the `lovely` module, which also makes the mods' modules known to `require`. `modules` maps names to paths. */
export function addModules(draft: Draft, modules: ReadonlyMap<string, string>, mods: readonly string[]): void {
  draft.write('lovely.lua', lovelyModule(modules), mods);
  // A thread has a `require` of its own, which knows only files.
  for (const name of modules.keys()) {
    const path = pathInside(`${name.replaceAll('.', '/')}.lua`);
    if (path && !draft.find(path))
      draft.write(path, `require("lovely")\nreturn package.preload[${luaString(name)}](...)\n`, mods);
  }
}

function lovelyModule(modules: ReadonlyMap<string, string>): string {
  return `-- Written by modloom: what mods made for lovely expect to find.
local modules = {
${[...modules].map(([name, path]) => `  [${luaString(name)}] = ${luaString(path)},\n`).join('')}}
for name, path in pairs(modules) do
  package.preload[name] = function(...)
    return assert(love.filesystem.load(path))(...)
  end
end

local vars = {}
return {
  version = "${LOVELY_VERSION}",
  repo = "https://github.com/ethangreen-dev/lovely-injector",
  mod_dir = "${MOD_DIR}",
  log_path = "",
  get_var = function(name) return vars[name] end,
  set_var = function(name, value) vars[name] = value end,
  remove_var = function(name)
    local value = vars[name]
    vars[name] = nil
    return value
  end,
  apply_patches = function(_, text) return text end,
  reload_patches = function() return false, "This copy was patched by modloom apply. Run that again instead." end,
}
`;
}
