import { isRefusal, refuse } from '../kernel/declarations.js';
import { decodeText } from '../loader/text.js';
import type { SaveFiles } from '../runtime/menu.js';
import type { Launch } from './launch.js';
import { parseRun } from './save-slot.js';

const LARGEST_MB = 256;

/** Exports and imports saves, in the same form as `modloom play` keeps them. */
export function saveFilesOf(launched: Promise<Launch>): SaveFiles {
  return {
    kept: async () => (await launched).save.kept().catch(() => []),
    async export(kept) {
      const { served, save } = await launched;
      const { game, screen } = served.session;
      const text = kept === null ? JSON.stringify(served.session.file()) : await save.keptText(kept);
      if (text === undefined) return refuse('That run is no longer kept.', 'no-such-save');
      return new File([text], `${game.id}-${kept ?? screen.seed}.json`, { type: 'application/json' });
    },
    async import(file) {
      const { openRun, save } = await launched;
      if (file.size > LARGEST_MB * 2 ** 20) return refuse(`${file.name} is larger than ${LARGEST_MB} MB.`, 'too-large');
      const bytes = await file.arrayBuffer().catch(() => undefined);
      if (!bytes) return refuse(`${file.name} could not be read.`, 'unreadable-save');
      const run = parseRun(decodeText(new Uint8Array(bytes)), file.name);
      if (!run.ok) return refuse(run.problems.map(({ message }) => message).join('\n'), 'unreadable-save');
      const outcome = await openRun(run.value);
      await save.flush();
      return isRefusal(outcome) ? outcome : undefined;
    },
  };
}
