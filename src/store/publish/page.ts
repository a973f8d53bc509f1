// The page on which players browse a source. It has no script, so that any host can serve it and no mod can add one.
import { groupBy } from 'es-toolkit';
import { html, raw } from 'hono/html';
import { megabytes } from '../../loader/limits.js';
import { cleanVersion, compareVersions, describeRange } from '../../loader/versions.js';
import { INDEX_FILE, type SourceIndex, type SourceRow } from '../library/source-index.js';
import { PAGE_STYLE } from './page-style.js';

export const PAGE_FILE = 'index.html';
export const PAGE_POLICY = "default-src 'none'; img-src 'self' data:; style-src 'unsafe-inline'; base-uri 'none'";

type Markup = ReturnType<typeof html>;
type Versions = [newest: SourceRow, ...older: SourceRow[]];

const collator = new Intl.Collator('en', { numeric: true });

export async function pageOf({ name, url, mods: rows }: SourceIndex): Promise<string> {
  const mods = Object.values(groupBy(rows, ({ id }) => `:${id}`))
    .map((versions) => versions.toSorted(newestFirst) as Versions)
    .sort(([a], [b]) => collator.compare(a.name, b.name));
  const games = [...new Set(rows.flatMap(({ game }) => game ?? []))];
  const add = html`modloom source add ${url ? word(url) : html`<var>address-of-this-page</var>`}`;
  const page = await html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}">
<title>${name}</title>
<link rel="icon" href="data:,">
<style>${raw(PAGE_STYLE)}</style>
</head>
<body>
<header>
<div>
<p class="kicker">A modloom source · ${mods.length} ${mods.length === 1 ? 'mod' : 'mods'}</p>
<h1><bdi>${name}</bdi></h1>
</div>
<div class="start">
<p>To install from here, add this page’s address as a source in your game’s mod menu, or run:</p>
${(games.length > 0 ? games : [undefined]).map((game) => html`<code class="command">${add}${flagFor(game)}</code>`)}
</div>
</header>
<main>
${mods.length > 0 ? mods.map(cardOf) : html`<p class="muted">Nothing has been published here yet.</p>`}
</main>
<footer>modloom checks every download against its hash in <a href="${INDEX_FILE}">${INDEX_FILE}</a>.</footer>
</body>
</html>
`;
  return page.toString();
}

function cardOf(versions: Versions): Markup {
  const [mod] = versions;
  const facts = {
    Game: mod.game && describeRange(mod.game, mod.gameVersion ?? '*'),
    Needs: mod.depends.map(({ id, range }) => describeRange(id, range)).join(', '),
    'Clashes with': mod.conflicts.map(({ id, range }) => describeRange(id, range)).join(', '),
    Permissions: mod.permissions.join(', '),
  };
  const known = Object.entries(facts).filter(([, fact]) => fact);
  return html`<article id="${mod.id}">
${pictureOf(mod)}
<div class="about">
<h2><bdi>${mod.name}</bdi> <span class="version">${mod.version}</span></h2>
${mod.authors.length > 0 && html`<p class="muted">by <bdi>${mod.authors.join(', ')}</bdi></p>`}
${mod.contentWarning && html`<p class="warning">Content warning: <bdi>${mod.contentWarning}</bdi></p>`}
${mod.description && html`<p class="description" dir="auto">${mod.description}</p>`}
${known.length > 0 && html`<dl>${known.map(([label, fact]) => html`<dt>${label}</dt><dd><bdi>${fact}</bdi></dd>`)}</dl>`}
<code class="command">modloom install ${word(mod.id)}${flagFor(mod.game)}</code>
<details>
<summary>${versions.length === 1 ? 'Download' : `Download one of ${versions.length} versions`}</summary>
<ul>${versions.map(downloadOf)}</ul>
</details>
</div>
</article>
`;
}

function pictureOf({ id, name, preview, contentWarning }: SourceRow): Markup {
  // The picture may be the very thing that is warned of.
  if (preview && !contentWarning) return html`<img class="picture" src="./${preview}" alt="" loading="lazy">`;
  const hue = [...id].reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 360, 0);
  const initial = /[\p{L}\p{N}]/u.exec(name + id)?.[0].toUpperCase();
  return html`<div class="picture initial" style="--hue: ${hue}" aria-hidden="true">${initial}</div>`;
}

function downloadOf({ name, version, file, bytes, sha256 }: SourceRow): Markup {
  const size = bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KB` : megabytes(bytes);
  return html`<li><a href="./${file}" download><bdi>${name}</bdi> ${version}</a> <span class="muted">${size}</span>
<code class="hash">SHA-256 ${sha256}</code></li>`;
}

/** Releases come before pre-releases, since `install` takes the newest release. */
function newestFirst(a: SourceRow, b: SourceRow): number {
  const [first, second] = [cleanVersion(a.version), cleanVersion(b.version)];
  if (!first || !second) return collator.compare(b.version, a.version);
  const early = (version: string): number => Number(/^[\d.]+-/.test(version));
  return early(first) - early(second) || compareVersions(second, first);
}

function flagFor(game: string | undefined): string {
  return game ? ` --game ${word(game)}` : '';
}

/** Text as one word of a shell's command. */
function word(text: string): string {
  return /^[\p{L}\p{M}\p{N}_.:/-]+$/u.test(text) ? text : `'${text.replaceAll("'", '%27')}'`;
}
