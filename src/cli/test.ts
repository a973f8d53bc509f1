import { existsSync, readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { refreshEditorFiles } from '../author/editor-files.js';
import type { Place } from '../author/places.js';
import { type FileResult, findTests, type RunOptions, runTests, type TestResult } from '../author/tests/run.js';
import { counted } from '../kernel/counted.js';
import { mistake, type Problem, ProblemError, placeOf } from '../kernel/problem.js';
import { findProject, type Project } from '../testing/project.js';
import { formatProblem, harmless, paint, printJson, printProblems } from './print.js';

export interface TestOptions extends RunOptions {
  game?: string;
  json?: boolean;
}

const MARKS = { passed: paint('green', '✓'), failed: paint('red', '✗'), skipped: paint('yellow', '-') };
const PLACES_SHOWN = 6;

/** `modloom test`. Returns 0 when tests ran and none failed, 1 when one failed, and 2 when none could be run. */
export async function test(path: string, options: TestOptions): Promise<number> {
  const files: FileResult[] = [];
  let problems: Problem[] = [];
  try {
    for (const [file, project] of await testsAt(path, options.game)) {
      refreshEditorFiles(project);
      const result = await runTests(file, project, options);
      files.push(result);
      if (!options.json && result.tests.length > 0) process.stdout.write(`${linesOfFile(result).join('\n')}\n\n`);
    }
    if (files.every(({ tests }) => tests.length === 0)) throw noTests(path, files.length, options.filter);
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    problems = error.problems;
  }

  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const { status } of files.flatMap(({ tests }) => tests)) counts[status]++;
  const status = problems.length > 0 ? 2 : Math.min(counts.failed, 1);
  const summary = Object.entries(counts).flatMap(([name, count]) => (count > 0 ? [`${count} ${name}`] : []));
  if (options.json) printJson({ ok: status === 0, ...counts, files, problems });
  else if (problems.length > 0) printProblems(problems);
  else process.stdout.write(`${paint(status === 0 ? 'green' : 'red', summary.join(', '))}\n`);
  return status;
}

async function testsAt(path: string, game: string | undefined): Promise<[file: string, Project][]> {
  if (!existsSync(path)) {
    const fix = 'Give the folder of a mod or a game, or a test file.';
    throw mistake('no-such-path', `There is no "${path}".`, fix);
  }
  return Promise.all(findTests(resolve(path)).map(async (file) => [file, await findProject(file, game)]));
}

function noTests(path: string, files: number, filter: string | undefined): ProblemError {
  const [message, fix] =
    files > 0 && filter
      ? [`No test in ${counted(files, 'file')} has "${filter}" in its name.`, 'Change --filter, or leave it out.']
      : [`No tests were found in "${resolve(path)}".`, 'Write them with node:test, in files named *.test.ts.'];
  return mistake('no-tests', message, fix);
}

function linesOfFile({ file, tests, output }: FileResult): string[] {
  const printed = output ? output.trimEnd().split(/\r?\n/) : [];
  return [
    paint('bold', harmless(relative('.', file))),
    ...tests.flatMap((result) => [
      `  ${MARKS[result.status]} ${harmless(result.name)}`,
      ...linesOfFailure(result).map((line) => `      ${line}`.trimEnd()),
    ]),
    ...printed.map((line) => paint('dim', `  │ ${harmless(line)}`)),
  ];
}

function linesOfFailure({ message, places = [], problems }: TestResult): string[] {
  if (problems) return problems.flatMap((problem) => formatProblem(problem).split('\n'));
  // The last is the test's own line.
  const shown = places.filter((_, index) => index < PLACES_SHOWN - 1 || index === places.length - 1);
  return [...(message?.split('\n').map(harmless) ?? []), ...shown.map(lineOfPlace)];
}

function lineOfPlace(place: Place): string {
  const source = existsSync(place.file) ? readFileSync(place.file, 'utf8').split('\n')[place.line - 1] : '';
  const at = placeOf({ ...place, file: relative('.', place.file) });
  return `at ${harmless(at ?? '')}  ${paint('dim', harmless(source?.trim().slice(0, 100) ?? ''))}`;
}
