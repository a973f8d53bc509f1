import { type StartOptions, startRun, type TestRun } from 'modloom/testing';
import base from './content/index.js';
import adventure, { type AdventureTypes, type View } from './index.js';

export interface Story extends TestRun<AdventureTypes, View> {
  /** Types a line, and returns all that the game answers. */
  type(line: string): string;
}

/** A new run of Lantern Hollow. */
export async function newStory(options: StartOptions<AdventureTypes> = {}): Promise<Story> {
  const run = await startRun(adventure, { base, ...options });
  const type = (line: string): string =>
    run
      .act('say', { line })
      .flatMap((cue) => (cue.type === 'line' && cue.tone !== 'input' ? cue.text : []))
      .join('\n');
  return Object.assign(run, { type });
}
