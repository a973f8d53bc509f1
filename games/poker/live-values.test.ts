import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { hold, inRound, win } from './test-table.js';

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const LIVE = path('mods/live-values');
const table = (jokers, { mods = [], ...options } = {}) => inRound({ mods: [LIVE, ...mods], jokers, ...options });
const written = (note) => note?.rows.map((row) => row.map(({ text }) => text).join(' ')).join(' / ');

/** The notes under the jokers, from left to right, with some cards selected and others kept back. */
function notes(run, selected = '', kept = '') {
  const cards = hold(run, `${selected} ${kept}`).slice(0, selected.split(' ').filter(Boolean).length);
  const answer = run.query('notes', { cards });
  return run.state.jokers.map(({ id }) => answer[id]);
}
const rows = (...given) => notes(...given).map(written);

/** A mod with one joker, `test:joker`. */
const jokerMod = (fields) => ({
  id: 'test',
  optional: ['live-values'],
  setup: (mod) => mod.content.jokers.add('joker', { name: 'Test', rarity: 'common', cost: 1, ...fields(mod) }),
});

describe('values', () => {
  test('count retriggers and copies', async () => {
    const run = await table(['j_blueprint', 'j_lusty_joker', 'j_hack', 'j_photograph']);
    expect(rows(run, '2H 2H KS KH')).toEqual(['+15 Mult', '+15 Mult', '2 retriggers', '×2 Mult']);
    expect(notes(run)[0].reminder).toBe('As Lusty Joker · Hearts');
  });

  test("come with no code for another mod's joker", async () => {
    const run = await table(['lucky-seven:seven'], { mods: [path('mods/lucky-seven')] });
    expect(notes(run, '7S 7H+Red')[0].rows).toEqual([[{ text: '+21 Mult', tone: 'mult' }]]);
  });

  test('include growth, discards and the end of the round', async () => {
    const run = await table(['j_green_joker', 'j_faceless', 'j_golden', 'j_gros_michel']);
    run.state.jokers[0].memory.mult = 3;
    const later = ['Round end: +$4', '+15 Mult / Round end: 1 in 6: Spoiled'];
    expect(rows(run, '', 'KS')).toEqual(['+3 Mult', '+$0', ...later]);
    expect(rows(run, 'KS QS JS')).toEqual([
      '+4 Mult / Grows 1 Mult / Discard: Shrinks 1 Mult',
      'Discard: +$5',
      ...later,
    ]);
  });

  test('are there in the shop, for jokers on offer too', async () => {
    const run = await table(['j_banner', 'j_abstract']);
    run.state.discardsLeft = 0;
    win(run);
    run.act('cashOut');
    const item = run.api.makeJoker({ key: 'j_abstract' });
    run.state.shop.cards = [{ item, free: false }];
    expect(Object.values(run.query('notes', { cards: [] })).map(written)).toEqual(['+120 Chips', '+6 Mult', '+9 Mult']);
  });

  test('follow a hook that calls `apply`, writes to the state or asks for a trial itself', async () => {
    const mod = jokerMod(({ game }) => ({
      cardScored: () => game.apply({ chips: 7 }),
      handScored: ({ play }) => {
        game.tryRoundEnd();
        game.state.money += play.cards[0].bonus + 2;
      },
    }));
    const run = await table(['test:joker'], { mods: [mod] });
    expect(rows(run, '5S 5H')).toEqual(['+14 Chips +$2']);
    expect(rows(run)).toEqual(['Not now']);
  });

  test('follow the settings and the language', async () => {
    const settings = {
      'live-values:growth': false,
      'live-values:hidden': 'j_half, misprint',
      'live-values:size': 'large',
    };
    const run = await table(['j_ice_cream', 'j_half', 'j_misprint'], { settings, language: 'es' });
    expect(rows(run, 'AS')).toEqual(['+100 Fichas', undefined, undefined]);
    expect(notes(run)[0].style).toEqual({ size: 'large' });
  });

  test('agree with real play for every joker, alone and copied', async () => {
    const run = await table([]);
    const start = structuredClone(run.state);
    const hands = [
      ['KH KH 8H+Red 2H AH', 'KS QC'],
      ['TS 9C 8D 7H 6S+m_gold', 'QS+m_steel'],
      ['4C 4D 4S JC JD', 'KC+Red'],
    ];
    const jokers = run.content.jokers.all();
    const acted = new Set();
    for (const { id: key } of jokers) {
      for (const [played, kept] of hands) {
        Object.assign(run.state, structuredClone(start));
        run.state.jokers = ['j_blueprint', key, 'j_hack'].map((made) => run.api.makeJoker({ key: made }));
        const ids = run.state.jokers.map(({ id }) => id);
        const cards = hold(run, `${played} ${kept}`).slice(0, 5);
        const trial = run.api.tryPlay(cards);
        const answer = run.query('notes', { cards });
        const cues = run.act('play', { cards }).filter(({ type }) => type === 'effect');
        for (const id of ids) {
          expect(written(answer[id]), key).toBeTruthy();
          if (trial[id].gambles.length > 0) continue;
          for (const amount of ['chips', 'mult', 'money', 'xMult']) {
            const steps = cues.filter((cue) => cue.source.id === id && cue[amount]).map((cue) => cue[amount]);
            const rest = amount === 'xMult' ? 1 : 0;
            const real = steps.reduce((total, step) => (rest ? total * step : total + step), rest);
            const { min, max } = trial[id].gave[amount] ?? { min: rest, max: rest };
            if (key !== 'j_misprint') expect(min, key).toBe(max);
            expect(real, `${key} ${amount}`).toBeCloseTo(Math.min(max, Math.max(min, real)));
            if (real === rest || min !== max) continue;
            expect(written(answer[id]), key).toContain(String(Number(real.toFixed(2))));
            if (id === ids[1]) acted.add(key);
          }
        }
      }
    }
    expect(jokers).toHaveLength(150);
    expect(acted.size).toBeGreaterThan(50);
  }, 60_000);
});

