/** The theme, and the classes that every part uses. No length is in `rem`, which the page would decide. */
export const BASE = /* css */ `
/* An important rule inside a shadow root beats even the page's important ones. "all" spares custom properties. */
:host { all: initial !important; display: contents !important; }

.island {
  --background: var(--modloom-background, #151821);
  --text: var(--modloom-text, #eceef5);
  --surface: var(--modloom-surface, color-mix(in srgb, var(--text) 6%, var(--background)));
  --border: var(--modloom-border, color-mix(in srgb, var(--text) 15%, var(--background)));
  --muted: var(--modloom-muted, color-mix(in srgb, var(--text) 70%, var(--background)));
  --accent: var(--modloom-accent, #9db0ff);
  --on-accent: var(--modloom-on-accent, var(--background));
  --good: var(--modloom-good, #6fdca4);
  --warning: var(--modloom-warning, #f5c565);
  --danger: var(--modloom-danger, #ff9494);
  --radius: var(--modloom-radius, 10px);
  --mono: var(--modloom-mono, ui-monospace, Menlo, Consolas, monospace);
  --hover: color-mix(in srgb, var(--text) 7%, transparent);
  --shadow: 0 18px 50px #0008, 0 2px 8px #0005;
  display: contents;
  color: var(--text);
  color-scheme: var(--modloom-scheme, dark);
  font: var(--modloom-font-size, 14px) / 1.45 var(--modloom-font, system-ui, sans-serif);
  overflow-wrap: anywhere;
  scrollbar-color: var(--border) transparent;
}

* { box-sizing: border-box; min-width: 0; unicode-bidi: isolate; }
[hidden] { display: none !important; }
h2, h3, h4, p, ul { margin: 0; padding: 0; }
ul { list-style: none; }
h2 { font-size: 1.25em; line-height: 1.25; }
h3 { font-size: 1.4em; line-height: 1.25; }
h4 { margin: 6px 0 8px; color: var(--muted); font-size: 0.82em; letter-spacing: 0.07em; text-transform: uppercase; }
code { font: 0.9em var(--mono); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }

.grow { flex: 1; }
.prose { white-space: pre-wrap; unicode-bidi: plaintext; }
.clip { display: block; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.clamp { display: -webkit-box; overflow: hidden; -webkit-box-orient: vertical; -webkit-line-clamp: 2; }
.scrolls { min-height: 0; overflow: hidden auto; overscroll-behavior: contain; outline-offset: -2px; }
.small { font-size: 0.88em; }
.large { font-size: 1.35em; }
.bold { font-weight: 600; }
.muted { color: var(--muted); }
.accent { color: var(--accent); }
.good { color: var(--good); }
.warning { color: var(--warning); }
.danger { color: var(--danger); }

.icon {
  flex: none; width: 18px; height: 18px;
  fill: none; stroke: currentColor; stroke-width: 2; stroke-linecap: round; stroke-linejoin: round;
}
.count {
  flex: none; min-width: 20px; padding: 0 6px; border-radius: 10px;
  background: var(--border); color: var(--text); font-size: 0.82em; font-weight: 600; line-height: 20px; text-align: center;
}
.count.alarming { background: var(--danger); color: var(--background); }

.problem {
  --tone: var(--good);
  display: flex; flex: none; gap: 10px; padding: 12px 14px; border-radius: var(--radius);
  border: 1px solid color-mix(in srgb, var(--tone) 35%, var(--background));
  background: color-mix(in srgb, var(--tone) 8%, var(--background)); color: var(--text);
}
.problem.error { --tone: var(--danger); }
.problem.warning { --tone: var(--warning); }
.problem > .icon { margin-top: 1px; color: var(--tone); }
.problem .grow > * + * { display: block; margin-top: 6px; }
.problem .place, .problem .fix b { color: var(--tone); }

@keyframes fade { from { opacity: 0; } }
@keyframes rise { from { translate: 0 10px; } }
@keyframes drop { from { translate: 0 -14px; } }
@media (prefers-reduced-motion: reduce) {
  *, ::before, ::after { animation: none !important; transition: none !important; }
}
`;
