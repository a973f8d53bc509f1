export const PAGE_STYLE = /* css */ `
:root {
  color-scheme: light dark;
  --background: #f5f5fa; --card: #fff; --well: #eeeff7; --border: #d9dbe8;
  --text: #191c28; --muted: #555a70; --accent: #3a4cc0; --warning: #7d4e00;
}
@media (prefers-color-scheme: dark) {
  :root {
    --background: #151821; --card: #1f232f; --well: #12141c; --border: #343949;
    --text: #eceef5; --muted: #abafbd; --accent: #9db0ff; --warning: #f5c565;
  }
}
* { box-sizing: border-box; min-width: 0; margin: 0; }
body {
  max-width: 74rem; margin: auto; padding: clamp(1rem, 4vw, 3rem);
  background: var(--background); color: var(--text); font: 1rem / 1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
a, summary, var { color: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.muted, dt, footer { color: var(--muted); }

header { display: flex; flex-wrap: wrap; gap: 1.5rem 3rem; align-items: end; justify-content: space-between; }
h1 { font-size: clamp(2rem, 6vw, 3.25rem); line-height: 1.1; letter-spacing: -0.02em; }
.kicker { margin-bottom: 0.4rem; color: var(--accent); font-size: 0.85rem; font-weight: 600; letter-spacing: 0.04em; }
.start { display: grid; gap: 0.5rem; max-width: 34rem; font-size: 0.92rem; }
.command {
  display: block; padding: 0.55rem 0.75rem; border: 1px solid var(--border); border-radius: 0.5rem;
  background: var(--well); font: 0.82rem / 1.5 ui-monospace, Menlo, Consolas, monospace;
  -webkit-user-select: all; user-select: all;
}

main { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(20rem, 100%), 1fr)); gap: 1.5rem; margin: 2.5rem 0; }
article {
  display: flex; flex-direction: column; overflow: hidden;
  border: 1px solid var(--border); border-radius: 0.9rem; background: var(--card); box-shadow: 0 2px 12px #0000000f;
}
article:target { outline: 2px solid var(--accent); }
.picture { flex: none; width: 100%; height: 11.5rem; background: var(--well); object-fit: contain; }
.initial {
  display: grid; place-items: center; color: #fff; font-size: 4.5rem; font-weight: 700;
  background: linear-gradient(135deg, hsl(var(--hue) 48% 38%), hsl(calc(var(--hue) + 45) 55% 22%));
}
.about { display: flex; flex: 1; flex-direction: column; gap: 0.6rem; padding: 1.1rem 1.25rem; font-size: 0.94rem; }
.about .command { margin-top: auto; }
h2 { font-size: 1.25rem; line-height: 1.3; }
h2 + .muted { margin-top: -0.5rem; }
.version {
  padding: 0.1rem 0.5rem; border-radius: 1rem; background: var(--well); color: var(--muted);
  font-size: 0.78rem; font-weight: 500; vertical-align: middle;
}
.description { white-space: pre-line; }
.warning { color: var(--warning); font-weight: 600; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.1rem 0.9rem; margin-bottom: 0.3rem; font-size: 0.86rem; }
summary { cursor: pointer; font-size: 0.88rem; }
ul { padding: 0; list-style: none; }
li { margin-top: 0.6rem; }
.hash { display: block; color: var(--muted); font-size: 0.72rem; }
footer { font-size: 0.85rem; }
`;
