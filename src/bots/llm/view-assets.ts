/** Fetches the page again each second, and swaps its content in when that has changed. */
export const SCRIPT = `
const status = document.querySelector('[role=status]');
let shown = document.querySelector('main').innerHTML;
for (;;) {
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const text = await fetch(location.href).then((response) => response.text()).catch(() => '');
  const fresh = new DOMParser().parseFromString(text, 'text/html').querySelector('main');
  const word = fresh ? 'Live' : 'The command has ended';
  if (status.textContent !== word) status.textContent = word;
  status.classList.toggle('ended', !fresh);
  if (!fresh || fresh.innerHTML === shown) continue;
  shown = fresh.innerHTML;
  document.adoptNode(fresh);
  await Promise.allSettled([...fresh.querySelectorAll('img')].map((image) => image.decode()));
  document.querySelector('main').replaceWith(fresh);
}
`;

export const STYLE = `
:root {
  color-scheme: dark;
  --card: #1b2029; --line: #2e3644; --soft: #a3aec0; --good: #6fdba0; --bad: #ff9b91; --busy: #8fc1ff;
  background: #11141a; color: #edf0f5;
  font: 15px/1.5 system-ui, sans-serif; font-variant-numeric: tabular-nums;
}
body { max-width: 76rem; margin: auto; padding: 1rem; overflow-wrap: anywhere; }
h1, h2, p, dl, dd, ol { margin: 0; padding: 0; }
h1, h2 { font-size: 1.1rem; }
small, dt, th, .tally { color: var(--soft); }
header { display: flex; flex-wrap: wrap; align-items: center; gap: .5rem 1.5rem; margin-bottom: 1.25rem; }
nav { display: flex; gap: .25rem; margin-right: auto; }
nav a { padding: .35rem .8rem; border-radius: .5rem; color: var(--soft); text-decoration: none; }
nav a:hover, nav a[aria-current=page] { background: var(--line); color: inherit; }
[role=status] { color: var(--good); }
[role=status]::before { content: '● '; }
[role=status].ended { color: var(--soft); }
main, .card, ol { display: grid; gap: 1rem; align-content: start; grid-template-columns: minmax(0, 1fr); }
.tally { display: flex; align-items: center; gap: 1rem; white-space: nowrap; }
progress { width: 100%; accent-color: var(--busy); }
.columns { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(min(100%, 30rem), 1fr)); }
.card { padding: 1rem 1.25rem; border: 1px solid var(--line); border-radius: .75rem; background: var(--card); }
.heading, .call { display: flex; flex-wrap: wrap; justify-content: space-between; align-items: baseline; gap: 0 1rem; }
.badge { padding: .1rem .6rem; border: 1px solid; border-radius: 1rem; color: var(--bad); font-size: .85rem; }
.badge.playing { color: var(--busy); }
.badge.won { color: var(--good); }
.badge.lost { color: var(--soft); }
dl { display: flex; flex-wrap: wrap; justify-content: space-between; gap: .5rem 1.25rem; }
dt, th { font-size: .8rem; font-weight: 400; }
dd { font-size: 1.3rem; font-weight: 600; }
img { width: 100%; max-width: 50rem; aspect-ratio: 16 / 9; object-fit: contain; margin: auto; border-radius: .5rem; }
.scrolls { overflow-x: auto; }
table { border-collapse: collapse; white-space: nowrap; }
th, td { padding: .5rem 1rem .5rem 0; text-align: left; }
td { border-top: 1px solid var(--line); }
:is(th, td):nth-child(n + 4) { padding: .5rem 0 .5rem 1rem; text-align: right; }
li { list-style: none; padding-left: .9rem; border-left: 3px solid var(--bad); }
li.success { border-color: var(--good); }
code { color: var(--busy); font: .9rem ui-monospace, monospace; }
.fault { color: var(--bad); }
`;
