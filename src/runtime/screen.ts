import type { AssetFile } from '../kernel/assets.js';
import type { Json } from '../kernel/data.js';
import type { Kernel } from '../kernel/kernel.js';
import type { Problem } from '../kernel/problem.js';
import type { SettingView } from '../kernel/setting-kinds.js';
import type { Conflict } from '../kernel/stage.js';
import type { WindowView } from '../kernel/windows.js';
import type { Still } from './frames/frame.js';
import type { SeatScreen } from './match/rules.js';

/** What the loaded mods show: all that the mod menu and the renderer of UI trees need from a kernel. */
export interface ModScreen {
  windows: WindowView[];
  settings: SettingView[];
  assets: Record<string, AssetFile>;
  conflicts: Conflict[];
  warnings: Problem[];
  /** Milliseconds spent in each loaded mod's code, by its id. */
  timings: Record<string, number>;
  language: string;
  languages: string[];
}

/** All that the page draws. */
export interface Screen<View = Json> extends ModScreen {
  view: View;
  seed: string;
  outcome?: 'won' | 'lost' | undefined;
  /** Whether the game takes news. */
  hears?: true;
  /** In a game for several players: what seat 0 would be sent online. */
  match?: SeatScreen<View>;
  /** In a real-time game: its picture and its music. */
  still?: Still;
}

/** Calls mods' `render` functions, so a game that keeps a log calls it in a preview. */
export function modScreenOf(kernel: Kernel): ModScreen {
  const { parts, stage } = kernel;
  return {
    windows: parts.windows.views(),
    settings: parts.settings.list(),
    assets: parts.assets.table(),
    conflicts: kernel.conflicts(),
    warnings: kernel.warnings(),
    timings: Object.fromEntries(kernel.bundles.map(({ id }) => [id, stage.blame.spentIn(id)])),
    language: stage.world.language,
    languages: parts.text.languages(),
  };
}
