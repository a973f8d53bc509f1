import { readFileSync } from 'node:fs';
import { countBy, sumBy } from 'es-toolkit';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { RARITIES } from '../rules/view.js';
import { newCareer, reward } from './career.js';
import { loadoutOf, playableDeck } from './decks.js';
import { openPack, PACK_OFFERS } from './packs.js';

const own = RARITIES.flatMap((rarity) =>
  Array.from({ length: 10 }, (_, n) => {
    const id = `${rarity}-${n}`;
    return { id, name: id, rarity, element: n % 2 ? 'tide' : 'ember', mod: null };
  }),
);
const owl = { id: 'owls:barn', name: 'Barn Owl', rarity: 'common', element: 'tide', mod: 'owls' };
const cards = [...own, owl];

const stored = () => JSON.parse(readFileSync(new URL('samples/career-1.json', import.meta.url), 'utf8'));
const rarityOf = (id) => id.split('-')[0];

function seededDie(state = 1) {
  return (sides) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * sides);
  };
}

describe('a starter profile', () => {
  const die = seededDie();
  const careers = Array.from({ length: 1000 }, () => newCareer(cards, die));

  it("has no gold, and a deck of the eight cards that it owns, all the game's own", () => {
    for (const { gold, deck, collection } of careers) {
      expect([gold, deck.length, deck.includes(owl.id)]).toEqual([0, 8, false]);
      expect(collection).toEqual(countBy(deck, String));
    }
  });

  it('follows the odds of 60, 25 and 15 percent', () => {
    const drawn = careers.flatMap(({ deck }) => deck);
    const shares = Object.entries(countBy(drawn, rarityOf)).map(([rarity, count]) => [rarity, count / drawn.length]);
    const near = (share) => expect.closeTo(share, 1.4);
    expect(Object.fromEntries(shares)).toEqual({ common: near(0.6), uncommon: near(0.25), rare: near(0.15) });
  });

  it('has an uncommon or better even with the worst luck', () => {
    expect(countBy(newCareer(cards, () => 0).deck, rarityOf)).toEqual({ common: 7, uncommon: 1 });
  });
});

describe('a deck', () => {
  const { deck } = stored();

  it.each([
    [deck.slice(1), 'exactly 8 cards, and this one has 7'],
    [deck.with(2, 'common-0'), 'no more than 2 copies of a card, and this one has 3 of common-0'],
    [deck.with(2, 'rare-0'), 'has 2 of rare-0, and you own 1'],
    [deck.with(2, 'legendary-0'), 'has 1 of legendary-0, and you own 0'],
    [deck.with(2, 'constructor'), 'No deck can hold the card "constructor"'],
    ['all of them', 'lists the ids of cards'],
  ])('is refused as %j', (asked, reason) => {
    expect(loadoutOf(stored(), { deck: asked }, cards, ['owls']).message).toContain(reason);
  });

  it('is refused when it is asked for in a match that lacks one of its mods', () => {
    expect(loadoutOf(stored(), { deck }, cards, []).message).toContain('Barn Owl comes from the mod "owls"');
  });

  it('is filled from the collection while a mod is away, and is whole when the mod is back', () => {
    const career = stored();
    const filled = [...deck.slice(0, 6), 'common-1', 'epic-0'];
    expect(loadoutOf(career, undefined, cards, [])).toEqual({ loadout: { deck: filled } });
    expect(playableDeck(career, own).map(({ id }) => id)).toEqual(filled);
    expect(loadoutOf(career, undefined, cards, ['owls'])).toEqual({ loadout: { deck } });
  });

  it('borrows commons when too little of the collection is left', () => {
    const lent = playableDeck({ gold: 0, deck, collection: { [owl.id]: 2 } }, own.slice(2, 20));
    expect(countBy(lent, ({ rarity }) => rarity)).toEqual({ common: 7, uncommon: 1 });
  });
});

describe('a pack', () => {
  const rich = (collection = {}) => ({ gold: 1e6, deck: [], collection });

  it('is refused, and takes nothing, when gold is short', () => {
    const career = stored();
    expect(openPack(career, 'elemental', cards, seededDie()).message).toContain('costs 200, and you have 120');
    expect(career).toEqual(stored());
  });

  it('pays back each copy past the second', () => {
    const career = { gold: 100, deck: [], collection: { 'common-0': 1 } };
    const { pulls } = openPack(career, 'forge', cards, () => 0);
    expect(pulls.map(({ isDuplicate }) => isDuplicate)).toEqual([false, true, true, true, true]);
    expect(career).toEqual({ gold: 20, deck: [], collection: { 'common-0': 2 } });
  });

  it('keeps its promise', () => {
    const die = seededDie();
    const open = (type) => openPack(rich(), type, cards, die).pulls.map(({ card }) => card);
    for (let count = 0; count < 50; count++) {
      expect(new Set(open('elemental').map(({ element }) => element)).size).toBe(1);
      expect(
        open('legendary')
          .map(({ rarity }) => rarity)
          .join(),
      ).toMatch(/^((rare|epic|legendary),){2}legendary$/);
    }
  });

  it.each(PACK_OFFERS)(
    'of the type $type pays a full collection back under two thirds of its price',
    ({ type, price }) => {
      const [career, die] = [rich(Object.fromEntries(cards.map(({ id }) => [id, 2]))), seededDie()];
      const pulls = Array.from({ length: 200 }, () => openPack(career, type, cards, die).pulls).flat();
      expect(career.gold).toBe(1e6 - 200 * price + sumBy(pulls, (pull) => pull.duplicateGoldAwarded));
      expect(1e6 - career.gold).toBeGreaterThan((200 * price) / 3);
    },
  );
});

describe('a reward', () => {
  it.each([
    ['human', [0], 'win', 100],
    ['bot', [0], 'win', 100],
    ['built-in', [0], 'win', 0],
    ['human', [1], 'loss', 0],
    ['human', [], 'draw', 0],
  ])('against a %s player, with the winners %j, is a %s and %i gold', (controller, winners, outcome, gold) => {
    const career = stored();
    const players = [{ controller: 'human', loadout: { playerId: 'that of the opponent' } }, { controller }];
    expect(reward(career, { seat: 0, players, result: { winners } })).toEqual({ outcome, gold });
    expect(career.gold).toBe(120 + gold);
  });

  it('pays for twenty concessions a day, and for every match that is played out', () => {
    onTestFinished(() => vi.useRealTimers());
    const career = stored();
    const players = [{ controller: 'bot' }, { controller: 'bot' }];
    const win = (conceded) => reward(career, { seat: 0, players, result: { winners: [0], conceded } });
    vi.setSystemTime('2026-03-01T23:59Z');
    expect([win(true), win(true), win(false)]).toEqual([
      { outcome: 'win', gold: 100 },
      { outcome: 'win', gold: 0, withheld: 'Only 20 wins by concession pay gold in a day.' },
      { outcome: 'win', gold: 100 },
    ]);
    vi.setSystemTime('2026-03-02T00:00Z');
    expect([win(true).gold, career.gold]).toEqual([100, 420]);
  });
});
