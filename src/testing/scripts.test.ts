import { realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../../test/scratch.js';
import { mappedFile } from '../loader/node/mapped-file.js';
import { findGame } from '../runtime/node/games.js';
import { compileTraced } from './scripts.js';

it('traces a game that is reached through a link to the files outside it', async () => {
  const folder = scratch({
    'far/game/game.json': { id: 'linked' },
    'far/game/index.ts': "export { default } from '../rules.js';",
    'far/rules.js': 'export default {};',
  });
  symlinkSync(join(folder, 'far', 'game'), join(folder, 'link'), 'junction');
  const [{ map, root }] = (await compileTraced(findGame(join(folder, 'link')))).scripts;
  const files = JSON.parse(map).sources.map((source) => mappedFile(source, root));
  expect(files).toContain(realpathSync(join(folder, 'far', 'rules.js')));
});
