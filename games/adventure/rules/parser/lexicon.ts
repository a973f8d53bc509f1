// The words by which the parser guesses at what a command means. Each table is written by meaning and read by word.

export const PRIMITIVES = byWord({
  ATTACK: 'attack hit strike fight smack slap punch kick bash whack swat stab slash thump bonk',
  CONTACT: 'touch grab pat tap poke hold stroke pet nudge rub push pull shake grasp',
  AFFECTION: 'hug kiss peck embrace cuddle snuggle comfort console',
  MOVEMENT: 'go walk run move travel head climb enter leave flee wander stroll jump swim',
  EXAMINE: 'examine look inspect study observe check view search watch',
  TAKE: 'take get pick collect fetch gather snatch steal acquire',
  GIVE: 'give offer hand present donate feed',
  COMMUNICATE: 'talk say speak ask tell chat greet shout whisper call answer',
  USE: 'use apply operate activate light',
  CRAFT: 'craft make build create forge brew combine cook',
  DROP: 'drop discard dump put throw toss',
  OPEN: 'open unlock unseal unwrap',
  CLOSE: 'close shut lock seal',
  EAT: 'eat drink consume devour taste sip swallow munch',
  READ: 'read peruse skim',
  WEAR: 'wear equip don wield',
  REMOVE: 'remove unequip doff',
});

/** Adverbs of how a thing is done, by the mood that they show. */
export const MANNERS = byWord({
  calm: 'gently softly slowly carefully quietly lightly calmly cautiously delicately patiently silently',
  excited: 'quickly eagerly wildly hastily swiftly rapidly frantically enthusiastically',
  confident: 'firmly boldly tightly forcefully',
  angry: 'roughly violently fiercely aggressively harshly',
  neutral: 'loudly closely thoroughly secretly stealthily sneakily casually briefly',
});

/** Adverbs of feeling, by the mood that they show. */
export const TONES = byWord({
  happy: 'happily cheerfully gladly warmly joyfully',
  caring: 'kindly caringly tenderly sweetly reassuringly protectively sympathetically',
  sad: 'sadly tearfully gloomily',
  angry: 'angrily furiously crossly rudely coldly bitterly',
  playful: 'playfully jokingly teasingly mischievously sarcastically',
  serious: 'seriously sternly solemnly politely',
  romantic: 'lovingly fondly romantically affectionately',
  fearful: 'fearfully nervously anxiously',
  excited: 'excitedly',
  bored: 'idly wearily lazily',
  confident: 'confidently bravely',
  shy: 'shyly timidly',
  grateful: 'gratefully thankfully',
  jealous: 'jealously enviously',
  guilty: 'guiltily sheepishly',
  proud: 'proudly',
});

export const INTENTS = byWord({
  PROTECTIVE: 'protect save shield defend rescue danger safe safety',
  COMFORTING: 'comfort console soothe reassure calm cheer',
  HELPFUL: 'help assist aid support',
  HEALING: 'heal cure bandage mend',
  TEACHING: 'teach explain show',
  HOSTILE: 'hurt harm scare frighten threaten punish',
  FRIENDLY: 'befriend thank greet welcome',
  PERSUASIVE: 'persuade convince bargain haggle',
  CURIOUS: 'explore discover find learn see',
  LEADING: 'lead guide',
  FOLLOWING: 'follow obey',
});

/** The role that an intent or a primitive casts the player in, and the feeling behind it. */
export const CASTS = new Map<string, { role: string; feeling?: string }>([
  ['PROTECTIVE', { role: 'protector', feeling: 'protective' }],
  ['COMFORTING', { role: 'companion', feeling: 'caring' }],
  ['HELPFUL', { role: 'helper', feeling: 'concerned' }],
  ['HEALING', { role: 'healer', feeling: 'concerned' }],
  ['TEACHING', { role: 'teacher' }],
  ['HOSTILE', { role: 'attacker', feeling: 'hostile' }],
  ['FRIENDLY', { role: 'companion', feeling: 'friendly' }],
  ['PERSUASIVE', { role: 'negotiator' }],
  ['CURIOUS', { role: 'explorer' }],
  ['LEADING', { role: 'leader' }],
  ['FOLLOWING', { role: 'follower' }],
  ['ATTACK', { role: 'attacker', feeling: 'hostile' }],
  ['AFFECTION', { role: 'companion', feeling: 'caring' }],
  ['GIVE', { role: 'provider', feeling: 'friendly' }],
]);

/** What may come before a verb without changing what is to be done. */
export const FILLERS = new Set(
  'please now just first next i im ill id am was will shall would like want going try lets let me can could to have had did been ive keep continue still gonna wanna'.split(
    ' ',
  ),
);

function byWord(table: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(table).flatMap(([meaning, words]) => words.split(' ').map((word) => [word, meaning])));
}
