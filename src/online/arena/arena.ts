import type { Bundle } from '../../kernel/bundle.js';
import type { Json } from '../../kernel/data.js';
import type { Refusal } from '../../kernel/declarations.js';
import type { SettingView } from '../../kernel/setting-kinds.js';
import type { ArenaLimits, ArenaMatch, ArenaOptions, ModTiming, NewMatch, StoredMatch } from './types.js';

/** Plays many matches in a few sandbox processes. */
export declare class Arena {
  static open(options: ArenaOptions): Promise<Arena>;
  readonly limits: ArenaLimits;
  /** The settings that these mods declare. A mod that cannot be loaded is refused, with the reason. */
  describe(bundles: readonly Bundle[]): Promise<SettingView[] | Refusal>;
  /** Asks one of the game's queries of a new run with these mods. */
  query(bundles: readonly Bundle[], name: string, args?: Json): Promise<{ value: Json } | Refusal>;
  /** Refused when the game will not take the players, or a setting does not fit. */
  start(match: NewMatch): Promise<ArenaMatch | Refusal>;
  /** Refused when the log no longer plays. */
  resume(match: StoredMatch): Promise<ArenaMatch | Refusal>;
  timings(): Promise<ModTiming[]>;
  close(): Promise<void>;
}
