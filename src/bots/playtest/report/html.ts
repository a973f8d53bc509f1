import { placeOf } from '../../../kernel/problem.js';
import type { Report, ReportedFault } from '../types.js';
import { type Balance, isOwn } from './balance.js';
import { bar, intervalChart } from './charts.js';
import { html, type Markup } from './markup.js';
import { STYLE } from './style.js';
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
} from './wording.js';

const PEERS_SHOWN = 3;

/** A playtest as one page that runs no script and fetches nothing. */
export function htmlOf(report: Report<Balance>): string {
  const { game, seed, faults, balance, warnings, pieces, silent, mods } = report;
  const clean = faults.length === 0 && balance.every(({ verdict }) => verdict !== 'overpowered');
  const kinds = [...new Set(balance.map(({ kind }) => kind))];
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${game.name} playtest: ${headlineOf(report)}</title>
${STYLE}
</head>
<body><main>
<h1><small>Playtest of ${game.name} ${game.version}, seed ${seed}</small>
  <span class="${clean ? 'good' : 'bad'}">${headlineOf(report)}</span></h1>
${overview(report)}
${section('Faults', '', faults.map(faultCard))}
${section(
  'Balance',
  `Each seed was played with and without the piece. A dot is the mean change in the game's measure of a run, and its
  line the 95% confidence interval. A piece is overpowered when all of that lies past the dashed limit.
  The strongest of a sample of the game's own pieces are there to compare with.`,
  kinds.map((kind) => balanceTable(kind, balance)),
)}
${section('Pieces in play', 'A piece that no run had in play is untested.', pieces.length > 0 ? [coverage(report)] : [])}
${section(
  'Hooks that never fired',
  'No run reached this code, so it is untested.',
  list(silent.map(({ mod, name }) => html`${mod}: <code>${name}</code>`)),
)}
${section('Warnings', '', list(warnings.map(({ message, fix }) => html`${message} ${fix}`)))}
${section(
  'Mods',
  '',
  list(
    mods.map(
      ({ id, name, version, benched }) =>
        html`${name} ${version} <code class="note">${id}</code>${
          benched && html` <span class="bad">left out of later runs, so that its faults would not hide others</span>`
        }`,
    ),
  ),
)}
</main></body>
</html>
`.text;
}

function section(title: string, note: string, cards: Markup[]): Markup | false {
  return (
    cards.length > 0 && html`<section><h2>${title}</h2>${note && html`<p class="note">${note}</p>`}${cards}</section>`
  );
}

function list(items: Markup[]): Markup[] {
  return items.length > 0
    ? [html`<div class="card"><ul>${items.map((item) => html`<li>${item}</li>`)}</ul></div>`]
    : [];
}

function overview({ runs, actions, seconds, mods, won, lost }: Report<Balance>): Markup {
  const cut = runs - won - lost;
  const figure = (name: string, value: string): Markup => html`<div><dt>${name}</dt><dd>${value}</dd></div>`;
  const key = (style: string, text: string): Markup =>
    html`<span><svg class="key" aria-hidden="true"><circle class="${style}" cx="5" cy="5" r="5"/></svg>${text}</span> `;
  return html`<div class="card">
  <dl class="figures">${figure('Mods', whole(mods.length))}${figure('Runs', whole(runs))}
    ${figure('Actions', whole(actions))}${figure('Time', `${seconds.toFixed(1)} s`)}</dl>
  ${bar(runs, { won, lost, cut })}
  <p class="note legend">${key('won', `${whole(won)} won`)}${key('lost', `${whole(lost)} lost`)}${
    cut > 0 && key('cut', `${whole(cut)} cut short`)
  }</p>
</div>`;
}

function faultCard(fault: ReportedFault): Markup {
  const { kind, message, fix, replay, command, moves, times } = fault;
  const place = placeOf(fault);
  const rows = [
    place && html`<dt>At</dt><dd><code>${place}</code></dd>`,
    fix && html`<dt>Fix</dt><dd>${fix}</dd>`,
    replay && html`<dt>Replay</dt><dd><code>${replay}</code> <span class="note">${tally(moves, 'move')}</span></dd>`,
    command && html`<dt>Repeat</dt><dd><code class="command">${command}</code></dd>`,
  ];
  return html`<article class="card fault">
  <h3><span class="bad">${FAULT_NAMES[kind]}:</span> ${culpritOf(fault)}
    ${kind !== 'load' && html`<span class="note">in ${tally(times, 'run')}</span>`}</h3>
  <p>${message}</p>
  ${rows.some(Boolean) && html`<dl>${rows}</dl>`}
</article>`;
}

function balanceTable(kind: string, balance: Balance[]): Markup {
  const ofKind = balance.filter((piece) => piece.kind === kind);
  const peers = ofKind.filter(isOwn).slice(0, PEERS_SHOWN);
  const pieces = ofKind.filter((piece) => !isOwn(piece) || peers.includes(piece));
  const chart = intervalChart(pieces);
  const row = (piece: Balance): Markup => html`<tr class="${isOwn(piece) && 'note'}">
  <th scope="row">${piece.id}</th><td>${chart.row(piece)}</td>
  <td class="number">${signed(piece.difference)}</td><td class="number">${intervalText(piece)}</td>
  <td class="number">${winsText(piece)}</td><td class="number">${whole(piece.pairs)}</td>
  <td class="${piece.verdict === 'overpowered' && 'bad'}">${isOwn(piece) ? "the game's own" : VERDICTS[piece.verdict]}</td>
</tr>`;
  return html`<div class="card scroll" role="group" aria-label="Balance of ${kind}" tabindex="0"><table>
<caption>${kind}</caption>
<thead><tr><th>Piece</th><td class="chart">${chart.axis}</td>
  ${['Change', '95% interval', 'Wins', 'Seeds'].map((name) => html`<th class="number">${name}</th>`)}<th>Verdict</th></tr></thead>
<tbody>${pieces.map(row)}</tbody>
</table></div>`;
}

function coverage({ pieces }: Report<Balance>): Markup {
  const most = Math.max(...pieces.map(({ runs }) => runs));
  const rows = pieces
    .toSorted((a, b) => a.runs - b.runs)
    .map(
      ({ id, kind, runs }) => html`<tr><th scope="row">${id}</th><td>${kind}</td>
  <td class="number ${runs === 0 && 'bad'}">${runs === 0 ? 'never' : whole(runs)}</td>
  <td class="chart">${bar(most, { played: runs })}</td></tr>`,
    );
  return html`<div class="card scroll" role="group" aria-label="Runs of each piece" tabindex="0"><table>
<thead><tr><th>Piece</th><th>Kind</th><th class="number">Runs</th><td></td></tr></thead>
<tbody>${rows}</tbody>
</table></div>`;
}
