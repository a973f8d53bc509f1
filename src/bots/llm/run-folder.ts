import { appendFileSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { mistake } from '../../kernel/problem.js';
import { parseJson } from '../../loader/index.js';
import { replaceFileSync } from '../../runtime/node/replace-file.js';
import { causeOf, readTextFile } from '../../store/disk.js';
import type { Outcome } from './endpoint.js';
import { MOST_FAILURES, type Run, statsOf, totalOf } from './run.js';
import type { Censor } from './secrets.js';
import { vendorAndName } from './tasks.js';

/** The version of the layout and of every file in it. */
const FORMAT = 'v1.0.0';
const LONGEST_NAME = 64;
const batchShape = z.looseObject({ best_ante: z.number(), best_round: z.number(), runs_completed: z.number() });

/** The records of one run. Its methods throw a `ProblemError` when the disk refuses. */
export class RunFolder {
  readonly path: string;
  /** The newest screenshot. */
  picture: string | undefined;
  /** From the root, with forward slashes, as pages ask for it. */
  readonly route: string;
  #requests = 0;

  constructor(
    private readonly root: string,
    readonly run: Run,
    private readonly censor: Censor,
  ) {
    const { model, strategy, deck, stake, seed } = run.task;
    const { vendor, name } = vendorAndName(model);
    const routeAt = (time: number): string =>
      [FORMAT, strategy.name, vendor, name, [stamp(time), deck, stake, seed].join('_')].map(safeName).join('/');
    let time = Date.now();
    while (existsSync(join(root, routeAt(time)))) time++;
    this.route = routeAt(time);
    this.path = join(root, this.route);
    writing(this.path, () => mkdirSync(join(this.path, 'screenshots'), { recursive: true }));
    this.#write(this.path, 'task.json', { model: { vendor, name }, seed, deck, stake, strategy: strategy.name });
    this.#write(this.path, 'strategy.json', strategy.manifest);
    for (const file of ['requests.jsonl', 'responses.jsonl', 'gamestates.jsonl']) this.#append(file, '');
    this.pointLatest();
  }

  /** Records a request in the form of OpenAI's Batch API, and gives its id. */
  request(body: object): string {
    const id = `request-${String(++this.#requests).padStart(5, '0')}`;
    this.#line('requests.jsonl', { custom_id: id, method: 'POST', url: '/v1/chat/completions', body });
    return id;
  }

  /** The two ids are the times of the answer and of the request, in milliseconds. */
  response(id: string, outcome: Outcome): void {
    this.#line('responses.jsonl', {
      id: String(Date.now()),
      custom_id: id,
      response: 'body' in outcome ? { request_id: String(outcome.sentAt), status_code: 200, body: outcome.body } : null,
      error: 'error' in outcome ? outcome.error : null,
    });
  }

  gamestate(state: unknown): void {
    this.#line('gamestates.jsonl', state);
  }

  log(line: string): void {
    this.#append('run.log', `${new Date().toISOString()} ${this.censor(line).replace(/\p{Cc}+/gu, ' ')}\n`);
  }

  /** Tells overlays that this is the run to follow, and how it stands. */
  pointLatest(): void {
    this.#write(this.root, 'latest.json', {
      task: `${this.route}/task.json`,
      responses: `${this.route}/responses.jsonl`,
      requests: `${this.route}/requests.jsonl`,
      gamestates: `${this.route}/gamestates.jsonl`,
      consecutive_failures: this.run.failures,
      max_failures: MOST_FAILURES,
      finish_reason: this.run.ending ?? null,
    });
  }

  /** Writes the statistics, and the summaries of the last and the best run. */
  finish(): void {
    const { run } = this;
    const { task, ante, round } = run;
    const { vendor, name: model } = vendorAndName(task.model);
    const spent = { tokens: totalOf(run, 'tokensIn', 'tokensOut'), cost: totalOf(run, 'cost') };
    const { seed, deck, stake } = task;
    const summary = { vendor, model, seed, deck, stake, ante, round, ...spent, finish_reason: run.ending };
    this.#write(this.path, 'stats.json', statsOf(run));
    this.#write(this.root, 'previous.json', summary);

    const earlier = parseJson(readTextFile(join(this.root, 'batch.json'), 2 ** 20).text ?? '{}', 'batch.json');
    const batch = earlier.ok ? batchShape.safeParse(earlier.value).data : undefined;
    const better = !batch || (ante - batch.best_ante || round - batch.best_round) > 0;
    const best = better
      ? Object.fromEntries(Object.entries(summary).map(([key, value]) => [`best_${key}`, value]))
      : batch;
    this.#write(this.root, 'batch.json', { ...best, runs_completed: (batch?.runs_completed ?? 0) + 1 });
    this.pointLatest();
  }

  #line(name: string, value: unknown): void {
    this.#append(name, `${JSON.stringify(this.censor(value))}\n`);
  }

  #append(name: string, text: string): void {
    writing(this.path, () => appendFileSync(join(this.path, name), text));
  }

  #write(folder: string, name: string, value: unknown): void {
    const text = `${JSON.stringify(this.censor(value), null, 2)}\n`;
    writing(folder, () => replaceFileSync(join(folder, name), text, { durable: false }));
  }
}

/** One visible name that every system accepts. */
function safeName(text: string): string {
  const name = text.slice(0, LONGEST_NAME).replace(/[^\w.+@-]|^\.|\.$/g, '_');
  return name === '' || /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name;
}

/** Local time, as 20260131_235959_999. */
function stamp(time: number): string {
  const local = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return local.toISOString().replace(/[-:Z]/g, '').replace(/[T.]/g, '_');
}

function writing(folder: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    const fix = 'Run the command in a folder that you can write to.';
    throw mistake('runs-unwritable', `The run cannot be recorded: ${causeOf(error)}.`, { file: folder, fix });
  }
}
