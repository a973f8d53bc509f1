import { statSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../../../test/scratch.js';
import { openSqlite } from './sqlite.js';

test("a busy database's log is copied into its file long before SQLite would do that itself", async () => {
  const file = join(scratch(), 'busy.db');
  const store = await openSqlite(file);
  onTestFinished(() => store.sql.destroy());
  await sql`create table notes (text)`.execute(store.sql);
  const add = () => store.exclusively('notes', (tx) => sql`insert into notes values (zeroblob(1000))`.execute(tx));
  for (let count = 1; count < 400; count++) await add();
  expect(statSync(file).size).toBeLessThan(10_000);
  await add();
  await vi.waitUntil(() => statSync(file).size > 400_000, { timeout: 20_000 });
});
