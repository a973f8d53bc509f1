// What the half of a mod that runs in a player's page is written against.
import type { Json } from '../../kernel/data.js';
import { decide, notify, type Optional, type Refusal } from '../../kernel/declarations.js';
import type { MessageType } from '../../kernel/message-types.js';
import type { Mod } from '../../kernel/mod.js';
import type { Undo } from '../../kernel/scope.js';
import type { SettingValue } from '../../kernel/world.js';
import type { Action } from '../game.js';

/** One of a mod's own cards, which the player wants to play. */
export interface CardToPlay {
  card: string;
  /** Plays it. Call it at once, or later from a dialog. The server half gets the choice, and must check it. */
  play(choice?: Json): void;
  /** Keeps it in the hand. So does closing the mod's last dialog without having played it. */
  cancel(): void;
}

export const CLIENT_EVENTS = {
  refresh: notify('The match has changed, or this half has just come to it.'),
  orderCreated: decide<Refusal, Action>('The player adds an order. Return `refuse(…)` to keep it from being sent.'),
  commit: decide<Refusal, Action>('The player ends their turn. Return `refuse(…)` to keep it from being sent.'),
  playCard: notify<CardToPlay>("The player plays one of this mod's cards. No other mod hears it."),
};

/** A match as one player knows it. All of it is read-only, and only `settings` can be read while the mod loads. */
export interface ClientApi<View = Json> {
  readonly view: View;
  readonly seat: number;
  /** The values of the server half's `mod.storage.public`, by name. */
  readonly public: Readonly<Record<string, Json>>;
  /** This player's values of the server half's `mod.storage.player`, by name. */
  readonly player: Readonly<Record<string, Json>>;
  /** The server half's settings in this match, by name. */
  readonly settings: Readonly<Record<string, SettingValue>>;
  /** Adds an entry to the game's menu. */
  menu(title: string, open: () => void): Undo;
  /** Sends the server half a message. Without `onRefusal`, the player is told when it is turned down. */
  send<Payload, Reply>(
    type: MessageType<Payload, Reply>,
    payload: NoInfer<Payload>,
    onReply?: (reply: Reply) => void,
    onRefusal?: (refusal: Refusal) => void,
  ): void;
  /** Hears a message from the server half. What the handler returns is sent back as the reply. */
  on<Payload, Reply>(type: MessageType<Payload, Reply>, handler: (payload: Payload) => Optional<NoInfer<Reply>>): Undo;
}

type ClientTypes<View> = {
  state: undefined;
  events: typeof CLIENT_EVENTS;
  content: Record<never, never>;
  api: ClientApi<View>;
};

/** What a client half is handed. What it keeps in `storage` lasts until the page is left. */
export type ClientMod<View = Json> = Omit<Mod<ClientTypes<View>>, 'state' | 'content' | 'timers' | 'messages'>;

/** Gives its types to the default export of the file that `mod.json` names as `client`. */
export function defineClient<View = Json>(setup: (mod: ClientMod<View>) => unknown): (mod: ClientMod<View>) => unknown {
  return setup;
}
