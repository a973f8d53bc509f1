export const CONSOLE = /* css */ `
.console-modal { align-items: start; padding: 0; }
.console-modal > .scrim { opacity: 0.4; }
.console-modal > .sheet {
  width: 1100px; height: max(56%, 380px); border-top: 0; border-start-start-radius: 0; border-start-end-radius: 0;
  animation-name: drop;
}
.console { display: flex; flex: 1; flex-direction: column; min-height: 0; container-type: inline-size; }
.console-tools { display: flex; align-items: center; gap: 8px; padding: 4px 14px 10px 20px; border-bottom: 1px solid var(--border); }
.embedded .console-tools { padding-top: 10px; }
.console-tools > select { flex: none; width: auto; }
.console-tools > .button { flex: none; }
.log { flex: 1; padding: 10px 20px; font: 0.92em / 1.6 var(--mono); }
.logged { display: grid; grid-template-columns: 8ch 5ch 14ch 1fr; column-gap: 1.5ch; }
.level, .level-debug { color: var(--muted); }
.level-warn, .level-warn > .level { color: var(--warning); }
.level-error, .level-error > .level, .line.refusal { color: var(--danger); }
.line.command { margin-top: 4px; font-weight: 700; }
.line.command::before { content: '> '; color: var(--accent); }
.line:is(.reply, .refusal) { margin-bottom: 4px; padding-left: 2ch; }

.command-line { position: relative; padding: 10px 14px 12px 20px; border-top: 1px solid var(--border); }
.command-line > .icon { position: absolute; top: 18px; left: 29px; color: var(--accent); }
.command-line > input[type=text] { padding-left: 34px; background: var(--surface); font-family: var(--mono); }
.completions {
  position: absolute; bottom: calc(100% - 4px); left: 20px; width: min(560px, 100% - 34px); max-height: 200px;
  padding: 4px; overflow: hidden auto; border: 1px solid var(--border); border-radius: var(--radius);
  background: var(--surface); box-shadow: var(--shadow);
}
.completions > * { display: flex; align-items: baseline; gap: 14px; padding: 4px 9px; border-radius: 6px; cursor: pointer; }
.completions > * > :first-child { flex: none; min-width: 10ch; max-width: 70%; font-family: var(--mono); }
.completions > :hover { background: var(--hover); }
.completions > [aria-selected=true] { background: color-mix(in srgb, var(--accent) 20%, var(--background)); }

@container (width < 560px) {
  .logged { grid-template-columns: 8ch 5ch 1fr; margin-bottom: 4px; }
  .logged > .prose { grid-column: 1 / -1; }
}
`;
