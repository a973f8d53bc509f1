import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type Context, Hono } from 'hono';
import { html } from 'hono/html';
import { type Call, ENDINGS, MOST_FAILURES, type Run, totalOf } from './run.js';
import type { RunFolder } from './run-folder.js';
import type { Censor } from './secrets.js';
import { SCRIPT, STYLE } from './view-assets.js';

const POLICY = "default-src 'self'; base-uri 'none'; frame-ancestors 'self'";
const SHOWN_CALLS = 30;
const SHOWN_RUNS = 50;
const LONGEST_TEXT = 2000;
const SUMMARIES = ['latest.json', 'previous.json', 'batch.json'];
const RECORD = /^(.+?)\/(\w+\.jsonl?|screenshots\/[\w-]+\.png)$/;

type Markup = ReturnType<typeof html>;

/** The runs of one command. `folders` grows as they start. */
export interface Watched {
  root: string;
  folders: readonly RunFolder[];
  total: number;
  censor: Censor;
}

/** Serves the live pages, and under `/runs/` the records of these runs and no other file. */
export function viewsOf(watched: Watched): (request: Request) => Response | Promise<Response> {
  const app = new Hono();
  app.use(async (context, next) => {
    context.header('Content-Security-Policy', POLICY);
    context.header('Cache-Control', 'no-store');
    await next();
  });
  app.get('/', (context) => context.redirect('/views/task.html'));
  app.get('/favicon.ico', (context) => context.body(null, 204));
  app.get('/views/task.html', (context) => context.html(page('Runs', runsIn(watched))));
  app.get('/views/responses.html', (context) => context.html(page('Responses', responsesIn(watched))));
  app.get('/views/live.js', (context) => context.body(SCRIPT, 200, { 'Content-Type': 'text/javascript' }));
  app.get('/views/style.css', (context) => context.body(STYLE, 200, { 'Content-Type': 'text/css' }));
  app.get('/runs/:path{.+}', (context) => record(context, context.req.param('path'), watched));
  return (request) => app.fetch(request);
}

async function record(context: Context, path: string, { root, folders }: Watched): Promise<Response> {
  const route = RECORD.exec(path)?.[1];
  const ours = SUMMARIES.includes(path) || folders.some((folder) => folder.route === route);
  const bytes = ours && (await readFile(join(root, path)).catch(() => undefined));
  if (!bytes) return context.notFound();
  const type = path.endsWith('.png') ? 'image/png' : 'text/plain; charset=utf-8';
  return context.body(new Uint8Array(bytes), 200, { 'Content-Type': type });
}

function page(title: string, content: Markup): Markup {
  const link = (name: string, file: string): Markup =>
    html`<a href="${file}" aria-current="${name === title ? 'page' : 'false'}">${name}</a>`;
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · modloom llm</title>
<link rel="stylesheet" href="style.css">
<script type="module" src="live.js"></script>
<header>
  <h1>modloom llm</h1>
  <nav>${link('Runs', 'task.html')}${link('Responses', 'responses.html')}</nav>
  <p role="status">Live</p>
</header>
<main>${content}</main>
</html>`;
}

/** The runs in play, or the last one when none is. */
function inPlay(folders: readonly RunFolder[]): RunFolder[] {
  const playing = folders.filter(({ run }) => !run.ending);
  return playing.length > 0 ? playing : folders.slice(-1);
}

function runsIn({ folders, total }: Watched): Markup {
  const done = folders.map(({ run }) => run).filter(({ ending }) => ending);
  const won = done.filter(({ ending }) => ending === 'won').length;
  const rows = done
    .slice(-SHOWN_RUNS)
    .reverse()
    .map(
      (run) =>
        html`<tr><td>${run.task.model}<td>${setting(run)}<td>${badge(run)}<td>${run.ante}<td>${run.round}<td>${tokens(run)}<td>${cost(run)}`,
    );
  const table = html`<div class="card scrolls" tabindex="0"><table>
    <tr><th>Model<th>Run<th>Result<th>Ante<th>Round<th>Tokens<th>Cost</tr>${rows}</table></div>`;
  return html`<p class="tally">${done.length} of ${total} finished, ${won} won
      <progress aria-label="Finished runs" value="${done.length}" max="${total}"></progress></p>
    <div class="columns">${inPlay(folders).map(runCard)}</div>${done.length > 0 && table}`;
}

function runCard({ run, route, picture }: RunFolder): Markup {
  const figures = {
    Ante: run.ante,
    Round: run.round,
    Calls: run.calls.length,
    Tokens: tokens(run),
    Cost: cost(run),
    Failures: `${run.failures} of ${MOST_FAILURES}`,
  };
  return html`<section class="card">${heading(run)}
    <dl>${Object.entries(figures).map(([name, value]) => html`<div><dt>${name}<dd>${value}</div>`)}</dl>
    ${picture && html`<img alt="The game at the latest decision" src="/runs/${route}/screenshots/${basename(picture)}">`}
  </section>`;
}

function responsesIn({ folders, censor }: Watched): Markup {
  const shown = (text: string): string => censor(text).slice(0, LONGEST_TEXT);
  const item = ({ result, move, fault, tokensIn, tokensOut, ms }: Call, number: number): Markup => html`
    <li class="${result}">
      <p class="call"><span><b>${shown(move?.method ?? 'No move')}</b>
        ${move && Object.keys(move.params).length > 0 && html`<code>${shown(JSON.stringify(move.params))}</code>`}</span>
        <small>#${number} · ${grouped(tokensIn + tokensOut)} tokens · ${(ms / 1000).toFixed(1)} s</small></p>
      ${move?.reasoning && html`<p>${shown(move.reasoning)}</p>`}
      ${fault && html`<p class="fault">${shown(fault)}</p>`}
    </li>`;
  const card = ({ run }: RunFolder): Markup => {
    const newest = run.calls.slice(-SHOWN_CALLS).reverse();
    const list = html`<ol>${newest.map((call, age) => item(call, run.calls.length - age))}</ol>`;
    return html`<section class="card">${heading(run)}${newest.length > 0 ? list : html`<p>No answer yet.</p>`}</section>`;
  };
  if (folders.length === 0) return html`<p class="tally">The games are starting.</p>`;
  return html`<div class="columns">${inPlay(folders).map(card)}</div>`;
}

function heading(run: Run): Markup {
  return html`<div class="heading"><div><h2>${run.task.model}</h2><small>${setting(run)}</small></div>${badge(run)}</div>`;
}

function badge({ ending }: Run): Markup {
  return html`<span class="badge ${ending ?? 'playing'}">${ending ? ENDINGS[ending] : 'Playing'}</span>`;
}

function setting({ task }: Run): string {
  return [task.strategy.name, task.deck, task.stake, task.seed].join(' · ');
}

function tokens(run: Run): string {
  return grouped(totalOf(run, 'tokensIn', 'tokensOut'));
}

/** Not every endpoint reports a cost. */
function cost(run: Run): string {
  const dollars = totalOf(run, 'cost');
  return dollars > 0 ? `$${dollars.toFixed(3)}` : '–';
}

function grouped(count: number): string {
  return count.toLocaleString('en');
}
