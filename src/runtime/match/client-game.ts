// The game whose mods are a match's client halves. Only the page calls its actions, so their arguments are trusted.
import * as z from 'zod';
import { freeze } from '../../kernel/data.js';
import { isRefusal, type Optional, type Refusal, refuse } from '../../kernel/declarations.js';
import { defineGame, type GameAction, type Run } from '../game.js';
import type { Tailored } from '../live-run.js';
import { ClientDesk, type ClientState } from './client-desk.js';
import { CLIENT_EVENTS } from './client-half.js';
import type { ClientActions, Sight } from './client-protocol.js';

type Types = { state: ClientState; events: typeof CLIENT_EVENTS; content: Record<never, never>; api: unknown };

const LONGEST_OBJECTION = 1000;

/** A run has a desk from the moment that its first mod loads. */
const desks = new WeakMap<object, ClientDesk>();

function action<Args>(run: (run: Run<Types>, args: Args) => Optional<Refusal>): GameAction<Types, Args> {
  return { args: z.custom<Args>(), run };
}

function atDesk<Name extends keyof ClientActions & keyof ClientDesk>(
  name: Name,
): GameAction<Types, ClientActions[Name]> {
  return action((run, args) => desks.get(run)?.[name](args as never));
}

function objection(event: 'orderCreated' | 'commit'): GameAction<Types, ClientActions['commit']> {
  return action(({ fire }, order) => {
    const answer = fire[event](freeze(order));
    return isRefusal(answer) ? refuse(String(answer.message).slice(0, LONGEST_OBJECTION), 'mod-objects') : undefined;
  });
}

const tailored: Tailored = {
  fieldsFor(owner, run, kernel) {
    const desk = desks.get(run) ?? new ClientDesk(kernel);
    desks.set(run, desk);
    // The state holds every mod's storage, of which each may read only its own.
    return { game: () => desk.apiFor(owner), state: () => undefined };
  },
};

export default {
  ...tailored,
  ...defineGame({
    events: CLIENT_EVENTS,
    content: {},
    options: z.custom<Sight>(),
    setup: (_, sight): ClientState => ({ sight, lastTicket: 0 }),
    actions: {
      refresh: action<Sight>(({ state, fire }, sight) => {
        state.sight = sight;
        fire.refresh();
      }),
      orderCreated: objection('orderCreated'),
      commit: objection('commit'),
      playCard: atDesk('playCard'),
      openMenu: atDesk('openMenu'),
      deliver: atDesk('deliver'),
      reply: atDesk('reply'),
    },
    view: (run) => desks.get(run)?.view() ?? { menus: [], waiting: [] },
  }),
};
