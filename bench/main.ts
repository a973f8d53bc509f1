// `npm run bench [-- --json] [--peer COMMAND] [SUITE...]`: every speed and memory target, as a ratio from this one run.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { Row } from './measure.js';

const { values, positionals } = parseArgs({
  options: { json: { type: 'boolean' }, peer: { type: 'string' } },
  allowPositionals: true,
});
const known = readdirSync(new URL('.', import.meta.url)).flatMap((file) => /^(.+)\.bench\.js$/.exec(file)?.[1] ?? []);
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are: ${known.join(', ')}.`);
  process.exit(2);
}

/** It takes a quarter of an hour and measures skill, not speed, so it runs only when it is named. */
const ON_REQUEST = 'poker-bot';

const rows: Row[] = [];
for (const suite of positionals.length > 0 ? positionals : known.filter((name) => name !== ON_REQUEST)) {
  // A process each: some suites lock their realm down, and none should inherit another's warm code or garbage.
  const child = fork(new URL(`${suite}.bench.js`, import.meta.url), values.peer ? ['--peer', values.peer] : [], {
    execArgv: ['--expose-gc'],
    stdio: ['ignore', 2, 2, 'ipc'],
  });
  child.on('message', (row: Row) => {
    rows.push(row);
    if (!values.json)
      console.log(
        `${row.met ? 'met   ' : 'MISSED'} ${row.name}: ${row.ratio} (target ${row.target})\n       ${row.detail}`,
      );
  });
  const [status] = await once(child, 'close');
  if (status !== 0) process.exitCode = 1;
}
if (values.json)
  console.log(
    JSON.stringify(
      rows.map(({ detail: _, ...row }) => row),
      null,
      2,
    ),
  );
