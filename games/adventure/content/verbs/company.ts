import { upperFirst } from 'es-toolkit';
import type { AdventureMod, Command, Reply, Thing } from 'modloom/games/adventure';
import { no, phrasing } from './phrasing.js';

const REGARD_FOR_A_FAVOURITE = 25;

export function addCompany(mod: AdventureMod): void {
  const { game } = mod;
  const { verbs, entities } = mod.content;
  const { the, anItem, onItem } = phrasing(mod);
  const someone = { among: 'characters' } as const;
  // One who follows the player is meant only when named, or when there is nobody else.
  const met = {
    ...someone,
    suits: ({ kind, id }: Thing) =>
      kind === 'entity' && (!game.standing(id).following || game.characters().length === 1),
  };
  const trades = ({ kind, id }: Thing): boolean =>
    kind === 'entity' && (entities.resolve(id).merchant || game.wares(id).length > 0);
  const withSomeone =
    (run: (id: string, name: string, command: Command) => Reply) =>
    (command: Command): Reply => {
      const { object } = command;
      return object?.kind === 'entity'
        ? run(object.id, upperFirst(the(object)), command)
        : no('That takes someone who can answer.');
    };
  const speak = withSomeone((id, _, { indirectText }) => game.talk(id, indirectText));

  verbs.add('talk', {
    words: [
      'talk',
      'talk to',
      'talk with',
      'speak',
      'speak to',
      'speak with',
      'chat',
      'chat with',
      'greet',
      'hello',
      'hi',
    ],
    grammar: 'greetings',
    help: 'talk to someone',
    object: met,
    prepositions: ['about'],
    run: speak,
  });
  verbs.add('ask', {
    words: ['ask', 'tell', 'question'],
    help: 'ask someone about something',
    object: met,
    prepositions: ['about', 'for'],
    run: speak,
  });
  verbs.add('say', {
    words: ['say', 'answer', 'reply'],
    prepositions: ['to'],
    indirect: { ...someone, optional: true },
    run({ objectText, indirect }) {
      const id = indirect?.kind === 'entity' ? indirect.id : (game.partner() ?? game.characters()[0]);
      return id ? game.talk(id, /^(hello|hi)$/.test(objectText) ? '' : objectText) : 'Nobody answers.';
    },
  });
  verbs.add('bye', {
    words: ['bye', 'goodbye', 'farewell'],
    grammar: 'farewells',
    run() {
      if (!mod.state.talk) return no('You are not talking to anyone.');
      mod.state.talk = null;
      return 'You say goodbye.';
    },
  });
  // In a conversation, a topic alone will do.
  mod.on('unknown', ({ line }) => {
    const id = game.partner();
    const topics = id ? game.topics(id).map((name) => ({ name, aliases: [] })) : [];
    return id && game.match(line, topics).length > 0 ? game.talk(id, line) : undefined;
  });

  verbs.add('give', {
    words: ['give', 'offer', 'hand', 'feed', 'show', 'pay', 'bribe'],
    help: 'give a thing to someone',
    object: { among: 'held' },
    prepositions: ['to'],
    indirect: met,
    run: onItem(({ id }, name, { indirect }) => {
      if (!game.has(id)) return no(`You do not have ${name}.`);
      if (indirect?.kind !== 'entity') return no('That takes someone who can accept it.');
      const { favoriteGifts, tamable } = entities.resolve(indirect.id);
      // Nobody keeps what they do not want, so nothing that the quest needs can be given away.
      if (!favoriteGifts.some((gift) => id === gift || id.endsWith(`:${gift}`))) {
        return no(`${the(indirect)} has a look at ${name}, and leaves it with you.`);
      }
      game.remove(id);
      game.befriend(indirect.id, REGARD_FOR_A_FAVOURITE);
      game.setHostile(indirect.id, false);
      if (tamable) game.setFollowing(indirect.id, true);
      return `${upperFirst(the(indirect))} is delighted with ${name}${tamable ? ', and decides to come along' : ''}.`;
    }),
  });
  // These words put who before what, as in "feed goat" and "bribe goose with apple".
  mod.on('override', ({ verb, word, objectText, preposition }) => {
    if (verb !== 'give' || !['feed', 'pay', 'bribe'].includes(word) || preposition) return undefined;
    const [who = '', what = ''] = objectText.split(' with ');
    const among = (ids: string[], kind: 'items' | 'entities'): boolean =>
      game.match(
        who,
        ids.map((id): { name: string; aliases: readonly string[] } => mod.content[kind].resolve(id)),
      ).length > 0;
    const named = among(game.characters(), 'entities');
    if (!named && (word === 'feed' || among(game.itemsIn('player'), 'items'))) return undefined;
    return { success: game.execute(`give ${what}${named ? ` to ${who}` : ''}`), message: '' };
  });
  verbs.add('attack', {
    words: ['attack', 'fight', 'hit', 'strike', 'kick', 'punch', 'smack', 'kill'],
    help: 'attack whatever is spoiling for a fight',
    object: { ...someone, suits: ({ kind, id }) => kind === 'entity' && game.standing(id).hostile },
    prepositions: ['with', 'using'],
    indirect: { among: 'held', optional: true },
    run: ({ object, indirect }) =>
      object?.kind === 'entity'
        ? game.attack(object.id, indirect?.kind === 'item' ? indirect.id : undefined)
        : no('It has done you no harm.'),
  });

  verbs.add('trade', {
    words: ['trade', 'trade with', 'shop', 'wares', 'browse'],
    help: 'trade with a merchant, then buy or sell',
    object: { ...someone, suits: trades },
    run: withSomeone((id, name) => {
      if (!trades({ kind: 'entity', id })) return no(`${name} has nothing to sell.`);
      mod.state.talk = { entity: id, trading: true };
      const wares = game.wares(id).map(({ item, price }) => `  ${game.name({ kind: 'item', id: item })}: ${price}`);
      return [
        `${name} ${wares.length > 0 ? 'sells:' : 'has sold out.'}`,
        ...wares,
        `Your coins: ${mod.state.money}.`,
      ].join('\n');
    }),
  });
  verbs.add('buy', {
    words: ['buy', 'purchase'],
    object: { among: 'wares', many: true },
    prepositions: ['from'],
    indirect: { ...someone, optional: true },
    run: onItem(({ id }, name, { indirect }) => {
      const sellers = game.characters().filter((other) => game.wares(other).some(({ item }) => item === id));
      const seller = indirect?.kind === 'entity' ? indirect.id : sellers[0];
      return seller ? game.buy(id, seller) : no(`Nobody here is selling ${name}.`);
    }),
  });
  verbs.add('sell', {
    words: ['sell'],
    object: { among: 'held', many: true, suits: anItem(({ value }) => value > 0) },
    prepositions: ['to'],
    indirect: { ...someone, suits: trades },
    run: onItem(({ id }, _, { indirect }) =>
      indirect?.kind === 'entity' ? game.sell(id, indirect.id) : no('That takes a merchant.'),
    ),
  });
}
