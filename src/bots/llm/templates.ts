import { createRequire } from 'node:module';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import type { Environment } from 'minijinja-js';
import { mistake } from '../../kernel/problem.js';
import { codeOf } from '../../store/disk.js';
import { inPythonsWays } from './dialect.js';
import { pythonFilters } from './python.js';

const MOST_STEPS = 2_000_000;
const MOST_SECONDS = 10;
const LONGEST_PROMPT = 4_000_000;
const LONGEST_CAUSE = 300;

/** Renders one template by its name. Throws a `ProblemError` with the file and line when that fails. */
export type Render = (name: string, context: object) => string;

let engine: typeof Environment | undefined;

/**
 * Compiles Jinja templates, which may include each other. The engine is WebAssembly that is handed these texts and
 * copies of plain data, so a template has no files and no JavaScript to reach.
 */
export function compileTemplates(folder: string, sources: Record<string, string>): Render {
  const within = <T>(name: string, work: (environment: Environment) => T): T => {
    engine ??= freshEngine();
    const environment = new engine();
    try {
      // Steps do not bound the time: a single one may sort a huge list.
      const result: T = runInNewContext('work()', { work: () => work(environment) }, { timeout: MOST_SECONDS * 1000 });
      environment.free();
      return result;
    } catch (error) {
      engine = undefined;
      throw failure(folder, name, error);
    }
  };
  const rewritten = Object.entries(sources).map(([name, source]) => {
    within(name, (environment) => environment.addTemplate(name, source));
    return [name, inPythonsWays(source)] as const;
  });
  return (name, context) =>
    within(name, (environment) => {
      environment.enablePyCompat();
      environment.fuel = MOST_STEPS;
      for (const [filter, run] of Object.entries(pythonFilters(context))) environment.addFilter(filter, run);
      for (const template of rewritten) environment.addTemplate(...template);
      const prompt = environment.renderTemplate(name, context);
      if (prompt.length > LONGEST_PROMPT) throw new Error(`it makes more than ${LONGEST_PROMPT} characters`);
      return prompt;
    });
}

/** An engine that was stopped midway or ran out of memory cannot be trusted again, and each load makes a new one. */
function freshEngine(): typeof Environment {
  const require = createRequire(import.meta.url);
  delete require.cache[require.resolve('minijinja-js')];
  return require('minijinja-js').Environment;
}

function failure(folder: string, name: string, error: unknown): Error {
  const [said = ''] = (error instanceof Error ? error.message : String(error)).split('\n');
  // The engine's message ends with the place, and may quote any amount of the template before that.
  const at = said.lastIndexOf(' (in ');
  const [, file = name, line] = (at >= 0 && /^ \(in (.+):(\d+)\)$/.exec(said.slice(at))) || [];
  const reason = reasonOf(error, line ? said.slice(0, at) : said);
  const place = { file: join(folder, file), ...(line && { line: Number(line) }) };
  return mistake('bad-template', `The template ${file} cannot be used: ${reason}.`, place);
}

function reasonOf(error: unknown, cause: string): string {
  if (codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return `it takes more than ${MOST_SECONDS} seconds`;
  if (cause.includes('out of fuel')) return `it takes more than ${MOST_STEPS} steps`;
  return cause === 'unreachable' ? 'it is too much for the engine' : cause.slice(0, LONGEST_CAUSE);
}
