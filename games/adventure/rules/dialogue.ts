import { upperFirst } from 'es-toolkit';
import type { Optional } from 'modloom';
import type { Reply } from './command.js';
import { bestNamed, spellingHint } from './parser/words.js';
import type { AdventureRun } from './run.js';
import { fail, say, series, theEntity } from './telling.js';
import { charactersIn } from './whereabouts.js';

type Speech = string | (() => Optional<string>);
type Topic = { name: string; aliases: string[]; reply: Speech };

export function topicsOf(run: AdventureRun, id: string): Topic[] {
  return Object.entries(run.content.entities.resolve(id).dialogue.topics).flatMap(([key, topic]) => {
    const name = key.replaceAll('_', ' ');
    if (typeof topic !== 'object') return [{ name, aliases: [], reply: topic }];
    return (topic.when?.() ?? true) ? [{ name, aliases: topic.aliases, reply: topic.reply }] : [];
  });
}

/** Whom the player is talking to, if they are still here. */
export function partnerOf(run: AdventureRun): string | undefined {
  return charactersIn(run).find((id) => id === run.state.talk?.entity);
}

export function talk(run: AdventureRun, id: string, about = ''): Reply {
  const name = upperFirst(theEntity(run, id));
  const topics = topicsOf(run, id);
  const [topic] = about ? bestNamed(about, topics) : [];
  run.state.talk = { entity: id, trading: false };
  if (about && !topic) {
    const hint = spellingHint(about, topics) || topicList(topics);
    return fail(`${name} has nothing to say about that.${hint}`);
  }
  const speech = topic ? topic.reply : run.content.entities.resolve(id).dialogue.greeting;
  if (speech === undefined) say(run, `${name} looks at you and waits.`);
  else speak(run, name, speech);
  if (!topic) say(run, topicList(topicsOf(run, id)).trim(), 'note');
  run.fire.talked({ entity: id, topic: topic?.name ?? null });
  return '';
}

/** Words that have quotation marks of their own are narration, and are shown as they are. */
function speak(run: AdventureRun, name: string, speech: Speech): void {
  const words = typeof speech === 'string' ? speech : speech();
  if (words) say(run, /["“]/.test(words) ? words : `${name}: “${words}”`, 'speech');
}

function topicList(topics: readonly Topic[]): string {
  return topics.length > 0
    ? ` You could ask about ${series(
        topics.map(({ name }) => name),
        'or',
      )}.`
    : '';
}
