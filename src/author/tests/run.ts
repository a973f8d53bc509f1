import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { escapeRegExp } from 'es-toolkit';
import { type Problem, ProblemError } from '../../kernel/problem.js';
import { PACKAGE_ROOT } from '../../loader/node/package-root.js';
import type { Project } from '../../testing/project.js';
import type { Script } from '../../testing/scripts.js';
import { type Place, placesIn } from '../places.js';
import { compileTest } from './compile.js';
import { type Message, PIPE, type Status } from './messages.js';

export interface TestResult {
  name: string;
  status: Status;
  message?: string | undefined;
  /** Where it failed, innermost first. */
  places?: Place[];
  /** Why a mod, the game or the test could not be loaded. */
  problems?: Problem[] | undefined;
}

export interface FileResult {
  file: string;
  tests: TestResult[];
  /** What its tests printed. */
  output: string;
}

export interface RunOptions {
  /** Only the tests whose name holds this, in any letter case. */
  filter?: string | undefined;
  /** Seconds for each test. */
  timeout: number;
}

const TEST_FILE = /\.test\.(tsx?|m?js|mts)$/i;
const BUILT = join(PACKAGE_ROOT, 'dist', 'src', 'author', 'tests');
const OUTPUT_LIMIT = 100_000;

/** The test files at or under a path. */
export function findTests(path: string): string[] {
  if (!statSync(path).isDirectory()) return TEST_FILE.test(path) ? [path] : [];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => !/^(\.|node_modules$)/.test(entry.name) && !entry.isSymbolicLink())
    .map(({ name }) => join(path, name))
    .sort()
    .flatMap(findTests);
}

/** Runs one file of a project's tests, in a process of its own. */
export async function runTests(file: string, project: Project, options: RunOptions): Promise<FileResult> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'modloom-test-')));
  try {
    const script = await compileTest(file, join(folder, 'test.mjs'), project.game);
    return { file, ...(await watchOver(script, project, options)) };
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    const { message, problems } = error;
    return { file, tests: [{ name: 'loading the file', status: 'failed', message, problems }], output: '' };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function watchOver(
  script: Script,
  { path, game }: Project,
  { filter, timeout }: RunOptions,
): Promise<Omit<FileResult, 'file'>> {
  const flags = [
    `--test-reporter=${pathToFileURL(join(BUILT, 'reporter.js'))}`,
    ...(filter ? [`--test-name-pattern=/${escapeRegExp(filter)}/i`] : []),
  ];
  const child = spawn(process.execPath, [...flags, join(BUILT, 'child.js'), script.url, String(timeout * 1000)], {
    cwd: path,
    env: { ...process.env, MODLOOM_TEST_GAME: game?.folder, NODE_TEST_CONTEXT: undefined },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text: string) => {
      output += text.slice(0, OUTPUT_LIMIT - output.length);
    });
  }

  const scripts = new Map([[script.url, script]]);
  const tests: TestResult[] = [];
  let running = 'loading the file';
  let finished = false;
  createInterface(child.stdio[PIPE] as Readable).on('line', (line) => {
    const heard: Message = JSON.parse(line);
    if (heard.type === 'script') scripts.set(heard.script.url, heard.script);
    else if (heard.type === 'began') running = heard.name;
    else if (heard.type === 'ended') {
      const { type: _, stack, ...result } = heard;
      tests.push({ ...result, ...(stack && { places: placesIn(stack, scripts) }) });
    } else if (heard.type === 'stuck') {
      const message = `It was stopped after ${timeout} s, and no later test of this file was run. Is there an endless loop, or a timer left running? If it is only slow, raise --timeout.`;
      tests.push({ name: running, status: 'failed', message, places: placesIn(heard.stack, scripts) });
    }
    finished ||= heard.type === 'stuck' || heard.type === 'done';
  });
  const [code, signal] = await once(child, 'close');
  const explained = tests.some(({ status }) => status === 'failed');
  if (!explained && (code !== 0 || (!finished && tests.length > 0))) {
    tests.push({ name: running, status: 'failed', message: `The tests' process ended with ${signal ?? code}.` });
  }
  return { tests, output };
}
