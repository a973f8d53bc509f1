/** Signing in, finding a match and looking back at old ones. */
export const LOBBY = /* css */ `
.lobby { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)); gap: 16px; align-items: start; }
.lobby > .column { gap: 16px; }
.desk {
  display: flex; flex-direction: column; gap: 12px; padding: 18px;
  border: 1px solid var(--border); border-radius: calc(var(--radius) * 1.5); background: var(--background);
}
.desk .row > input[type=text] { flex: 1 1 160px; width: auto; }
.desk .row > .grow { flex-basis: 160px; }
.desk .link { align-self: start; }
.desk .entry > .field { flex: 1; }
.desk .setting { margin: 10px 0 0 2px; padding: 0 0 0 12px; border-left: 2px solid var(--accent); }
.vacant { padding: 18px; border: 1px dashed var(--border); border-radius: var(--radius); color: var(--muted); text-align: center; }
.account-key { padding: 10px 14px; border-radius: var(--radius); background: var(--surface); user-select: all; }
`;
