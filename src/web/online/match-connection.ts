import type { Json } from '../../kernel/data.js';
import type { Refusal } from '../../kernel/declarations.js';
import type { Cue } from '../../kernel/stage.js';
import type { SeatState } from '../../online/platform.js';
import type { ModsConnection } from '../../runtime/menu.js';

/** A match as its page plays it, on a server or alone. The mods' client halves hear all that goes through it. */
export interface MatchConnection<View = Json> {
  /** Absent until all the seats are taken. Its deadline is by this computer's clock. */
  readonly state: SeatState<View> | undefined;
  /** False while it reconnects. */
  readonly connected: boolean;
  /** Why the server has taken the seat away, if it has. */
  readonly left: string | undefined;
  /** For `ModLayer` and `ModPanels`: the match's mods, with the windows of their client halves. */
  readonly mods: ModsConnection;
  /** What client halves offer in the game's menu. */
  readonly menus: readonly { mod: string; title: string; open(): void }[];
  /** Called after any of the above has changed. */
  subscribe(listener: (cues: Cue[]) => void): () => void;
  /** Plays an action as it is. */
  act(name: string, args?: Json): Promise<Refusal | undefined>;
  /** Plays an action that adds an order, unless a client half's `orderCreated` turns it down. */
  order(name: string, args?: Json): Promise<Refusal | undefined>;
  /** Plays the action that ends the player's turn, unless a client half's `commit` turns it down. */
  commit(name: string, args?: Json): Promise<Refusal | undefined>;
  /**
   * Lets the mod that owns a card ask the player how to play it. Resolves with `{ choice }`, where the choice is
   * absent if the mod does not ask, or with nothing when the player thinks better of it.
   */
  presentCard(card: string): Promise<{ choice?: Json } | undefined>;
  query<T = Json>(name: string, args?: Json): Promise<T | undefined>;
  concede(): Promise<Refusal | undefined>;
  assetUrl(id: string): string | undefined;
  close(): void;
}
