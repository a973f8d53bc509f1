// Works out the view.
import { countBy, uniq } from 'es-toolkit';
import { clockOf } from './clock.js';
import { equipped } from './combat.js';
import { partnerOf, topicsOf } from './dialogue.js';
import { resourcesOf } from './gathering.js';
import { goalsOf, maxScore } from './goals.js';
import { inScope } from './parser/nouns.js';
import { descriptionOf, exitsOf, isLocked, isVisited } from './rooms.js';
import type { AdventureRun } from './run.js';
import { nameOf } from './telling.js';
import { capacityOf, conditionOf, floor, inside, isDark, itemsIn, loadOf } from './things.js';
import { priceOf, waresOf } from './trade.js';
import type { CharacterView, Choice, Deal, ItemView, View } from './view.js';
import { charactersIn, here, standingOf } from './whereabouts.js';

/** The part of the view that holds things to click. */
type Surroundings = Pick<View, 'exits' | 'things' | 'characters' | 'inventory' | 'dialogue' | 'shop'>;

const MOST_SUGGESTIONS = 6;

export function sceneOf(run: AdventureRun): View {
  const { state, content } = run;
  const { playerName: name, health, maxHealth, money, score, turn } = state;
  const { id, outdoors } = content.rooms.resolve(here(run));
  const around = surroundingsOf(run);
  const visited = content.rooms.all().filter((room) => isVisited(run, room.id));
  const verbs = content.verbs.all().flatMap(({ words, help }) => (help ? words.slice(0, 1) : []));
  return {
    transcript: state.transcript,
    room: { id, name: roomName(run, id), description: descriptionOf(run), dark: isDark(run), outdoors },
    ...around,
    stats: {
      name,
      health,
      maxHealth,
      money,
      score,
      maxScore: maxScore(run),
      turn,
      load: loadOf(run),
      capacity: capacityOf(run),
    },
    time: clockOf(run),
    goals: goalsOf(run),
    map: visited.map((room) => ({
      id: room.id,
      name: roomName(run, room.id),
      exits: exitsOf(run, room.id).map((exit) => ({ ...exit })),
    })),
    suggestions: suggestionsOf(run, around),
    words: uniq([
      ...verbs,
      ...around.exits.map(({ direction }) => direction),
      ...inScope(run).map((thing) => thing.name.toLowerCase()),
    ]),
    won: state.won,
  };
}

/** Every line that something in the view would type. */
export function linesOffered(run: AdventureRun): string[] {
  const { exits, things, characters, inventory, dialogue, shop } = surroundingsOf(run);
  const offers: { line: string }[][] = [
    exits,
    [...unpacked([...things, ...inventory]), ...characters].flatMap(({ choices }) => choices),
    dialogue?.topics ?? [],
    shop ? [...shop.wares, ...shop.offers] : [],
  ];
  return uniq([...offers.flat().map(({ line }) => line), ...gatherings(run), 'search', 'wait']);
}

function surroundingsOf(run: AdventureRun): Surroundings {
  const dark = isDark(run);
  const partner = partnerOf(run);
  const name = partner ? nameOf(run, { kind: 'entity', id: partner }) : '';
  const topics = partner ? topicsOf(run, partner) : [];
  return {
    exits: exitsOf(run).map(({ direction, to }) => {
      return {
        direction,
        to,
        name: isVisited(run, to) ? roomName(run, to) : null,
        locked: isLocked(run, to),
        line: `go ${direction}`,
      };
    }),
    things: dark ? [] : itemViews(run, itemsIn(run, floor(run)), false),
    characters: dark ? [] : charactersIn(run).map((id) => characterView(run, id)),
    inventory: itemViews(run, itemsIn(run, 'player'), true),
    dialogue: partner
      ? {
          entity: partner,
          name,
          topics: topics.map((topic) => ({ label: topic.name, line: `ask ${name} about ${topic.name}` })),
        }
      : null,
    shop: partner && run.state.talk?.trading ? { entity: partner, name, ...dealsOf(run, partner) } : null,
  };
}

