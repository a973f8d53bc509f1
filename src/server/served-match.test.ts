import { expect, it, onTestFinished } from 'vitest';
import { DUEL_FOLDER } from '../../test/duel.js';
import { openTab } from '../../test/playing.js';
import { scratch, writeFiles } from '../../test/scratch.js';
import { findGame } from '../runtime/node/games.js';
import { dataFolderOf } from '../store/data-folder.js';
import { launch } from './launch.js';

const server = `import { message } from 'modloom';
export default (mod) => mod.messages.on(message('double', { payload: 'number', reply: 'number' }), (n, { seat }) => {
  mod.messages.announce('For you', { to: seat });
  mod.messages.announce('For the house', { to: 1 });
  return 2 * n;
});`;

it('plays a match alone as seat 0, with client halves, messages and only the cues of that seat', async () => {
  const data = dataFolderOf('duel', scratch({}));
  writeFiles(data.mods, {
    'm/mod.json': { id: 'm', version: '1.0.0', client: 'client.ts' },
    'm/index.ts': server,
    'm/client.ts': `export default (mod) => mod.log.info('In the page');`,
  });
  const { url, close } = await launch({
    game: findGame(DUEL_FOLDER),
    data,
    journal: { log() {}, problem() {} },
    port: 0,
  });
  onTestFinished(close);
  const tab = await openTab(url);
  const cues = [];
  tab.socket.on('message', (sent) => cues.push(...(JSON.parse(String(sent)).cues ?? [])));

  expect(tab.catalogue.clientHalves).toMatchObject([{ id: 'm', code: expect.stringContaining('In the page') }]);
  expect(await tab.ask({ type: 'message', mod: 'm', name: 'double', payload: 4, seat: 1 })).toEqual({ value: 8 });
  expect(cues).toEqual([{ type: 'announcement', mod: 'm', text: 'For you' }]);
  await tab.ask({ type: 'concede' });
  expect(tab.screen.match).toMatchObject({ seat: 0, result: { winners: [1] } });
});
