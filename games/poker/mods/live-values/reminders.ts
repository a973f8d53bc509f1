import type { Joker, NotePart, PokerMod } from 'modloom/games/poker';
import { nothingOf } from './rows.js';

const NAMED = [
  ['hand', 'hands'],
  ['rank', 'ranks'],
  ['suit', 'suits'],
  ['enhancement', 'enhancements'],
] as const;
const SHOWN_AT_REST = ['chips', 'mult', 'xMult', 'money', 'repeats'] as const;

/** The message `reminder.<key>`, or else the hand, rank or suit that the joker's own text names. */
export function reminderOf(mod: PokerMod, joker: Joker): string {
  const variables = variablesOf(mod, joker);
  const key = `reminder.${joker.key.replace(':', '.')}`;
  const written = mod.text(key, variables);
  if (written !== key) return written;
  const names = NAMED.map(([name, kind]) => [kind, String(variables[name])] as const);
  return names.flatMap(([kind, id]) => (mod.content[kind].get(id) ? mod.game.nameOf(kind, id) : [])).join(' · ');
}

/** The odds that the joker's own text gives, for when the selection calls on none. */
export function oddsOf(mod: PokerMod, joker: Joker): string {
  const { odds } = variablesOf(mod, joker);
  return typeof odds === 'number' ? mod.text('chance', { hits: 2 ** mod.game.rule('luck'), of: odds }) : '';
}

/** What to show for a joker that would add nothing to the hand. One that `actsLater` has other rows to show. */
export function idleRows(mod: PokerMod, joker: Joker, actsLater: boolean): NotePart[][] {
  const entry = mod.content.jokers.resolve(joker.key);
  const muted = (key: string): NotePart[][] => [[{ text: mod.text(key), tone: 'muted' }]];
  if (joker.debuffed || joker.expired) return muted('off');
  if (entry.copies) return mod.state.jokers.some(({ faceDown }) => faceDown) ? [[]] : muted('noModel');
  const variables = variablesOf(mod, joker);
  const amounts = SHOWN_AT_REST.filter((amount) => amount in variables && !(actsLater && amount === 'money'));
  if (amounts.length > 0) return [amounts.map((amount) => nothingOf(mod.text, amount))];
  if (actsLater) return [];
  return muted(entry.rules || entry.liveRules || entry.makesFree ? 'active' : 'waiting');
}

function variablesOf({ content, game }: PokerMod, self: Joker): Record<string, number | string> {
  const entry = content.jokers.resolve(self.key);
  const values = (typeof entry.values === 'function' ? entry.values() : entry.values) ?? {};
  return { ...values, ...self.memory, ...entry.shows?.({ game, self, values, memory: self.memory, copied: false }) };
}
