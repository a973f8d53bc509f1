import { clearScreenDown, createInterface, cursorTo, moveCursor } from 'node:readline';
import { harmless, paint } from '../print.js';

/** Where the player's lines come from. */
export interface Input {
  lines: AsyncIterable<string>;
  /** Prints without spoiling a line that is half typed. */
  interject(print: () => void): void;
  /** Ends `lines`. */
  close(): void;
}

const PROMPT = '> ';
const LONGEST_LINE = 100_000;

/** Lines from a keyboard, with history and completion. Ctrl-C and Ctrl-D end them. */
export function typedInput(complete: (line: string) => Promise<string[]>): Input {
  const { stdin, stdout } = process;
  const reader = createInterface({
    input: stdin,
    output: stdout,
    prompt: paint('cyan', PROMPT),
    historySize: 500,
    removeHistoryDuplicates: true,
    completer(line: string, done: (error: null, result: [string[], string]) => void) {
      void complete(line).then((lines) => done(null, [lines.map(harmless), line]));
    },
  });
  // Taken at once, so that lines typed or pasted ahead wait their turn.
  const typed = reader[Symbol.asyncIterator]();
  let prompting = false;
  let open = true;
  reader.on('close', () => {
    open = false;
  });

  async function* lines(): AsyncGenerator<string> {
    for (;;) {
      if (open) {
        stdout.write('\n');
        reader.prompt(true);
      }
      prompting = true;
      const { done, value } = await typed.next();
      prompting = false;
      if (done) return;
      yield value;
    }
  }

  return {
    lines: lines(),
    interject(print) {
      if (!prompting || !open) return print();
      const { rows } = reader.getCursorPos();
      moveCursor(stdout, 0, -rows);
      cursorTo(stdout, 0);
      clearScreenDown(stdout);
      print();
      // Readline goes up as many rows as the line had before it draws it again.
      stdout.write('\n'.repeat(rows));
      reader.prompt(true);
    },
    close: () => reader.close(),
  };
}

/** Lines from a pipe or a file. Each is echoed, so that the output reads like a game that was typed. */
export function pipedInput(): Input {
  const { stdin, stdout } = process;
  let open = true;

  async function* lines(): AsyncGenerator<string> {
    try {
      for await (const line of linesIn(stdin)) {
        if (!open) return;
        if (line.trim()) stdout.write(`\n${paint('cyan', PROMPT + harmless(line))}\n`);
        yield line;
      }
    } catch (error) {
      if (open) throw error;
    }
  }

  return {
    lines: lines(),
    interject: (print) => print(),
    close() {
      open = false;
      stdin.destroy();
    },
  };
}

/** The lines of text in UTF-8, or in UTF-16 with its mark, whatever ends them. An endless line is cut short. */
export async function* linesIn(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let rest = '';
  let afterReturn = false;
  for await (const text of decoded(chunks)) {
    if (text === '') continue;
    const lines = (rest + (afterReturn ? text.replace(/^\n/, '') : text)).split(/\r\n?|\n/);
    afterReturn = text.endsWith('\r');
    rest = lines.pop()?.slice(0, LONGEST_LINE) ?? '';
    yield* lines;
  }
  if (rest) yield rest;
}

async function* decoded(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of chunks) {
    // No text in UTF-8 starts with either of these bytes.
    decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : chunk[0] === 0xfe ? 'utf-16be' : 'utf-8');
    yield decoder.decode(chunk, { stream: true });
  }
  yield decoder?.decode() ?? '';
}
