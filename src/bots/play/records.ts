import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { mistake } from '../../kernel/problem.js';
import { writeRunFile } from '../../runtime/node/saves.js';
import type { RunFile } from '../../runtime/run-file.js';
import { causeOf, codeOf } from '../../store/disk.js';
import type { PlayedRun } from './player.js';

const LOG_FORMAT = { format: 'modloom-bot-log', version: 1 };

/** Writes a run's log and its replay, under names that no earlier run in the folder has, and gives their paths. */
export async function keepRecords(
  folder: string,
  { seed, outcome, moves, problems, entries }: PlayedRun,
  file: RunFile,
): Promise<{ log: string; replay: string }> {
  const lines = [
    { ...LOG_FORMAT, game: file.game, mods: file.mods, seed },
    ...entries.map((entry, index) => ({ move: index + 1, ...entry })),
    { outcome, moves, problems },
  ];
  const text = lines.map((line) => `${JSON.stringify(line)}\n`).join('');
  const name = `run-${seed.replace(/[^\w-]/g, '_').slice(0, 64)}`;
  try {
    await mkdir(folder, { recursive: true });
    for (let copy = 1; ; copy++) {
      const stem = join(folder, copy === 1 ? name : `${name}.${copy}`);
      const paths = { log: `${stem}.log.jsonl`, replay: `${stem}.replay.json` };
      if (!(await created(paths.log, text))) continue;
      await writeRunFile(paths.replay, file);
      return paths;
    }
  } catch (error) {
    const message = `Nothing can be written in ${folder}: ${causeOf(error)}.`;
    throw mistake('cannot-write', message, 'Give --out another folder.');
  }
}

async function created(path: string, text: string): Promise<boolean> {
  try {
    await writeFile(path, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}
