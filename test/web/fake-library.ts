// Runs in the browser: a library that answers from a script, and leaves it to the test to change the state.
import type { Refusal } from '../../src/kernel/declarations.js';
import type { Hit, Proposal } from '../../src/runtime/library.js';

export class FakeLibrary {
  hits: Hit[] = [];
  /** The answers to the next wishes, in order. */
  proposals: (Omit<Proposal, 'token'> | Refusal)[] = [];

  answer(name: string, argument: unknown) {
    if (name === 'search') return this.hits.filter((hit) => hit.name.toLowerCase().includes(String(argument)));
    if (name === 'propose') return { token: 'token', ...(this.proposals.shift() ?? { changes: [], warnings: [] }) };
    if (name === 'exportProfile') return { text: JSON.stringify({ profile: argument }) };
    if (name === 'addSource' && !String(argument).startsWith('https:'))
      return { refused: 'bad-source', message: `${argument} is not a source. Check its address.` };
    return undefined;
  }
}
