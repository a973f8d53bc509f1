import { expect, test } from 'vitest';
import { playTally } from '../../test/tally.js';

/** Evaluates expressions inside a sandboxed mod, giving each one's value as text, or "threw". */
async function attempts(expressions: string[], others: Record<string, string> = {}) {
  const tries = expressions.map((code) => `try { mod.log.info(String(${code})) } catch { mod.log.info('threw') }`);
  const game = await playTally({
    ...others,
    probe: `import * as modloom from 'modloom';\nimport * as rules from 'modloom/games/tally';\nexport default (mod) => mod.on('added', (payload) => { ${tries.join('\n')} });`,
  });
  await game.add();
  expect(game.problems).toEqual([]);
  return Object.fromEntries(expressions.map((code, index) => [code, game.logs[index]?.replace('probe: ', '')]));
}

const all = (expressions: string[], value: string) => Object.fromEntries(expressions.map((code) => [code, value]));

test('a mod has no way to files, the network, the process or real time', async () => {
  const names = 'process require Buffer fetch WebSocket XMLHttpRequest setTimeout queueMicrotask Worker WebAssembly';
  const more = 'SharedArrayBuffer Atomics WeakRef performance gc getStackString global navigator';
  const absent = `${names} ${more}`.split(' ').map((name) => `typeof globalThis['${name}']`);
  absent.push(
    `Function('return typeof process')()`,
    `globalThis['ev' + 'al']('typeof process')`,
    `new Compartment().evaluate('typeof process')`,
  );
  expect(await attempts(absent)).toEqual(all(absent, 'undefined'));
});

test('no function or error that a mod is handed leads to the real global object', async () => {
  const holders = [
    'mod.on',
    'mod.game.add',
    'mod.log.info',
    'Date',
    'Math.random',
    'modloom.refuse',
    '(async () => {})',
    '(function* () {})',
  ];
  const escapes = holders.map((holder) => `${holder}.constructor('return process')()`);
  escapes.push(
    `(() => { try { mod.on('nope') } catch (error) { return error.constructor.constructor('return process')() } })()`,
    `Function('return imp' + 'ort("node:fs")')()`,
    `(Error.prepareStackTrace = (_, sites) => sites, new Error().stack[0].getThis())`,
  );
  expect(await attempts(escapes)).toEqual(all(escapes, 'threw'));
});

test('a mod cannot change what it shares with the game and other mods', async () => {
  const changes = [
    'Object.prototype.hacked = 1',
    'Array.prototype.push = () => 0',
    'Promise.prototype.then = () => 0',
    'JSON.stringify = () => 0',
    'Object.getPrototypeOf(Math).floor = () => 0',
    'Object.getPrototypeOf(mod.on).call = () => 0',
    'Date.prototype.getTime = () => 0',
    'Float64Array.prototype.fill = () => 0',
    'mod.game.add = () => 0',
    'modloom.refuse.hacked = 1',
    'rules.RULES.limit = 0',
    `mod.content.charms.get('pebble').bonus = 9`,
    `mod.content.charms.get('pebble').onAdd.hacked = 1`,
    'mod.content.charms.all().pop()',
    'mod.ui.row.hacked = 1',
  ];
  expect(await attempts(changes)).toEqual(all(changes, 'threw'));
});

test("a mod finds none of another's storage, settings or globals in anything that it can reach", async () => {
  const keeper = `
    globalThis.stash = 'SECRET';
    mod.storage.run('notes', { default: 'SECRET' });
    mod.storage.profile('notes', { default: 'SECRET' });
    mod.settings.text('token', { default: 'SECRET' });
    mod.export({ token: 'SECRET' });`;
  const search = `(() => {
    const seen = new Set();
    const visit = (value) => {
      if (value === 'SECRET') return true;
      if (Object(value) !== value || seen.has(value)) return false;
      seen.add(value);
      const fields = Reflect.ownKeys(value).map((key) => { try { return value[key] } catch {} });
      return [...fields, Object.getPrototypeOf(value), ...(value instanceof Map ? Map.prototype.values.call(value) : [])].some(visit);
    };
    return [visit([mod, payload, globalThis, modloom, rules]), seen.size > 500, visit({ planted: ['SECRET'] })];
  })()`;
  const reads = [
    search,
    `mod.storage.run('notes', { default: 'mine' }).value`,
    `mod.storage.run('keeper:notes', { default: '' }).value`,
    `mod.use('keeper')`,
    'new Error().stack',
  ];
  expect(Object.values(await attempts(reads, { keeper }))).toEqual(['false,true,true', 'mine', 'threw', 'threw', '']);
});

test('chance and the clock are the same in every run of a seed', async () => {
  const reads = ['Math.random()', 'Math.random()', 'Date.now()', 'new Date().toISOString()', 'Math.max(1, 2)'];
  const [first, second] = [await attempts(reads), await attempts(reads)];
  expect(first).toEqual(second);
  expect(Number(first['Math.random()'])).toBeGreaterThan(0);
  expect(first).toMatchObject({ 'Date.now()': '0', 'new Date().toISOString()': '1970-01-01T00:00:00.000Z' });
});
