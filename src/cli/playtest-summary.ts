import { type Balance, isOwn } from '../bots/playtest/report/balance.js';
import {
  culpritOf,
  FAULT_NAMES,
  headlineOf,
  intervalText,
  signed,
  tally,
  VERDICTS,
  whole,
  winsText,
} from '../bots/playtest/report/wording.js';
import type { Progress, Report, ReportedFault } from '../bots/playtest/types.js';
import { placeOf } from '../kernel/problem.js';
import { formatProblem, harmless, paint } from './print.js';

/** How many lines of a list the terminal shows. The page and `--json` have them all. */
const MOST_LINES = 15;

/** Prints what a playtest found. `page` is where its HTML file has been written. */
export function printReport(report: Report<Balance>, page?: string): void {
  process.stdout.write(summaryOf(report, page));
}

export function summaryOf(report: Report<Balance>, page?: string): string {
  const { game, seed, mods, runs, won, actions, seconds, faults, warnings, pieces, silent, balance } = report;
  const clean = faults.length === 0 && balance.every(({ verdict }) => verdict !== 'overpowered');
  const paragraphs = [
    [
      paint('bold', harmless(`${game.name} with ${tally(mods.length, 'mod')}, seed ${seed}`)),
      `${tally(runs, 'run')} (${whole(won)} won) and ${tally(actions, 'action')} in ${seconds.toFixed(1)} s`,
    ],
    warnings.map((warning) => formatProblem(warning)),
    ...faults.map(faultLines),
    listed(
      'Left out of later runs, so that their faults would not hide others',
      mods.filter(({ benched }) => benched).map(({ id }) => harmless(id)),
    ),
    listed(
      'Pieces that were never put into play',
      pieces.filter(({ runs }) => runs === 0).map(({ kind, id }) => harmless(`${id} (${kind})`)),
    ),
    listed(
      'Hooks that never fired',
      silent.map(({ mod, name }) => harmless(`${mod}: ${name}`)),
    ),
    listed('Balance, on the same seeds with and without each piece', balanceLines(balance)),
    [paint(clean ? 'green' : 'red', `${headlineOf(report)}.`), ...(page ? [`Report: ${harmless(page)}`] : [])],
  ];
  return `${paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`;
}

/** What stands beside the progress bar. */
export function progressText({ stage, done, total, faults }: Progress): string {
  return `${stage}: ${whole(done)} of ${tally(total, 'run')}${faults > 0 ? `, ${tally(faults, 'fault')}` : ''}`;
}

function faultLines(fault: ReportedFault): string[] {
  const { kind, message, fix, replay, command, moves, times } = fault;
  const often = kind === 'load' ? '' : paint('dim', ` (in ${tally(times, 'run')})`);
  const details = {
    At: placeOf(fault),
    Fix: fix,
    Replay: replay && `${replay} (${tally(moves, 'move')})`,
    Repeat: command,
  };
  return [
    `${paint('red', `${FAULT_NAMES[kind]}:`)} ${paint('bold', harmless(culpritOf(fault)))}${often}`,
    `  ${harmless(message)}`,
    ...Object.entries(details).flatMap(([label, text]) =>
      text ? `  ${paint('dim', `${label}:`.padEnd(7))} ${harmless(text)}` : [],
    ),
  ];
}

function balanceLines(balance: Balance[]): string[] {
  const modded = balance.filter((piece) => !isOwn(piece));
  if (modded.length === 0) return [];
  const isStrong = ({ verdict }: Balance): number => Number(verdict === 'overpowered');
  const rows = [
    ['piece', 'change', '95% interval', 'wins', ''],
    ...modded
      .sort((a, b) => isStrong(b) - isStrong(a) || clarityOf(b) - clarityOf(a))
      .map((piece) => [
        harmless(piece.id),
        signed(piece.difference),
        intervalText(piece),
        winsText(piece),
        isStrong(piece) ? paint('red', `overpowered (limit ${signed(piece.limit)})`) : VERDICTS[piece.verdict],
      ]),
  ];
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = [0, 1, 2, 3].map(widthOf);
  return rows.map((row) =>
    row
      .map((cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

/** How far the interval lies from zero, so that a list that is cut short keeps what matters. */
function clarityOf({ interval }: Balance): number {
  return interval ? Math.max(0, interval.low, -interval.high) : 0;
}

function listed(title: string, lines: string[]): string[] {
  if (lines.length === 0) return [];
  const rest = lines.length > MOST_LINES ? [paint('dim', `and ${whole(lines.length - MOST_LINES)} more`)] : [];
  return [paint('bold', title), ...[...lines.slice(0, MOST_LINES), ...rest].map((line) => `  ${line}`)];
}
