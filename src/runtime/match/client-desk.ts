import { assertPlain, copy, freeze, type Json, own } from '../../kernel/data.js';
import type { Refusal } from '../../kernel/declarations.js';
import type { Kernel } from '../../kernel/kernel.js';
import { type MessageType, readMessageType } from '../../kernel/message-types.js';
import { fitting } from '../../kernel/messages.js';
import { Ranked, undoOf } from '../../kernel/ranked.js';
import { assertFunction, type Scope } from '../../kernel/scope.js';
import type { SettingValue } from '../../kernel/world.js';
import type { CardToPlay, ClientApi } from './client-half.js';
import { type ClientActions, type ClientCue, type ClientView, MATCH_SETTING, type Sight } from './client-protocol.js';

export type ClientState = { sight: Sight; lastTicket: number };

interface Awaited {
  ticket: number;
  onReply: ((reply: never) => void) | undefined;
  onRefusal: ((refusal: Refusal) => void) | undefined;
}

const MOST_MENUS = 10;
const LONGEST_TITLE = 100;
const MOST_UNANSWERED = 100;

/** All that the client halves in one kernel have asked for: their menus, their messages and the replies to come. */
export class ClientDesk {
  readonly #kernel: Kernel;
  readonly #menus: Ranked<{ title: string; open(): void }>;
  readonly #handlers: Ranked<{ type: MessageType; handle(payload: Json): unknown }>;
  readonly #awaited: Ranked<Awaited>;

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
    this.#menus = new Ranked(kernel.stage);
    this.#handlers = new Ranked(kernel.stage);
    this.#awaited = new Ranked(kernel.stage);
  }

  view(): ClientView {
    return {
      menus: this.#menus.items.map(({ owner, title }) => ({ mod: owner.id, title })),
      waiting: this.#awaited.items.map(({ owner }) => owner.id),
    };
  }

  apiFor(owner: Scope): ClientApi {
    const sight = (): Sight => {
      const { sight } = this.#state;
      return Object.isFrozen(sight) ? sight : freeze(sight);
    };
    const settings = (): Record<string, SettingValue> => this.#settingsOf(owner);
    return Object.freeze<ClientApi>({
      get view() {
        return sight().view;
      },
      get seat() {
        return sight().seat;
      },
      get public() {
        return own(sight().storage, owner.id)?.public ?? Object.freeze({});
      },
      get player() {
        return own(sight().storage, owner.id)?.player ?? Object.freeze({});
      },
      get settings() {
        return settings();
      },
      menu: (title, open) => this.#addMenu(owner, String(title).slice(0, LONGEST_TITLE), assertFunction(open)),
      send: (type, payload, onReply, onRefusal) =>
        this.#send(owner, readMessageType(type), payload, { onReply, onRefusal }),
      on: (given, handler) => {
        const type = readMessageType(given);
        if (this.#handlerOf(owner.id, type.name)) throw new Error(`The message "${type.name}" has a handler already.`);
        const handle = assertFunction(handler) as (payload: Json) => unknown;
        return undoOf(this.#handlers.add(owner, { type, handle }));
      },
    });
  }

  openMenu({ mod, title }: ClientActions['openMenu']): void {
    const menu = this.#menus.items.find((held) => held.owner.id === mod && held.title === title);
    menu?.owner.call(menu.open);
  }

  playCard({ mod, card, ticket }: ClientActions['playCard']): void {
    const { stage, parts } = this.#kernel;
    const owner = stage.scopes.get(mod);
    const toPlay: CardToPlay = {
      card,
      play: (choice) => {
        if (choice !== undefined) assertPlain(choice, 'The choice');
        this.#cue({ type: 'card', ticket, played: true, choice: copy(choice) });
      },
      cancel: () => this.#cue({ type: 'card', ticket, played: false }),
    };
    if (owner) parts.events.tellOnly(owner, 'playCard', toPlay);
  }

  deliver({ mod, name, payload, ask }: ClientActions['deliver']): void {
    const handler = this.#handlerOf(mod, name);
    handler?.owner.call(() => {
      const { type, handle } = handler;
      const reply = handle(fitting(type.payload, payload, name));
      if (ask === undefined || reply === undefined || !type.reply) return;
      this.#cue({ type: 'send', mod, name, payload: fitting(type.reply, reply, `The reply to ${name}`), replyTo: ask });
    });
  }

  reply({ ticket, value, refusal }: ClientActions['reply']): void {
    const awaited = this.#awaited.items.find((held) => held.ticket === ticket);
    if (!awaited) return;
    const { owner, holding, onReply, onRefusal } = awaited;
    owner.end(holding);
    if (!refusal) owner.call(() => onReply?.(value as never));
    else if (onRefusal) owner.call(() => onRefusal(refusal));
    else this.#cue({ type: 'refused', message: `${owner.bundle.name}: ${refusal.message}` });
  }

  get #state(): ClientState {
    const { loading, world } = this.#kernel.stage;
    if (loading)
      throw new Error('The match is known in play, not while mods load. Use it in a handler, such as "refresh".');
    return world.game as ClientState;
  }

  #settingsOf({ id }: Scope): Record<string, SettingValue> {
    const { stage } = this.#kernel;
    const prefix = `${MATCH_SETTING}${id}:`;
    // As text, so that a half that read them while loading is loaded again only when one has changed.
    const read = (): string => {
      const mine = Object.entries(stage.world.settings).filter(([key]) => key.startsWith(prefix));
      return JSON.stringify(Object.fromEntries(mine.map(([key, value]) => [key.slice(prefix.length), value])));
    };
    return freeze(JSON.parse(stage.rely(read)));
  }

  #addMenu(owner: Scope, title: string, open: () => void): () => void {
    const titles = this.#menus.items.flatMap((menu) => (menu.owner === owner ? menu.title : []));
    if (titles.includes(title)) throw new Error(`The menu "${title}" is there already.`);
    if (titles.length >= MOST_MENUS) throw new RangeError(`A mod may add ${MOST_MENUS} menus at most.`);
    return undoOf(this.#menus.add(owner, { title, open }));
  }

  #send(owner: Scope, { name, payload: shape }: MessageType, given: unknown, callbacks: Omit<Awaited, 'ticket'>): void {
    const payload = fitting(shape, given ?? null, name);
    if (this.#awaited.items.filter((held) => held.owner === owner).length >= MOST_UNANSWERED) {
      throw new RangeError(`A mod may have ${MOST_UNANSWERED} messages under way at most.`);
    }
    const ticket = ++this.#state.lastTicket;
    this.#awaited.add(owner, { ticket, ...callbacks });
    this.#cue({ type: 'send', mod: owner.id, name, payload, ticket });
  }

  #handlerOf(
    mod: string,
    name: string,
  ): { owner: Scope; type: MessageType; handle(payload: Json): unknown } | undefined {
    return this.#handlers.items.find(({ owner, type }) => owner.id === mod && type.name === name);
  }

  #cue(cue: ClientCue): void {
    this.#kernel.stage.cue(cue);
  }
}
