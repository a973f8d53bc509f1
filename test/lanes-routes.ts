// The card game's routes with no server: one account, kept in memory, whose session is seat 0 of a match in this process.
import host from '../games/lanes/host/index.js';
import { hold, newMatch } from '../games/lanes/test-match.js';
import { isRefusal } from '../src/kernel/declarations.js';
import { read, seatRequest } from '../src/online/requests.js';

export async function lanesRoutes() {
  const match = await newMatch();
  const state = () => ({ match: 'match', screen: match.as(0).screen(), players: [{ id: 'mine' }, { id: 'theirs' }] });
  const ticket = {
    state: async () => state(),
    sync: async () => {},
    async ask(given) {
      const request = read(seatRequest, given);
      if (isRefusal(request)) return request;
      const refusal = request.type === 'action' ? match.attempt(request.name, request.args) : undefined;
      return refusal ?? { state: state() };
    },
  };
  const game = await host.online.open({
    query: async (name) => match.query(name),
    accounts: {
      // The token is the kind of the account.
      authenticate: async (kind) => ({ id: 'me', kind }),
      update: async (_, change) => change(structuredClone(career)),
      standing: async () => ({ wins: 0, losses: 0, draws: 0 }),
    },
    seats: {
      open: async () => ticket,
      async join(_, { loadout }) {
        const brought = game.loadout(career, loadout, []);
        return isRefusal(brought) ? brought : { id: 'mine', token: 'token' };
      },
    },
  });
  const cards = match.query('catalogue').cards.slice(0, 8);
  const deck = cards.map(({ id }) => id);
  const career = { gold: 1000, deck, collection: Object.fromEntries(deck.map((id) => [id, 1])) };
  hold(match, 0, 'cinder-pup');

  async function post(path: string, body: BodyInit, kind = 'bot') {
    const headers = { Authorization: `Bearer ${kind}`, 'X-Bot-Account-Id': 'me' };
    return (await game.fetch(new Request(`http://127.0.0.1${path}`, { method: 'POST', headers, body }))).json();
  }
  return { match, ticket, cards, post };
}
