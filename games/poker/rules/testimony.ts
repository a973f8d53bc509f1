import { tidy } from './effects.js';
import type { Amount, Deeds, Gamble, Span } from './trial-types.js';
import type { Deed } from './witness.js';

type Amounts = Deed['gave'];

/** Sums up what one joker did in several takes of a trial, each with other dice. */
export function sumUp(takes: readonly (readonly Deed[])[]): Deeds & { gambles: Gamble[] } {
  const telling = takes.map((deeds) => deeds.filter(isTelling));
  const gambles = new Map<string, Deed[][]>();
  for (const [take, deeds] of telling.entries()) {
    for (const deed of deeds.filter(({ odds }) => odds)) {
      const key = `${deed.hook} ${deed.odds?.hits} ${deed.odds?.of}`;
      const alike = gambles.get(key) ?? takes.map((): Deed[] => []);
      alike[take]?.push(deed);
      gambles.set(key, alike);
    }
  }
  return {
    ...across(telling.map((deeds) => deeds.filter(({ odds }) => !odds))),
    gambles: [...gambles.values()].map(gambleOf),
  };
}

/** Whether it gave or grew by any number. */
export function counts({ gave, growth }: Deed): boolean {
  return Object.keys(gave).length + Object.keys(growth).length > 0;
}

function isTelling(deed: Deed): boolean {
  return !deed.void && (counts(deed) || deed.spent || deed.messages.length > 0);
}

function gambleOf(takes: Deed[][]): Gamble {
  const deeds = takes.flat();
  const { hits = 1, of = 1 } = deeds[0]?.odds ?? {};
  return {
    ...across(deeds.map((deed) => [deed])),
    odds: { hits: tidy(hits), of: tidy(of) },
    tries: Math.max(...takes.map(({ length }) => length)),
  };
}

function across(takes: readonly (readonly Deed[])[]): Deeds {
  const all = takes.flat();
  const gave = takes.map((deeds) => deeds.map((deed) => deed.gave));
  const growth = takes.map((deeds) => deeds.map((deed) => deed.growth));
  return {
    gave: spansOf(gave, 'xMult'),
    growth: spansOf(growth),
    messages: [...new Set(all.flatMap(({ messages }) => messages))],
    spent: all.some(({ spent }) => spent),
  };
}

function spansOf(takes: readonly (readonly Amounts[])[], multiplied?: Amount): Partial<Record<Amount, Span>> {
  const spans: Partial<Record<Amount, Span>> = {};
  for (const amount of new Set(takes.flat().flatMap(Object.keys) as Amount[])) {
    const totals = takes.map((steps) =>
      amount === multiplied
        ? steps.reduce((product, step) => product * (step[amount] ?? 1), 1)
        : steps.reduce((sum, step) => sum + (step[amount] ?? 0), 0),
    );
    spans[amount] = { min: tidy(Math.min(...totals)), max: tidy(Math.max(...totals)) };
  }
  return spans;
}
