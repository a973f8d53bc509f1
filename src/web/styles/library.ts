/** Getting, updating and sharing mods. */
export const LIBRARY = /* css */ `
.entry { display: flex; align-items: center; gap: 10px; }
.entry > :is(.button, .link, .chip) { flex: none; }
.entry > .chip { max-width: 45%; }
.button[aria-disabled=true] { opacity: 0.6; cursor: default; }
.button.settled { border-color: transparent; background: none; color: var(--good); opacity: 1; }
.button[aria-expanded=true] { border-color: var(--accent); }
.subhead { margin-top: 10px; font-size: 1.1em; }
.toolbar > input[type=search], .line-form input[type=text] { flex: 100 1 260px; }
.line-form .button { flex: auto; }
.first-source { align-self: center; gap: 14px; max-width: 520px; padding: 0; }
.first-source > section { width: 100%; margin-bottom: 18px; text-align: start; }
.updates { flex: none; min-height: 48px; padding: 6px 14px; border-top: 1px solid var(--border); }
.mod-list > ul { flex: 1; }

.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(260px, 100%), 1fr)); gap: 14px; }
.card {
  display: flex; flex-direction: column; overflow: hidden;
  border: 1px solid var(--border); border-radius: var(--radius); background: var(--surface);
}
.card > .mod-icon { width: 100%; height: 116px; border-radius: 0; font-size: 2.4em; }
.card h3 { font-size: 1.1em; }
.card-body { display: flex; flex: 1; flex-direction: column; gap: 6px; padding: 12px 14px; }
.card-body > p { -webkit-line-clamp: 3; }
.card-foot { margin-top: auto; padding-top: 4px; }

/* Late, so that what is over in a moment does not flash. */
.notice.download {
  padding: 12px 14px; border: 1px solid var(--border); background: var(--surface);
  pointer-events: none; animation: fade 0.2s 0.25s backwards;
}
.notice.download button { pointer-events: auto; }
progress { width: 100%; accent-color: var(--accent); }
.drop-zone {
  position: absolute; inset: 16px; border: 2px dashed var(--accent); border-radius: calc(var(--radius) * 2);
  background: color-mix(in srgb, var(--background) 96%, transparent); box-shadow: 0 0 0 40px #05060ab0;
  animation: fade 0.15s;
}

@container (width < 680px) {
  .toolbar > input[type=search] { flex-basis: calc(100% - 40px); }
  .toolbar > .button { flex: auto; padding-inline: 8px; }
  .cards { grid-template-columns: 1fr; gap: 10px; }
  .card { flex-direction: row; }
  .card > .mod-icon { width: 56px; height: 56px; margin: 14px 0 0 12px; border-radius: 24%; font-size: 1.4em; }
}
`;
