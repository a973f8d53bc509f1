import { html } from './markup.js';

export const STYLE = html`<style>
:root { color-scheme: light dark; --page: #f6f5f1; --card: #fff; --ink: #1e2229; --soft: #59616d; --line: #e0dfd9;
  --bad: #b92b27; --good: #1b7345; --blue: #2860c4; --amber: #8f5a00; --grey: #9aa1ab }
@media (prefers-color-scheme: dark) { :root { --page: #14171c; --card: #1d2128; --ink: #e9ebef; --soft: #a3abb8;
  --line: #333944; --bad: #ff8a80; --good: #62d196; --blue: #82b1ff; --amber: #f0b955; --grey: #6d7684 } }
* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.5 system-ui, sans-serif }
main { max-width: 70rem; margin: auto; padding: 2.5rem 1rem 4rem; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 2.1rem; line-height: 1.2 }
h1 small { display: block; margin-bottom: .4rem; color: var(--soft); font-size: 1rem; font-weight: 500 }
h2 { margin: 2.5rem 0 .5rem; font-size: 1.3rem }
h3 { margin: 0; font-size: 1.05rem }
p { margin: .5rem 0 }
code { font: .875em ui-monospace, monospace }
.note { color: var(--soft); font-size: .9rem; font-weight: 400 }
.bad { color: var(--bad) } .good { color: var(--good) }
.card { margin: .75rem 0; padding: 1rem 1.25rem; border: 1px solid var(--line); border-radius: 10px; background: var(--card) }
.figures { display: flex; flex-wrap: wrap; gap: .5rem 3rem; margin: 0 0 1rem }
.figures dd { margin: 0; font-size: 1.5rem; font-weight: 650 }
dt { color: var(--soft); font-size: .9rem }
.fault { border-left: 4px solid var(--bad) }
.fault dl { display: grid; grid-template-columns: 4.5rem 1fr; gap: .3rem; align-items: baseline; margin: .75rem 0 0 }
.fault dd { margin: 0 }
.command { display: block; padding: .4rem .6rem; border-radius: 6px; background: var(--page); user-select: all }
.scroll { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums }
caption { text-align: left; font-size: 1.05rem; font-weight: 650 }
th, td { height: 2rem; padding: 0 .9rem 0 0; text-align: left; white-space: nowrap }
thead th { color: var(--soft); font-weight: 500; vertical-align: bottom }
tbody th { width: 15rem; min-width: 11rem; font-weight: 500; white-space: normal }
tbody tr { border-top: 1px solid var(--line) }
.number { text-align: right } .chart { width: 34%; min-width: 14rem }
svg { display: block; width: 100%; overflow: visible }
.axis { height: 20px; fill: var(--soft); font-size: 12px; text-anchor: middle }
.range { height: 2rem; color: var(--grey); fill: currentColor }
.range.helps, .range.unclear { color: var(--blue) } .range.hurts { color: var(--amber) } .range.overpowered { color: var(--bad) }
.grid { stroke: var(--line) } .zero { stroke: var(--soft) } .limit { stroke: var(--bad); stroke-dasharray: 4 4 }
.interval { stroke: currentColor; stroke-width: 3; stroke-linecap: round }
.bar { height: 10px; overflow: hidden; border-radius: 5px; background: var(--line) }
.won { fill: var(--good) } .lost { fill: var(--grey) } .cut { fill: var(--amber) } .played { fill: var(--blue) }
.key { display: inline; width: 10px; height: 10px; margin-right: .35rem } .legend span { margin-right: 1.25rem; white-space: nowrap }
ul { margin: 0; padding-left: 1.1rem }
</style>`;
