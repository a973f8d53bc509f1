// From the words of a command to the things that they name.
import { uniqBy } from 'es-toolkit';
import type { Noun } from '../content.js';
import { partnerOf } from '../dialogue.js';
import { resourcesOf } from '../gathering.js';
import type { AdventureRun } from '../run.js';
import type { Place, Thing } from '../state.js';
import { nameOf } from '../telling.js';
import { floor, inReach, inside, isDark, itemsIn, within } from '../things.js';
import { waresOf } from '../trade.js';
import { charactersIn, here } from '../whereabouts.js';
import { bestNamed, type Named, nearestName } from './words.js';

export type Candidate = Named & { thing: Thing };

/** What some words came to. `phrase` is the part of them that gave trouble. */
export type Reading =
  | { things: Thing[] }
  | { trouble: 'ambiguous'; phrase: string; options: Thing[] }
  | { trouble: 'unknown'; phrase: string; nearest: string | undefined };

const NUMBERS = 'zero one two three four five six seven eight nine ten'.split(' ');
export const PRONOUNS = ['it', 'them', 'him', 'her'];
const MOST_AT_ONCE = 50;

export function candidateOf(run: AdventureRun, thing: Thing): Candidate {
  const { name, aliases } = run.content[thing.kind === 'item' ? 'items' : 'entities'].resolve(thing.id);
  return { thing, name: nameOf(run, thing), aliases: [name, ...aliases] };
}

/** All that the player could be naming. */
export function inScope(run: AdventureRun, noun?: Noun): Candidate[] {
  const characters = charactersIn(run).map(character);
  const things = [...inReach(run).map(({ item: id }) => item(id)), ...characters, ...likely(run, 'wares')];
  const materials = noun?.among === 'resources' || noun?.among === 'here' ? likely(run, 'resources') : [];
  return uniqBy([...things, ...materials], ({ kind, id }) => `${kind}/${id}`).map((thing) => candidateOf(run, thing));
}

/** `from` is the container that "all" is taken out of. */
export function readNoun(run: AdventureRun, text: string, noun: Noun, from?: Place): Reading {
  const [, except] = /^(?:all|everything)(?: (?:but|except)(?: for)? (.+))?$/.exec(text) ?? [undefined, null];
  if (except !== null && noun.many) {
    const spared = except ? readList(run, except, noun) : { things: [] };
    if ('trouble' in spared) return spared;
    const all = from ? itemsIn(run, from).map(item) : likely(run, noun.among);
    return {
      things: all.filter((thing) => suits(noun, thing) && !includes(spared.things, thing)).slice(0, MOST_AT_ONCE),
    };
  }
  const whole = readOne(run, text, noun);
  return noun.many && 'trouble' in whole && whole.trouble === 'unknown' ? readList(run, text, noun) : whole;
}

/** The things that would do when none is named. The one being talked to comes before other characters. */
export function obvious(run: AdventureRun, noun: Noun): Thing[] {
  const fitting = uniqBy(likely(run, noun.among), ({ id }) => id).filter((thing) => suits(noun, thing));
  const partner = fitting.filter(({ kind, id }) => kind === 'entity' && id === partnerOf(run));
  return partner.length > 0 ? partner : fitting;
}

/** What a room's scenery says of some words. */
export function sceneryNamed(run: AdventureRun, text: string): string | undefined {
  return bestNamed(text, sightsOf(run))[0]?.sight;
}

/** Whether some words fit the scenery better than any thing, as "door" fits a door better than a door key. */
export function meansScenery(run: AdventureRun, text: string, noun: Noun): boolean {
  const sights = bestNamed(text, sightsOf(run));
  return (
    sights.length > 0 && bestNamed<Named>(text, [...sights, ...inScope(run, noun)]).every((best) => 'sight' in best)
  );
}

function sightsOf(run: AdventureRun): (Named & { sight: string })[] {
  return Object.entries(isDark(run) ? {} : run.content.rooms.resolve(here(run)).scenery).map(([names, sight]) => {
    const [name = '', ...aliases] = names.split(',');
    return { name, aliases, sight };
  });
}

export function remember(run: AdventureRun, things: readonly Thing[]): void {
  const { pronouns } = run.state.parser;
  const [first] = things;
  if (!first) return;
  const gender = first.kind === 'entity' ? run.content.entities.resolve(first.id).gender : 'none';
  const words = { male: ['him'], female: ['her'], none: ['it'] }[gender as string] ?? ['him', 'her', 'it'];
  for (const word of things.length > 1 ? ['them'] : [...words, 'them'])
    pronouns[word] = things.map((thing) => ({ ...thing }));
}