describe('chance', () => {
  test('shows as odds or a range, and Oops! All 6s improves it', async () => {
    const run = await table(['j_bloodstone', 'j_space', 'j_misprint', 'j_lucky_cat']);
    expect(rows(run, '5H+m_lucky 5H')).toEqual([
      '1 in 2: ×1.5 Mult (2 tries)',
      '1 in 4: Level up',
      '+0–23 Mult',
      '×1–1.25 Mult / Grows ×0–0.25 Mult',
    ]);
    run.api.add(run.api.makeJoker({ key: 'j_oops' }));
    expect(rows(run, '5H 5H').slice(0, 2)).toEqual(['×2.25 Mult', '2 in 4: Level up']);
    expect(notes(run)[1].reminder).toBe('2 in 4');
  });

  test.each([
    ['+5–50 Mult', ({ random }) => ({ mult: random.pick([10, 50, 5]) })],
    ['1 in 5: +9 Mult / 4 in 5: +1 Mult', ({ random }) => ({ mult: random.chance(0.2) ? 9 : 1 })],
    ['30 in 100: +$1', ({ random }) => (random.stream('own').chance(0.3) ? { money: 1 } : undefined)],
    [
      '+1 Mult',
      ({ game }) => {
        const first = game.pick('twice', [1, 2]);
        while (game.pick('twice', [1, 2]) === first);
        return { mult: 1 };
      },
    ],
  ])("from a mod's own draws reads %s", async (expected, effect) => {
    const run = await table(['test:joker'], { mods: [jokerMod((mod) => ({ handScored: () => effect(mod) }))] });
    expect(rows(run, 'AS')).toEqual([expected]);
  });
});

