export const MENU = /* css */ `
.menu-modal > .sheet { width: 1000px; height: 720px; }
.menu { display: flex; flex: 1; flex-direction: column; min-height: 0; container-type: inline-size; }
.tabs { display: flex; flex: none; padding: 0 8px; overflow-x: auto; border-bottom: 1px solid var(--border); }
.tabs > button {
  display: flex; flex: none; align-items: center; gap: 6px; padding: 9px 12px; outline-offset: -3px;
  border-bottom: 2px solid transparent; color: var(--muted); font-weight: 600;
}
.tabs > button:hover { color: var(--text); }
.tabs > [aria-current=true] { border-color: var(--accent); color: var(--text); }
.menu-foot {
  display: flex; flex: none; flex-wrap: wrap; align-items: center; justify-content: end; gap: 6px 20px;
  padding: 10px 20px; border-top: 1px solid var(--border);
}
.menu-foot:empty { display: none; }
.menu-foot > p { flex-basis: 240px; }
.menu-foot .field > * { flex: 0 1 auto; }
.path { color: var(--text); user-select: all; }

.empty { display: flex; flex: 1; flex-direction: column; align-items: center; justify-content: center; gap: 10px; padding: 24px; text-align: center; }
.empty > .icon { width: 48px; height: 48px; color: var(--accent); stroke-width: 1.5; }
.empty > .path { padding: 10px 14px; border: 1px solid var(--border); border-radius: var(--radius); background: var(--surface); }

.installed { display: flex; flex: 1; min-height: 0; }
.mod-list { display: flex; flex: 0 0 340px; flex-direction: column; border-right: 1px solid var(--border); }
.mod-list > input[type=search] { flex: none; width: auto; margin: 12px 12px 8px; }
.mod-list > ul { padding: 0 8px 8px; }
.mod-list li { position: relative; height: 58px; content-visibility: auto; }
.mod-list li > input { position: absolute; top: 17px; right: 10px; }
.mod {
  display: flex; align-items: center; gap: 12px; width: 100%; height: 56px; padding: 0 62px 0 8px;
  border-radius: var(--radius); outline-offset: -2px;
}
.mod:hover { background: var(--hover); }
.mod[aria-current=true] { background: color-mix(in srgb, var(--accent) 14%, var(--background)); }
.mod-icon { flex: none; width: 40px; height: 40px; border-radius: 24%; object-fit: cover; }
.monogram {
  display: grid; place-items: center; color: #fff; font-weight: 700;
  background: linear-gradient(140deg, oklch(0.55 0.13 var(--hue)), oklch(0.4 0.11 calc(var(--hue) + 35)));
}
.monogram::before { content: attr(data-initials); }

.details, .report { display: flex; flex: 1; flex-direction: column; gap: 14px; padding: 20px; }
.details > .back { display: none; }
.details-head { display: flex; align-items: center; gap: 14px; }
.details-head > .mod-icon { width: 60px; height: 60px; font-size: 1.5em; }
.chip { padding: 2px 10px; border-radius: 12px; background: color-mix(in srgb, currentColor 11%, var(--background)); }
.rows { border: 1px solid var(--border); border-radius: var(--radius); background: var(--surface); }
.rows > * { padding: 10px 14px; }
.rows > * + * { border-top: 1px solid var(--border); }
.setting { display: flex; align-items: center; gap: 8px; padding-right: 8px; }
.setting > .field { flex: 1; }
.timing { display: grid; grid-template-columns: 2fr 3fr 6.5em; align-items: center; gap: 12px; }
.bar { min-width: 3px; height: 8px; border-radius: 4px; background: currentColor; }

@container (width < 680px) {
  .tabs { padding: 0 4px; }
  .tabs > button { flex: 1 0 auto; justify-content: center; gap: 4px; padding-inline: 5px; font-size: 0.93em; }
  .tabs:has(> :nth-child(5)) { display: grid; grid-template-columns: repeat(3, 1fr); }
  .mod-list { flex: 1; border: 0; }
  .mod[aria-current=true] { background: none; }
  .installed.reading-one > .mod-list, .installed:not(.reading-one) > .details { display: none; }
  .details, .report { padding: 14px; }
  .details > .back { display: inline-flex; flex: none; align-self: start; }
}
@media (width < 640px), (height < 480px) {
  .menu-modal { padding: 0; }
  .menu-modal > .sheet { width: 100%; height: 100%; border: 0; border-radius: 0; }
}
`;
