// What players try that no puzzle needs.
import { upperFirst } from 'es-toolkit';
import type { AdventureMod } from 'modloom/games/adventure';
import { no, phrasing } from './phrasing.js';

const ANSWERS = new Map(
  Object.entries({
    'jump, hop, dance': 'You caper a little, and feel the better for it.',
    'sing, whistle, hum': 'You get through one verse. There are no requests.',
    'shout, yell, scream': 'You shout. The quiet afterwards is a little embarrassed.',
    'sit, lie, stand': 'You take the weight off your feet, and then put it back.',
    'swim, dive, wade': 'You would rather stay dry.',
    'wave, smile, laugh, bow, nod': 'It is nicely done.',
    'think, pray': 'You have a quiet moment. For a plainer answer, there is "hint".',
    'xyzzy, plugh': 'A hollow voice says that you have the wrong cave.',
    'break, smash, destroy, burn': 'You were brought up to leave things as you found them.',
    'steal, rob': 'You would never hear the last of it.',
    'quit, q, stop': 'The story is saved after every line, so you can close it whenever you like.',
    'yes, no, y, ok, okay, maybe': 'Nobody has asked you anything just now.',
  }).flatMap(([words, answer]) => words.split(', ').map((word) => [word, answer])),
);

/** Questions and loose words, with the command that answers each. */
const IDIOMS: [RegExp, string][] = [
  [/^where am i$|^what (can|do) i see/, 'look'],
  [/^who am i$/, 'examine me'],
  [/^(what time|how am i)/, 'status'],
  [/^what (do i have|am i (carrying|holding|wearing))|^(equipment|items|bag|pack|money|coins|gold)$/, 'inventory'],
  [/^how much|^what\b.*\b(sell|sale|buy)\b|^(list|prices?)\b/, 'trade'],
  [/^(what|how)\b.*\b(craft|make)\b/, 'recipes'],
  [/^how (do i|to) play|^what can i (do|type)|^(instructions|menu|h)$/, 'help'],
  [/^where (can|do) i go/, 'exits'],
  [/^(?:what|who)(?:'?s| is| are) (.+)$/, 'examine $1'],
  [/^(what|where|how|why)\b/, 'hint'],
];

export function addPastimes(mod: AdventureMod): void {
  const { verbs } = mod.content;
  const { the } = phrasing(mod);

  // Last of all, since a mod, an exit or a topic may have a real use for the word.
  mod.on(
    'unknown',
    ({ line }) => {
      const said = line.toLowerCase().replace(/[\s?!]+$/, '');
      for (const [idiom, command] of IDIOMS) {
        const found = idiom.exec(said);
        if (!found) continue;
        mod.game.execute(command.replace('$1', () => found[1] ?? ''));
        // Only a failure takes no time, and nor should a question.
        return no('');
      }
      const answer = ANSWERS.get(/\p{L}+/u.exec(said)?.[0] ?? '');
      return answer ? no(answer) : undefined;
    },
    { priority: -100 },
  );
  verbs.add('befriend', {
    words: ['thank', 'thanks', 'thank you', 'hug', 'pat', 'pet', 'stroke', 'comfort', 'kiss'],
    object: { among: 'characters' },
    run({ object }) {
      if (object?.kind !== 'entity') return no('It takes no notice.');
      const mood = mod.game.standing(object.id).hostile ? 'is in no mood for that' : 'seems to take it kindly';
      return `${upperFirst(the(object))} ${mood}.`;
    },
  });
}
