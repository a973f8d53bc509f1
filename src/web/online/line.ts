import type { Json } from '../../kernel/data.js';
import { isRefusal, type Refusal } from '../../kernel/declarations.js';
import type { Cue } from '../../kernel/stage.js';
import type { SeatRequest } from '../../online/platform.js';
import type { ModsConnection } from '../../runtime/menu.js';
import { Listeners } from '../signal.js';
import type { ClientHalves } from './client-halves.js';
import type { MatchConnection } from './match-connection.js';
import { withHalves } from './with-halves.js';

export type Ask = (request: SeatRequest) => Promise<{ value?: Json | undefined } | Refusal>;

/** The way to a seat, wherever its match runs. */
export interface Line<View>
  extends Pick<MatchConnection<View>, 'state' | 'connected' | 'left' | 'subscribe' | 'close'> {
  ask: Ask;
}

/** Joins a seat and its client halves. `mods` are the match's, as the mod menu shows them without those halves. */
export function matchOver<View>(line: Line<View>, mods: ModsConnection, halves: ClientHalves): MatchConnection<View> {
  const changes = new Listeners<[Cue[]]>();
  const joined = withHalves(mods, halves);

  function hear(cues: Cue[]): void {
    if (line.state) halves.show(line.state, cues);
    changes.tell(cues);
  }
  const unsubscribe = line.subscribe(hear);
  halves.menus.changes.add(() => changes.tell([]));
  hear([]);

  async function attempt(request: SeatRequest): Promise<Refusal | undefined> {
    const result = await line.ask(request);
    return isRefusal(result) ? result : undefined;
  }
  const act: MatchConnection['act'] = (name, args) => attempt({ type: 'action', name, args });

  return {
    get state() {
      return line.state;
    },
    get connected() {
      return line.connected;
    },
    get left() {
      return line.left;
    },
    get menus() {
      return halves.menus.value;
    },
    mods: joined,
    subscribe: (listener) => changes.add(listener),
    act,
    order: async (name, args) => (await halves.consult('orderCreated', { name, args })) ?? act(name, args),
    commit: async (name, args) => (await halves.consult('commit', { name, args })) ?? act(name, args),
    presentCard: (card) => halves.presentCard(card),
    async query<T>(name: string, args?: Json) {
      const result = await line.ask({ type: 'query', name, args });
      return isRefusal(result) ? undefined : (result.value as T);
    },
    concede: () => attempt({ type: 'concede' }),
    assetUrl: joined.assetUrl,
    close() {
      unsubscribe();
      halves.close();
      line.close();
    },
  };
}
