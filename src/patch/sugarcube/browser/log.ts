/** Something that a `boot.json` mod has said or done wrong. */
export interface StoryLogLine {
  mod: string;
  level: 'info' | 'warn' | 'error';
  text: string;
}

interface Channel {
  backlog: StoryLogLine[];
  listener?: (line: StoryLogLine) => void;
}

/** The launcher and the page runtime are bundled apart, and either may start first. */
const KEY = Symbol.for('modloom.story.log');
const MAX_BACKLOG = 1000;

export function log(line: StoryLogLine): void {
  const { listener, backlog } = channel();
  if (listener) listener(line);
  else console[line.level](`[${line.mod}] ${line.text}`);
  if (!listener && backlog.length < MAX_BACKLOG) backlog.push(line);
}

/** Hears the lines so far, and all that follow. */
export function hearStoryLog(listener: (line: StoryLogLine) => void): void {
  channel().listener = listener;
  for (const line of channel().backlog.splice(0)) listener(line);
}

function channel(): Channel {
  const holder = globalThis as { [KEY]?: Channel };
  holder[KEY] ??= { backlog: [] };
  return holder[KEY];
}