function readList(run: AdventureRun, text: string, noun: Noun): Reading {
  const things: Thing[] = [];
  for (const phrase of text.split(/ ?, (?:and )?| and /).filter(Boolean)) {
    const [first = '', ...rest] = phrase.split(' ');
    const count = /^\d+$/.test(first) ? Number(first) : NUMBERS.indexOf(first);
    const counted = rest.length > 0 && (count > 0 || first === 'all');
    const reading = readOne(run, counted ? rest.join(' ').replace(/^of /, '') : phrase, noun);
    if ('trouble' in reading && !(first === 'all' && reading.trouble === 'ambiguous')) return reading;
    const named = 'things' in reading ? reading.things : 'options' in reading ? reading.options : [];
    if (counted && first === 'all') things.push(...likely(run, noun.among).filter((thing) => includes(named, thing)));
    else for (let left = counted ? Math.min(count, MOST_AT_ONCE) : 1; left > 0; left--) things.push(...named);
  }
  return { things: things.slice(0, MOST_AT_ONCE) };
}

function readOne(run: AdventureRun, phrase: string, noun: Noun): Reading {
  const scope = inScope(run, noun);
  const meant = PRONOUNS.includes(phrase) ? (run.state.parser.pronouns[phrase] ?? []) : [];
  const still = meant.filter((thing) => scope.some((candidate) => includes([candidate.thing], thing)));
  // After "open mailbox", "read it" means what was found inside.
  const things = still.flatMap((thing) => {
    const fitting =
      thing.kind === 'item' && !suits(noun, thing)
        ? inside(run, thing.id)
            .map(item)
            .filter((one) => suits(noun, one))
        : [];
    return fitting.length === 1 || (fitting.length > 0 && phrase === 'them') ? fitting : [{ ...thing }];
  });
  if (things.length > 0) return { things: noun.many ? things : things.slice(0, 1) };

  const preferred = likely(run, noun.among);
  const near = scope.filter(({ thing }) => includes(preferred, thing));
  const person = ['him', 'her', 'them'].includes(phrase);
  const tiers = [near.filter(({ thing }) => suits(noun, thing)), near, scope];
  const exact = bestNamed(phrase, scope).filter(({ name }) => name.toLowerCase() === phrase);
  const found = person
    ? scope.filter(({ thing }) => thing.kind === 'entity')
    : ([exact, ...tiers].map((tier) => bestNamed(phrase, tier)).find((named) => named.length > 0) ?? []);
  // Things of one name cannot be told apart by asking.
  const options = uniqBy(narrowed(found, preferred), ({ name }) => name).map(({ thing }) => thing);
  if (options.length === 0) return { trouble: 'unknown', phrase, nearest: nearestName(phrase, scope) };
  return options.length === 1 ? { things: options } : { trouble: 'ambiguous', phrase, options };
}

function narrowed(candidates: Candidate[], preferred: readonly Thing[]): Candidate[] {
  const fewer = candidates.filter(({ thing }) => includes(preferred, thing));
  return fewer.length > 0 ? fewer : candidates;
}

/** One for each that there is. */
function likely(run: AdventureRun, among: Noun['among']): Thing[] {
  switch (among) {
    case 'held':
      return itemsIn(run, 'player').map(item);
    case 'here':
      return isDark(run) ? [] : within(run, floor(run)).map((placed) => item(placed.item));
    case 'characters':
      return charactersIn(run).map(character);
    case 'wares':
      return charactersIn(run).flatMap((id) => waresOf(run, id).map((ware) => item(ware.item)));
    case 'resources':
      return resourcesOf(run).flatMap(({ materials }) => materials.map(item));
    case 'any':
      return [...inReach(run).map((placed) => item(placed.item)), ...charactersIn(run).map(character)];
  }
}

function suits(noun: Noun, thing: Thing): boolean {
  return noun.suits?.({ ...thing }) ?? true;
}

function includes(things: readonly Thing[], { kind, id }: Thing): boolean {
  return things.some((thing) => thing.kind === kind && thing.id === id);
}

function item(id: string): Thing {
  return { kind: 'item', id };
}

function character(id: string): Thing {
  return { kind: 'entity', id };
}
