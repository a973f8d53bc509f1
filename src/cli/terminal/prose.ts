import type { TerminalText } from '../../bots/terminal-game.js';
import { harmless, paint } from '../print.js';

/** Longer lines are hard to read, however wide the window. */
const WIDEST = 100;
const STYLES = {
  normal: undefined,
  heading: 'bold',
  muted: 'dim',
  accent: 'cyan',
  good: 'green',
  warning: 'yellow',
  danger: 'red',
} as const;

/** Prints paragraphs: wrapped and coloured on a terminal, and as they are into a pipe. */
export function printTexts(texts: readonly TerminalText[], stream: NodeJS.WriteStream = process.stdout): void {
  const width = stream.isTTY ? Math.min(stream.columns || WIDEST, WIDEST) : Infinity;
  const lines = texts.flatMap(({ text, tone = 'normal' }) => {
    const style = STYLES[tone];
    const wrapped = text.split(/\r?\n/).flatMap((line) => wrap(harmless(line), width));
    return wrapped.map((line) => `${style && line ? paint(style, line, stream) : line}\n`);
  });
  stream.write(lines.join(''));
}

/** Breaks a line at spaces, and keeps its indent. A word that is too long stays whole, since it may be a path. */
export function wrap(line: string, width: number): string[] {
  if (line.length <= width) return [line];
  const indent = ' '.repeat(Math.min(line.length - line.trimStart().length, width / 2));
  const lines: string[] = [];
  let filling = indent;
  for (const word of line.match(/\S+\s*/g) ?? []) {
    if (filling !== indent && filling.length + word.trimEnd().length > width) {
      lines.push(filling.trimEnd());
      filling = indent;
    }
    filling += word;
  }
  return [...lines, filling.trimEnd()];
}
