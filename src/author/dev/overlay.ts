// Runs in the page of `modloom dev`. It stands apart from the game's view, which may be what is broken.
import type { Trouble } from './front.js';

const STYLE = `
  section { position: fixed; inset: auto 1rem 1rem; z-index: 2147483647; box-sizing: border-box; max-width: 56rem;
    max-height: 70vh; margin: 0 auto; padding: 1rem 1.25rem; overflow: auto; border-top: 4px solid #ff6b6b;
    border-radius: 0.5rem; background: #1c1a22; color: #f3f0f7; font: 15px/1.5 system-ui, sans-serif;
    box-shadow: 0 0.5rem 2rem #000a; }
  h2 { margin: 0; font-size: 1rem; white-space: pre-wrap; }
  p { margin: 0.25rem 0; color: #c9c2d6; }
  pre { margin: 0.5rem 0 1rem; padding: 0.75rem; border-radius: 0.25rem; background: #0f0e13;
    white-space: pre-wrap; overflow-wrap: anywhere; }
  button { float: right; margin-left: 1rem; padding: 0.25rem 0.75rem; border: 0; border-radius: 0.25rem;
    background: #3a3547; color: inherit; font: inherit; cursor: pointer; }`;

const host = document.documentElement.appendChild(document.createElement('modloom-dev'));
const root = host.attachShadow({ mode: 'open' });
const sheet = new CSSStyleSheet();
sheet.replaceSync(STYLE);
root.adoptedStyleSheets = [sheet];

const edition = new URL(import.meta.url).searchParams.get('edition');
let fromServer: Trouble[] = [];
let fromPage: Trouble[] = [];

new EventSource('/dev/news').addEventListener('message', ({ data }) => {
  const news: { edition: string; troubles: Trouble[] } = JSON.parse(data);
  if (news.edition !== edition) return location.reload();
  fromServer = news.troubles;
  show();
});
addEventListener('error', ({ error, message }) => trace(error ?? message));
addEventListener('unhandledrejection', ({ reason }) => trace(reason));

async function trace(error: unknown): Promise<void> {
  const stack = error instanceof Error ? (error.stack ?? '').slice(0, 4000) : '';
  const message = `The page failed: ${String(error).slice(0, 1000)}`;
  if (fromPage.some((trouble) => trouble.message === message)) return;
  const trouble: Trouble = { message };
  fromPage = [trouble];
  const reply = await fetch(`/dev/place?${new URLSearchParams({ stack })}`).catch(() => undefined);
  if (reply?.ok) Object.assign(trouble, await reply.json());
  show();
}

function show(): void {
  const lines = [...fromServer, ...fromPage].flatMap(({ message, place, excerpt, fix }) => [
    ...element('h2', message),
    ...element('p', place),
    ...element('pre', excerpt),
    ...element('p', fix),
  ]);
  const section = Object.assign(document.createElement('section'), { role: 'alert' });
  const close = Object.assign(document.createElement('button'), { textContent: 'Dismiss' });
  close.addEventListener('click', () => {
    fromPage = [];
    section.remove();
  });
  section.append(close, ...lines);
  root.replaceChildren(...(lines.length > 0 ? [section] : []));
}

function element(tag: string, textContent: string | undefined): HTMLElement[] {
  return textContent ? [Object.assign(document.createElement(tag), { textContent })] : [];
}