describe('secrets', () => {
  const JOKERS = ['j_misprint', 'j_bloodstone', 'j_8_ball', 'j_baron', 'j_blackboard', 'j_joker', 'dice-cup:cup'];
  const mods = [path('samples/dice-cup')];
  const peeker = jokerMod(({ game }) => ({
    handScored: () => ({
      message: `${game.state.drawPile.at(-1).serial} ${game.shuffled('own', game.deck())[0].serial}`,
    }),
  }));

  test('no note depends on the seed, the streams or the order of the draw pile', async () => {
    const seen = [];
    for (const seed of ['ONE', 'TWO', 'THREE']) {
      const run = await table([...JOKERS, 'test:joker'], { seed, mods: [...mods, peeker] });
      run.state.drawPile.push(...run.state.hand);
      for (const _ of seed) run.api.draw('misprint');
      seen.push(rows(run, '8H+m_lucky 8H+m_glass', 'KS').join('\n'));
    }
    expect(new Set(seen).size).toBe(1);
    expect(seen[0]).toContain('+2–12 Mult');
  });

  test('the hand preview does not foretell a chance', async () => {
    const mod = jokerMod(({ game }) => ({ forbids: () => game.chance('veto', 2) }));
    const run = await table(['test:joker'], { mods: [mod] });
    for (let draws = 0; draws < 10; draws++, run.api.draw('veto')) {
      expect(run.query('preview', { cards: hold(run, 'AS') }).forbidden).toBe(false);
    }
  });

  test('asking changes nothing, now or later', async () => {
    const [asked, left] = [await table(JOKERS, { mods }), await table(JOKERS, { mods })];
    for (let turn = 0; turn < 3; turn++) {
      const cards = left.state.hand.slice(0, 5).map(({ id }) => id);
      asked.query('notes', { cards });
      asked.api.tryPlay(cards);
      expect(asked.state).toEqual(left.state);
      expect(asked.act('play', { cards })).toEqual(left.act('play', { cards }));
    }
  });

  test('nothing shown depends on which card is face down', async () => {
    const run = await table([...JOKERS, 'j_steel_joker', 'j_raised_fist'], { mods });
    const [heart, , hidden] = hold(run, '8H KS QC+m_steel');
    run.state.hand[2].faceDown = true;
    const shown = () => [
      run.view(),
      ...[[], [heart], [heart, hidden]].flatMap((cards) => [
        run.query('notes', { cards }),
        run.query('preview', { cards }),
      ]),
    ];
    const first = shown();
    const { hand, drawPile } = run.state;
    for (let at = 0; at < drawPile.length; at += 5) {
      [hand[2], drawPile[at]] = [
        { ...drawPile[at], id: hidden, faceDown: true, debuffed: at > 20 },
        { ...hand[2], faceDown: false },
      ];
      expect(shown()).toEqual(first);
    }
    expect(Object.values(first[3]).map(written).slice(3, 6)).toEqual(['×1.5 Mult ?', '×3 Mult ?', '+4 Mult']);
  });

  test('a face-down joker has no note, and shows through no other', async () => {
    const seen = [];
    for (const key of ['j_oops', 'j_hack', 'j_joker']) {
      const run = await table(['j_blueprint', key, 'j_bloodstone', 'j_baseball', 'j_swashbuckler']);
      run.api.conceal(run.state.jokers[1]);
      seen.push(notes(run, '2H'));
    }
    expect(seen[0].slice(0, 2).map(written)).toEqual(['?', undefined]);
    expect(seen).toEqual([seen[0], seen[0], seen[0]]);
  });
});

describe("a mod's own display", () => {
  test('has its rows, reminder and style, under a copy too', async () => {
    const run = await table(['j_blueprint', 'dice-cup:cup'], { mods: [path('samples/dice-cup')] });
    const [copy, cup] = notes(run, 'AS AH');
    expect(cup).toEqual({
      rows: [[{ text: '+2–12 Mult', tone: 'mult' }], [{ text: '2 dice', tone: 'odds' }]],
      reminder: 'One die a card',
      style: { border: '#e0a030', size: 'normal' },
    });
    expect(copy).toEqual(cup);
  });

  test('can hide a joker, add to any, and be taken back', async () => {
    const undo = [];
    const setup = (mod) => {
      const live = mod.useOptional('live-values');
      undo.push(live.define('j_joker', { hidden: true }));
      undo.push(live.define('j_half', { rows: [[null, 7, { text: 'x', tone: 'loud' }], {}], style: 'bold' }));
      undo.push(live.addRows(({ joker }) => [joker.key]));
    };
    const run = await table(['j_joker', 'j_half'], { mods: [{ id: 'test', optional: ['live-values'], setup }] });
    expect(rows(run, 'AS')).toEqual([undefined, '7 x / j_half']);
    for (const back of undo) back();
    expect(rows(run, 'AS')).toEqual(['+4 Mult', '+20 Mult']);
  });

  test('is optional', async () => {
    const run = await inRound({ mods: [path('samples/dice-cup')], jokers: ['dice-cup:cup'] });
    expect(run.query('notes', { cards: [] })).toEqual({});
  });

  test('is in the manual as it is here', () => {
    const read = (name) => readFileSync(path(name), 'utf8');
    expect(read('../../docs/poker-live-values.md')).toContain(read('samples/dice-cup/index.js'));
  });
});
