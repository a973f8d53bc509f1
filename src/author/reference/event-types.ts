import { itemsAt } from './game-source.js';

/** An event's types, as they are written in its declaration. */
export interface EventTypes {
  payload?: string;
  /** What a `modify` event passes on, or what a `decide` event is answered with. */
  value?: string;
}

const DECLARATION = /\b(\w+)['"]?\s*[:=]\s*(notify|modify|decide|cancellable)</g;
const TURN_EVENTS = /\bturnEvents</g;

/** The types of the events that these sources declare, by name. */
export function eventTypesIn(sources: readonly string[]): Map<string, EventTypes> {
  const types = new Map<string, EventTypes>();
  for (const text of sources) {
    for (const { 0: head, 1: name = '', 2: kind, index } of text.matchAll(DECLARATION)) {
      const [first, second] = typeArgumentsAt(text, index + head.length);
      if (kind === 'cancellable') types.set(name, { payload: first, value: 'boolean' });
      else types.set(name, kind === 'notify' ? { payload: first } : { payload: second, value: first });
    }
    for (const { 0: head, index } of text.matchAll(TURN_EVENTS)) {
      const [order, result, setup] = typeArgumentsAt(text, index + head.length);
      types.set('matchCreated', { payload: setup });
      types.set('order', { payload: `OrderEvent<${order}, ${result}>` });
      for (const name of ['turnStarted', 'turnEnded']) types.set(name, { payload: `TurnEvent<${order}>` });
    }
  }
  return types;
}

function typeArgumentsAt(text: string, start: number): string[] {
  return itemsAt(text, start).map(({ code }) => code);
}
