import type { Meaning } from '../rules/command.js';
import type { Stay } from './stay.js';
import { type Callback, fieldsOf, isObject, jsonOf, mapFields, nameOf, textsOf } from './values.js';

/** The part of the API that teaches the parser words, and asks what it has made of a command. */
export function parserFor(stay: Stay): Record<string, Callback> {
  const { game, content } = stay.mod;
  /** As they were given, since a script may keep more than lists of words in one. */
  const own = new Map<string, unknown>();
  const meaning = (): Meaning => (stay.playing ? game.meaning() : NO_MEANING);
  return {
    registerGrammar(name, rules) {
      own.set(nameOf(name), rules);
      content.grammars.add(nameOf(name), { rules: wordListsIn(rules) });
    },
    getGrammar: (name) => own.get(String(name)) ?? jsonOf(game.grammar(String(name))),
    getCommandSlots: () => jsonOf(meaning().slots),
    getChainOfIntent: () => jsonOf(meaning().chain),
    getCommandTense: () => meaning().tense,
    normalizeActionToPrimitive: (action) => (typeof action === 'string' ? game.primitive(action) : action),
  };
}

/** Lists may be grouped, as in `{ verbs: { take: ['plunder'] } }`. */
function wordListsIn(rules: unknown): Record<string, string[]> {
  const groups = Object.values(fieldsOf(rules)).filter(isObject);
  return mapFields(Object.assign({}, fieldsOf(rules), ...groups), textsOf);
}

/** Before any command has been typed. */
const NO_MEANING: Meaning = {
  slots: {
    manner: null,
    tone: null,
    purpose: null,
    condition: null,
    closeness: 'neutral',
    mood: 'neutral',
    roleIntention: null,
    targetIntimacy: null,
    socialRuleViolation: 'none',
  },
  chain: {
    primaryIntent: null,
    secondaryIntents: [],
    combinedIntent: null,
    intentChain: [],
    emotionalContext: null,
    socialContext: 'private',
  },
  tense: 'present',
};
