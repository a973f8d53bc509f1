// What a command means beyond its verb and its things: its slots, its chain of intent and its tense.
import type { IntentChain, Meaning, Slots, Tense } from '../command.js';
import { partnerOf } from '../dialogue.js';
import type { AdventureRun } from '../run.js';
import { charactersIn, fondnessOf, here, standingOf } from '../whereabouts.js';
import { CASTS, FILLERS, INTENTS, MANNERS, PRIMITIVES, TONES } from './lexicon.js';
import { vocabularyOf } from './vocabulary.js';
import { bestNamed, stemsOf, wordsOf } from './words.js';

const NEARNESS = new Map<string, Slots['targetIntimacy']>([
  ['AFFECTION', 'intimate'],
  ['CONTACT', 'personal'],
  ['ATTACK', 'personal'],
  ['COMMUNICATE', 'social'],
  ['GIVE', 'social'],
]);

export function primitiveOf(run: AdventureRun, word: string): string {
  const [first = ''] = wordsOf(word);
  const verb = vocabularyOf(run).verbs.get(first)?.words[0] ?? '';
  return run.fire.primitive(lookUp(PRIMITIVES, first) ?? PRIMITIVES.get(verb) ?? word, { word });
}

export function meaningOf(run: AdventureRun, line: string): Meaning {
  const all = wordsOf(line).filter((word) => word !== ',');
  const conditionAt = all.findIndex((word, at) => at > 0 && ['if', 'unless', 'when'].includes(word));
  const words = conditionAt < 0 ? all : all.slice(0, conditionAt);
  const verbAt = words.findIndex((word) => !FILLERS.has(word) && !MANNERS.has(word) && !TONES.has(word));
  const verb = words[verbAt] ?? '';
  const purposeAt = words.findIndex((_, at) => at > verbAt && startsPurpose(words, at));
  const purpose = purposeAt < 0 ? null : words.slice(purposeAt).join(' ');
  const manner = words.find((word) => MANNERS.has(word)) ?? null;
  const tone = words.find((word) => TONES.has(word)) ?? null;
  const mood = TONES.get(tone ?? '') ?? MANNERS.get(manner ?? '') ?? 'neutral';

  const chain = chainOf(run, words.slice(Math.max(0, verbAt)), mood);
  const action = chain.primaryIntent?.action ?? '';
  const someone = characterIn(run, words);
  const closeness = someone ? closenessTo(run, someone) : 'neutral';
  const [role] = chain.intentChain.toReversed().flatMap((intent) => CASTS.get(intent)?.role ?? []);
  const slots: Slots = {
    manner,
    tone,
    purpose,
    condition: conditionAt < 0 ? null : all.slice(conditionAt).join(' '),
    closeness,
    mood,
    roleIntention: mood === 'romantic' && (role ?? 'companion') === 'companion' ? mood : (role ?? null),
    targetIntimacy: NEARNESS.get(action) ?? (someone ? 'public' : null),
    socialRuleViolation: someone ? violationOf(action, mood, closeness) : 'none',
  };
  return run.fire.meaning({ slots, chain, tense: tenseOf(words.slice(0, Math.max(0, verbAt)), verb) }, { line });
}

/** Whether the words from here on say what the command is for, as "to comfort her" does and "to the miller" does not. */
export function startsPurpose(words: readonly string[], at: number): boolean {
  const [word, next = ''] = [words[at], words[at + 1]];
  if (word === 'so' || word === 'because' || (word === 'in' && next === 'order')) return true;
  return word === 'to' && at + 2 < words.length && (INTENTS.has(next) || PRIMITIVES.has(next) || next === 'keep');
}

/** `words` begin with the verb. */
function chainOf(run: AdventureRun, words: string[], mood: string): IntentChain {
  const [verb] = words;
  const action = verb && primitiveOf(run, verb);
  const clauses: string[][] = [[]];
  for (const [at, word] of words.entries()) {
    if (word === 'and' || startsPurpose(words, at)) clauses.push([]);
    else clauses.at(-1)?.push(word);
  }
  const secondaryIntents = clauses.flatMap((clause, at) =>
    [...new Set(clause.flatMap((word) => lookUp(INTENTS, word) ?? []))].map((intent) => {
      const strength = at > 0 ? ('high' as const) : ('medium' as const);
      return { type: 'secondary' as const, intent, description: clause.join(' '), strength };
    }),
  );
  const intentChain = [...new Set([action ?? [], secondaryIntents.map(({ intent }) => intent)].flat())];
  const feelings = intentChain.flatMap((intent) => CASTS.get(intent)?.feeling ?? []);
  const company = charactersIn(run).length;
  const alone = run.content.rooms.resolve(here(run)).outdoors ? 'public' : 'private';
  return {
    primaryIntent: verb && action ? { type: 'primary', action, original: verb } : null,
    secondaryIntents,
    combinedIntent: intentChain.length > 1 ? intentChain.join('_') : null,
    intentChain,
    emotionalContext: mood === 'romantic' ? mood : mood === 'playful' ? 'friendly' : (feelings.at(-1) ?? null),
    socialContext: company > 1 ? 'group' : company === 1 ? 'one-on-one' : alone,
  };
}

function characterIn(run: AdventureRun, words: string[]): string | undefined {
  const present = charactersIn(run).map((id) => run.content.entities.resolve(id));
  const named = words.slice(1).flatMap((word) => bestNamed(word, present))[0];
  const meant = words.some((word) => ['him', 'her', 'them'].includes(word));
  return named?.id ?? (meant || words.length === 1 ? (partnerOf(run) ?? present[0]?.id) : undefined);
}

function closenessTo(run: AdventureRun, id: string): Slots['closeness'] {
  const relationship = fondnessOf(run, id);
  if (standingOf(run, id).hostile || relationship <= -50) return 'hostile';
  return relationship >= 75 ? 'intimate' : relationship >= 20 ? 'friendly' : relationship < 0 ? 'distant' : 'neutral';
}

function violationOf(action: string, mood: string, closeness: Slots['closeness']): Slots['socialRuleViolation'] {
  if (action === 'ATTACK' && closeness !== 'hostile') return mood === 'playful' ? 'minor' : 'major';
  return action === 'AFFECTION' && closeness !== 'friendly' && closeness !== 'intimate' ? 'minor' : 'none';
}

function tenseOf(lead: string[], verb: string): Tense {
  if (lead.some((word) => ['will', 'shall', 'ill', 'going', 'gonna'].includes(word))) return 'future';
  if (lead.some((word) => ['was', 'did', 'had'].includes(word))) return 'past';
  if (PRIMITIVES.has(verb) || stemsOf(verb).length === 1) return 'present';
  if (!verb.endsWith('ing')) return 'past';
  return lead.length > 0 || lookUp(PRIMITIVES, verb) ? 'ongoing' : 'present';
}

function lookUp(table: Map<string, string>, word: string): string | undefined {
  return stemsOf(word).flatMap((stem) => table.get(stem) ?? [])[0];
}
