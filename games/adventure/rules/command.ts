// What the parser makes of a command, and what verbs answer.
import type { Thing } from './state.js';

/** What to tell the player. Plain text is a success. A failure takes no time, and ends a line of several commands. */
export type Reply = string | { success: boolean; message: string };

/** One command of a line. In "put the red key in the box", `target` is all but the first word. */
export interface Command {
  /** As it was typed. */
  line: string;
  /** The id of the verb. */
  verb: string;
  /** Which of the verb's words was used. */
  word: string;
  /** All that follows the verb, as it was typed. */
  target: string;
  /** The words before the preposition, in lower case, without articles and adverbs. */
  objectText: string;
  preposition: string;
  indirectText: string;
  /** What those words name, for a verb that asks. With "all" or a list, the verb runs once for each. */
  object?: Thing | undefined;
  indirect?: Thing | undefined;
}

export type Tense = 'past' | 'present' | 'future' | 'ongoing';

/** How and why a command is done. */
export interface Slots {
  /** Such as "gently". */
  manner: string | null;
  /** Such as "kindly". */
  tone: string | null;
  /** Such as "to comfort her". */
  purpose: string | null;
  /** Such as "if she agrees". */
  condition: string | null;
  closeness: 'intimate' | 'friendly' | 'neutral' | 'hostile' | 'distant';
  /** Such as "playful", or "neutral". */
  mood: string;
  /** Such as "protector" or "healer". */
  roleIntention: string | null;
  /** How near the action comes to someone. */
  targetIntimacy: 'intimate' | 'personal' | 'social' | 'public' | null;
  socialRuleViolation: 'none' | 'minor' | 'major';
}

/** What a command is meant to do, first and further on. */
export interface IntentChain {
  primaryIntent: { type: 'primary'; action: string; original: string } | null;
  secondaryIntents: { type: 'secondary'; intent: string; description: string; strength: 'high' | 'medium' }[];
  /** Such as `CONTACT_PROTECTIVE`. */
  combinedIntent: string | null;
  intentChain: string[];
  emotionalContext: string | null;
  socialContext: 'public' | 'private' | 'group' | 'one-on-one';
}

/** What a command means beyond its verb and its things. */
export interface Meaning {
  slots: Slots;
  chain: IntentChain;
  tense: Tense;
}
