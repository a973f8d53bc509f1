/** Dialogs, panels, notices, and the UI trees inside them. */
export const WINDOWS = /* css */ `
.modal { position: fixed; inset: 0; display: flex; align-items: center; justify-content: center; padding: 20px; }
.scrim { position: absolute; inset: 0; background: #05060ab0; animation: fade 0.15s; }
.sheet {
  position: relative; display: flex; flex-direction: column; max-height: 100%; overflow: hidden;
  border: 1px solid var(--border); border-radius: calc(var(--radius) * 1.5); background: var(--background);
}
.modal > .sheet { box-shadow: var(--shadow); animation: rise 0.15s ease-out; }
.sheet.embedded { width: 100%; height: 100%; min-height: 320px; }
.sheet-head { display: flex; flex: none; align-items: center; gap: 12px; padding: 14px 14px 8px 20px; }
.dialog-modal > .sheet { width: 440px; }
.dialog-modal > .sheet > .tree { padding: 8px 20px 20px; }
.matter { padding: 8px 20px; }
.answers { flex: none; padding: 10px 20px 20px; }

.overlay {
  position: fixed; inset: 0; width: auto; height: auto; margin: 0; padding: 0; overflow: hidden;
  border: 0; background: none; color: inherit; pointer-events: none;
}
/* Below the strip where games, and the dock, keep the Mods button. */
.notices {
  position: absolute; top: 64px; right: 12px; display: flex; flex-direction: column; gap: 8px;
  width: min(400px, 100% - 24px);
}
.notices.low { top: auto; bottom: 12px; }
.notices > * { pointer-events: auto; }
.notice { position: relative; border-radius: var(--radius); box-shadow: var(--shadow); animation: drop 0.2s ease-out; }
.notice > .problem { padding-right: 44px; }
.notice .prose { display: -webkit-box; overflow: hidden; -webkit-box-orient: vertical; -webkit-line-clamp: 5; }
.notice > .icon-button { position: absolute; top: 7px; right: 7px; }

.target-prompt {
  position: absolute; inset: 12px 12px auto; display: flex; align-items: center; gap: 12px;
  width: fit-content; max-width: min(620px, 100% - 24px); margin: auto; padding: 10px 12px 10px 16px;
  border: 1px solid var(--accent); border-radius: var(--radius); background: var(--background);
  box-shadow: var(--shadow); animation: drop 0.2s ease-out;
}
.target-prompt > .icon { width: 24px; height: 24px; color: var(--accent); }
.target-prompt > .button { flex: none; }
.target-prompt > .button, .ring.solid { pointer-events: auto; }
.ring { position: absolute; border-radius: 8px; box-shadow: 0 0 0 3px var(--accent), 0 0 16px 3px var(--accent); }
.ring:focus-visible { outline: 3px solid var(--text); outline-offset: 4px; }

.tool-buttons { display: flex; flex-wrap: wrap; gap: 8px; pointer-events: auto; }
.tool-buttons > .button { white-space: nowrap; }
.dock { display: flex; flex-direction: column; gap: 8px; }
.dock.floating {
  position: fixed; top: 0; right: 0; z-index: 2147483647; align-items: end;
  width: min(304px, 100%); max-height: 100%; padding: 12px; overflow: hidden auto; pointer-events: none;
}
.launcher { align-self: end; gap: 4px; opacity: 0.6; transition: opacity 0.15s; }
.launcher:is(:hover, :focus-within, :has(.count)) { opacity: 1; }
.launcher > .button { min-height: 30px; padding: 0 6px; }
.panels { display: flex; flex-direction: column; gap: 8px; width: 100%; pointer-events: auto; }
.panel { border: 1px solid var(--border); border-radius: var(--radius); background: var(--background); }
.panel > summary {
  display: flex; align-items: center; justify-content: space-between; gap: 10px; padding: 8px 14px 8px 12px;
  border-radius: inherit; outline-offset: -2px; font-weight: 600; cursor: pointer;
}
.panel > summary::after {
  content: ''; flex: none; width: 6px; height: 6px; border: solid var(--muted); border-width: 0 2px 2px 0; rotate: -45deg;
}
.panel[open] > summary::after { rotate: 45deg; }
.panel > .tree { padding: 2px 12px 12px; overflow: hidden; }

.row, .column { display: flex; gap: 8px; }
.row { flex-wrap: wrap; align-items: center; }
.column { flex-direction: column; }
.dialog-modal .column { gap: 12px; }
.row.centre { justify-content: center; }
.row.end { justify-content: end; }
:is(.row, .column).spread { justify-content: space-between; }
.column.start { align-items: start; }
.column.centre { align-items: center; text-align: center; }
.column.end { align-items: end; text-align: end; }
.row > .field:not(.compact) { flex: 1 1 120px; }
.row:has(> .field:not(.compact)) { align-items: end; }
.tree .compact { flex-direction: row-reverse; column-gap: 8px; }
.tree .compact > .field-words { flex-basis: auto; max-width: calc(100% - 26px); }
.picture { max-width: 100%; max-height: 60vh; object-fit: contain; }
.column:not(.centre, .end) > .picture { align-self: start; }
`;
