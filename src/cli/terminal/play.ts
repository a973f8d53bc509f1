import { loadHost } from '../../bots/host.js';
import type { GameFolder } from '../../runtime/node/games.js';
import { closable } from '../../server/endings.js';
import type { Journal } from '../../server/herald.js';
import { gatherFixtures, type LocalOptions, type Onlooker } from '../../server/local-fixtures.js';
import { dataFolderOf } from '../../store/data-folder.js';
import { TerminalJournal } from '../journal.js';
import { printProblems } from '../print.js';
import { modsRow, offerMissingMods } from '../serving.js';
import { Conversation } from './conversation.js';
import { type Input, pipedInput, typedInput } from './input.js';
import { printTexts } from './prose.js';

type Options = Pick<LocalOptions, 'mods' | 'save' | 'seed'> & { data?: string };

/** `modloom play --terminal`: plays line after line until the input ends, and saves. Returns the exit status. */
export async function playInTerminal(name: string, game: GameFolder, options: Options): Promise<number> {
  const { terminal } = await loadHost(game);
  if (!terminal) {
    const message = `${game.name} cannot be played in a terminal.`;
    const fix = 'Leave --terminal out to play it in the browser.';
    printProblems([{ code: 'no-terminal', severity: 'error', message, fix }]);
    return 2;
  }
  let input: Input | undefined;
  let conversation: Conversation | undefined;
  const interject = (print: () => void): void => (input ? input.interject(print) : print());
  const data = dataFolderOf(game.id, options.data);
  const logbook = new TerminalJournal(data.log);
  const journal: Journal = {
    log: (entry) => interject(() => logbook.log(entry)),
    problem: (problem) => interject(() => logbook.problem(problem)),
  };
  // The journal has told all logs and notices already.
  const onlooker: Onlooker = {
    tell: (message) => message.type === 'screen' && conversation?.changed(message.cues),
    log() {},
    notify() {},
  };

  const { served, folder, saveFile, close } = await closable(async (atEnd) => {
    atEnd(() => logbook.flush());
    const local = await gatherFixtures({ ...options, game, data, journal }, onlooker, atEnd);
    const served = await local.start();
    local.tell(served);
    return { ...local, served };
  });
  try {
    offerMissingMods(name, { served, saveFile }, options);
    const { screen, catalogue } = served.hello();
    const [, , mods] = modsRow(folder, catalogue);
    printTexts([
      { text: game.name, tone: 'heading' },
      { text: `${served.continued ? 'Continued' : 'New'} run, seed ${screen.seed}`, tone: 'muted' },
      { text: `Mods: ${folder} (${mods})`, tone: 'muted' },
      { text: 'Type /help for mods and settings, and quit to save and leave.\n', tone: 'muted' },
    ]);
    const talk = new Conversation(terminal, served, (texts) => interject(() => printTexts(texts)));
    conversation = talk;
    talk.open();
    input = process.stdin.isTTY && process.stdout.isTTY ? typedInput((line) => talk.complete(line)) : pipedInput();
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, input.close);
    for await (const line of input.lines) if ((await talk.hear(line)) === 'quit') break;
  } finally {
    input?.close();
    await close();
  }
  if (!logbook.unwritable) printTexts([{ text: `\nThe run is saved in ${saveFile}`, tone: 'muted' }]);
  return 0;
}
