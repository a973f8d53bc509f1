import type { TerminalGame, TerminalText } from '../../bots/terminal-game.js';
import { own } from '../../kernel/data.js';
import { isRefusal } from '../../kernel/declarations.js';
import type { Cue } from '../../kernel/stage.js';
import type { WindowView } from '../../kernel/windows.js';
import type { PageRequest } from '../../server/protocol.js';
import type { Subject } from '../../server/tabs.js';
import { COMMANDS, type Desk } from './commands.js';
import { type Form, formOf } from './windows.js';

const NUMBERED = /^(\/?)(\d+)(?:\s+(.*))?$/;

/** Takes the player's lines to the game, to mods' windows or to a command, and prints what comes of them. */
export class Conversation implements Desk {
  readonly print: Desk['print'];
  readonly #game: TerminalGame;
  readonly #subject: Subject;
  #untold: Cue[] = [];
  /** What each window last read like, by its id. */
  #windows = new Map<string, string>();
  #waiting = false;

  constructor(game: TerminalGame, subject: Subject, print: Desk['print']) {
    this.#game = game;
    this.#subject = subject;
    this.print = print;
  }

  get state(): Desk['state'] {
    return this.#subject.hello();
  }

  get dialog(): WindowView | undefined {
    return this.state.screen.windows.findLast(({ place }) => place !== 'panel');
  }

  async hear(typed: string): Promise<'quit' | undefined> {
    const line = typed.trim();
    if (/^\/?quit$/i.test(line)) return 'quit';
    if (line === '' || (await this.#answerWindow(line))) return undefined;
    if (line.startsWith('/')) {
      const [, name = '', rest = ''] = /^\/(\S*)\s*(.*)/s.exec(line) ?? [];
      const command = own(COMMANDS, name.toLowerCase() || 'help');
      await (command ? command.run(this, rest) : this.ask({ type: 'command', line }));
      return undefined;
    }
    await this.ask({ ...this.#game.read(line, this.state.screen.view), type: 'action' });
    return undefined;
  }

  async complete(line: string): Promise<string[]> {
    if (!line.startsWith('/')) return this.#game.complete?.(line, this.state.screen.view) ?? [];
    const ours = Object.entries(COMMANDS).flatMap(([name, { suggest }]) =>
      line.includes(' ') ? (suggest?.(this) ?? []).map((word) => `/${name} ${word} `) : `/${name} `,
    );
    const reply = await this.#subject.answer({ type: 'complete', line: line.slice(1) });
    const theirs = isRefusal(reply) ? [] : (reply.completions ?? []).map((completion) => `/${completion.line}`);
    return [...new Set([...ours, ...theirs])].filter((whole) => whole.startsWith(line));
  }

  async ask(request: PageRequest): Promise<boolean> {
    this.#waiting = true;
    const reply = await this.#subject.answer(request);
    this.#waiting = false;
    if (isRefusal(reply)) this.print([{ text: reply.message, tone: 'warning' }]);
    else if (reply.text) this.print([{ text: reply.text }]);
    else if (request.type === 'undo' || request.type === 'newRun') {
      this.print([{ text: request.type === 'undo' ? 'Undone.' : 'A new run begins.', tone: 'muted' }]);
      this.open();
    }
    this.changed();
    return !isRefusal(reply);
  }

  showWindows(): void {
    this.#windows.clear();
    this.changed();
    if (this.#windows.size === 0) this.print([{ text: 'No mod shows a panel.', tone: 'muted' }]);
  }

  /** Prints where the run stands. */
  open(): void {
    this.#untold = [];
    this.print(this.#game.opening(this.state.screen.view));
    this.changed();
  }

  /** Prints the cues, and what is new in mods' windows. A window is shown only as a request leaves it. */
  changed(cues: readonly Cue[] = []): void {
    this.#untold = this.#untold.concat(cues);
    if (this.#waiting) return;
    const windows = [...this.#panels().texts, ...this.#dialogTexts()];
    const fresh = windows.filter(([id, texts]) => this.#windows.get(id) !== JSON.stringify(texts));
    const told = this.#untold.splice(0).flatMap((cue) => this.#game.tell(cue));
    const texts = [...told, ...fresh.flatMap(([, texts]) => texts)];
    this.#windows = new Map(windows.map(([id, texts]) => [id, JSON.stringify(texts)]));
    if (texts.length > 0) this.print(texts);
  }

  /** False when the line is not meant for a window. A bare number is the game's while no dialog is open. */
  async #answerWindow(line: string): Promise<boolean> {
    const { dialog } = this;
    if (dialog?.place === 'target' && !line.startsWith('/')) {
      await this.ask({ type: 'answer', window: dialog.id, value: line });
      return true;
    }
    const [, slash, number, value = ''] = NUMBERED.exec(line) ?? [];
    const form = slash ? this.#panels() : dialog && formOf([dialog], '');
    if (!number || !form) return false;
    const answer = form.answer(Number(number), value);
    if (answer) await this.ask({ type: 'answer', ...answer });
    else this.print([{ text: `Nothing has the number ${number}. /panels shows what is open.`, tone: 'warning' }]);
    return true;
  }

  #panels(): Form {
    const panels = this.state.screen.windows.filter(({ place }) => place === 'panel');
    return formOf(panels, '/');
  }

  #dialogTexts(): [string, TerminalText[]][] {
    const { dialog } = this;
    if (!dialog) return [];
    const how = dialog.place === 'target' ? `the id of the ${dialog.kind}` : 'a number, with a value if it takes one';
    const hint: TerminalText = { text: `  Type ${how}, or /close.`, tone: 'muted' };
    return [...formOf([dialog], '').texts].map(([id, texts]) => [id, [...texts, hint]]);
  }
}
