import { isRefusal, type Optional, type Refusal } from '../kernel/declarations.js';
import type { Outcome } from '../runtime/live-run.js';
import type { Session } from '../runtime/session.js';
import { type Grounds, readSave, writePicture, writeSave } from './client-files.js';
import type { BotGame } from './protocol.js';

/** A session that is open to bots. */
export interface Hosted {
  readonly session: Session;
  /** Whether bots see a run. */
  underWay: boolean;
  /** Lets a bot put another run in the place of this one, which is then under way. */
  replaceForBot(replace: () => Promise<Outcome>): Promise<object>;
}

/** The running game, as a protocol's methods may use it. */
export function handleOn(hosted: Hosted, grounds: Grounds): BotGame {
  const { session } = hosted;
  const refusalIn = (outcome: object): Optional<Refusal> => (isRefusal(outcome) ? outcome : undefined);
  return {
    get view() {
      return hosted.underWay ? session.screen.view : undefined;
    },
    act: (name, args) => session.play({ type: 'action', name, args }).then(refusalIn),
    query: (name, args) => session.query(name, args),
    newRun: (run) => hosted.replaceForBot(() => session.restart(run)).then(refusalIn),
    leave() {
      hosted.underWay = false;
    },
    save: (path) => writeSave(grounds, path, session.file()),
    async load(path) {
      const file = await readSave(path);
      return isRefusal(file) ? file : refusalIn(await hosted.replaceForBot(() => session.load(file)));
    },
    savePicture: (path, svg) => writePicture(grounds, path, svg),
  };
}
