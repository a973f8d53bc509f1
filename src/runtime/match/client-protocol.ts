// What a page and the sandbox of its client halves say to each other.
import type { Json } from '../../kernel/data.js';
import type { Refusal } from '../../kernel/declarations.js';
import type { MessageCue } from '../../kernel/messages.js';
import type { Action } from '../game.js';
import type { SeatScreen } from './rules.js';

/** The URLs of the sandbox's files. `rules` holds a `GameCode`, as JSON. */
export type SandboxFiles = Record<'enclosure' | 'worker' | 'rules', string>;

export const SERVED_SANDBOX: SandboxFiles = {
  enclosure: '/sandbox/enclosure.html',
  worker: '/sandbox/worker.js',
  rules: '/sandbox/rules.json',
};

/** All that client halves know of a match, besides its settings. */
export type Sight = Pick<SeatScreen, 'seat' | 'view' | 'storage'>;

/** The arguments of each of the sandbox's actions. */
export interface ClientActions {
  refresh: Sight;
  orderCreated: Action;
  commit: Action;
  playCard: { mod: string; card: string; ticket: number };
  openMenu: { mod: string; title: string };
  deliver: MessageCue;
  reply: { ticket: number; value?: Json | undefined; refusal?: Refusal | undefined };
}

export type ClientCue =
  /** With a ticket, the page hands the outcome back as a `reply`. */
  | { type: 'send'; mod: string; name: string; payload: Json; ticket?: number; replyTo?: number }
  | { type: 'refused'; message: string }
  | { type: 'card'; ticket: number; played: boolean; choice?: Json | undefined }
  | { type: 'sound' };

export type ClientView = {
  menus: { mod: string; title: string }[];
  /** The mods that wait for a reply. */
  waiting: string[];
};

/** A match's settings enter the sandbox as inputs, under keys that no setting of a client half can have. */
export const MATCH_SETTING = ':match:';