function itemViews(run: AdventureRun, items: string[], held: boolean, outer: string[] = []): ItemView[] {
  return Object.entries(countBy(items, (id) => id)).map(([id, count]) => {
    const item = run.content.items.resolve(id);
    const { open, locked, lit } = conditionOf(run, id);
    const name = nameOf(run, { kind: 'item', id });
    const [wielded, worn] = [held && equipped(run, 'weapon') === id, held && equipped(run, 'armor') === id];
    const verbs = holding({
      examine: true,
      take: !held && item.takeable && !item.scenery,
      open: (item.openable || locked) && !open,
      close: item.openable && open,
      read: item.readable !== undefined,
      light: item.lightSource && !lit,
      extinguish: lit,
      eat: held && item.consumable,
      wield: held && item.weapon && !wielded,
      wear: held && item.armor && !worn,
      drop: held,
    });
    return {
      id,
      name,
      count,
      notes: holding({ lit, locked, open: item.openable && open, wielded, worn }),
      contents: outer.includes(id) ? [] : itemViews(run, inside(run, id), false, [...outer, id]),
      choices: verbs.map((verb): Choice => ({ label: verb, line: `${verb} ${name}` })),
    };
  });
}

function characterView(run: AdventureRun, id: string): CharacterView {
  const { activity, hostile, health, maxHealth } = standingOf(run, id);
  const name = nameOf(run, { kind: 'entity', id });
  const trades = run.content.entities.resolve(id).merchant || waresOf(run, id).length > 0;
  const verbs = holding({ examine: true, 'talk to': true, 'trade with': trades && !hostile, attack: hostile });
  const choices = verbs.map((verb) => ({ label: verb.split(' ')[0] ?? verb, line: `${verb} ${name}` }));
  return { id, name, activity, hostile, health, maxHealth, choices };
}

function dealsOf(run: AdventureRun, entity: string): { wares: Deal[]; offers: Deal[] } {
  const deal = (verb: string, id: string, price: number, count: number | null): Deal => {
    const name = nameOf(run, { kind: 'item', id });
    return { id, name, price, count, line: `${verb} ${name}` };
  };
  const held = run.content.entities.resolve(entity).merchant ? itemsIn(run, 'player') : [];
  return {
    wares: waresOf(run, entity).map(({ item, price, count }) => deal('buy', item, price, count)),
    offers: Object.entries(countBy(held, (id) => id))
      .map(([id, count]) => deal('sell', id, priceOf(run, id, entity, true), count))
      .filter(({ price }) => price > 0),
  };
}

function suggestionsOf(run: AdventureRun, { things, characters, inventory, dialogue, shop }: Surroundings): string[] {
  const { question, offer } = run.state.parser;
  if (offer) return [offer];
  if (question?.options.length) return question.options.map((thing) => nameOf(run, thing));
  const lines = (views: { choices: Choice[] }[], labels: string[]): string[] =>
    views.flatMap(({ choices }) => choices.filter(({ label }) => labels.includes(label)).map(({ line }) => line));
  return [
    ...(isDark(run) ? lines(inventory, ['light']) : []),
    ...lines(characters, holding({ attack: true, talk: !dialogue, trade: !shop })),
    ...lines(unpacked(things), ['open', 'take', 'read']),
    ...gatherings(run),
    'look',
    'hint',
  ].slice(0, MOST_SUGGESTIONS);
}

function gatherings(run: AdventureRun): string[] {
  const materials = isDark(run) ? [] : resourcesOf(run).flatMap(({ materials, left }) => (left > 0 ? materials : []));
  return uniq(materials).map((id) => `gather ${nameOf(run, { kind: 'item', id })}`);
}

function unpacked(items: ItemView[]): ItemView[] {
  return items.flatMap((item) => [item, ...unpacked(item.contents)]);
}

/** The names of those that hold. */
function holding(facts: Record<string, boolean>): string[] {
  return Object.keys(facts).filter((name) => facts[name]);
}

function roomName(run: AdventureRun, id: string): string {
  return run.describe('rooms', id, 'name');
}
