export const CONTROLS = /* css */ `
button, input, select { margin: 0; color: inherit; font: inherit; accent-color: var(--accent); }
button { padding: 0; border: 0; background: none; text-align: inherit; cursor: pointer; }
:is(button, input, select):disabled { opacity: 0.5; cursor: not-allowed; }

.button {
  --fill: var(--surface);
  display: inline-flex; align-items: center; justify-content: center; gap: 7px; min-height: 34px; padding: 5px 13px;
  border: 1px solid var(--border); border-radius: calc(var(--radius) * 0.8);
  background: var(--fill); color: var(--text); font-weight: 600; text-align: center;
}
.button:enabled:hover { background: color-mix(in srgb, var(--text) 10%, var(--fill)); }
.button:enabled:active { translate: 0 1px; }
.button.muted { color: var(--muted); }
.button.accent { --fill: var(--accent); }
.button.good { --fill: var(--good); }
.button.warning { --fill: var(--warning); }
.button.danger { --fill: var(--danger); }
.button:is(.accent, .good, .warning, .danger) { border-color: transparent; color: var(--on-accent); }
.keycap { min-width: 64px; border-bottom-width: 3px; }
.keycap[data-takes-keys] { border-color: var(--accent); color: var(--accent); }
.link { display: inline-flex; align-items: center; min-height: 24px; color: var(--accent); font-weight: 600; }
.link:hover { text-decoration: underline; }
.icon-button {
  display: grid; flex: none; place-items: center; width: 32px; height: 32px;
  border-radius: calc(var(--radius) * 0.8); color: var(--muted);
}
.icon-button:hover { background: var(--hover); color: var(--text); }
.icon-button[aria-disabled=true] { background: none; color: var(--muted); opacity: 0.25; cursor: default; }

input:is([type=text], [type=search], [type=number]), select {
  width: 100%; height: 34px; padding: 0 10px; outline-offset: -1px; text-overflow: ellipsis;
  border: 1px solid color-mix(in srgb, var(--text) 24%, var(--background)); border-radius: calc(var(--radius) * 0.8);
  background: var(--background);
}
::placeholder { color: var(--muted); }
input:is([type=checkbox], [type=radio]) { flex: none; width: 18px; height: 18px; cursor: pointer; }
input[type=range] { flex: 1; width: 100%; height: 24px; cursor: pointer; }
input[type=color] { width: 44px; height: 30px; padding: 0; border: 0; background: none; cursor: pointer; }
::-webkit-color-swatch { border: 1px solid var(--border); border-radius: 6px; }
@media (forced-colors: none) {
  input[type=checkbox][role=switch] {
    appearance: none; width: 42px; height: 24px; padding: 3px; border-radius: 12px;
    background: color-mix(in srgb, var(--text) 24%, var(--background)); transition: background 0.15s;
  }
  input[role=switch]::before {
    content: ''; display: block; width: 18px; height: 18px; border-radius: 50%;
    background: var(--muted); transition: translate 0.15s;
  }
  input[type=checkbox][role=switch]:checked { background: var(--accent); }
  input[role=switch]:checked::before { background: var(--on-accent); translate: 18px; }
}
/* A phone zooms in on a field with smaller text. */
@media (pointer: coarse) {
  input, select { font-size: 16px; }
  .button { min-height: 40px; }
}

.field { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 16px; }
.field-words { flex: 1 1 150px; }
.field-input { display: flex; flex: 1 1 170px; align-items: center; justify-content: end; gap: 10px; }
.compact > .field-words { flex-basis: 60px; }
.compact > .field-input { flex: none; }
.field-error { flex-basis: 100%; }
.reading { flex: none; min-width: 2.5ch; font-variant-numeric: tabular-nums; text-align: end; }
.radios { display: flex; flex-wrap: wrap; gap: 2px 16px; margin: 0; padding: 0; border: 0; }
.radios legend { margin-bottom: 2px; padding: 0; }
.radios label { display: flex; align-items: center; gap: 7px; min-height: 26px; cursor: pointer; }
`;
