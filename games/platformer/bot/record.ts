// Records a climb afresh, after a change to a map or to the physics. From the project's root, after a build:
//   node dist/games/platformer/bot/record.js games/platformer/bot/samples/steeple.json
//   node dist/games/platformer/bot/record.js games/platformer/bot/samples/dune-stair.json dune-stair
import { writeFileSync } from 'node:fs';
import { startGame } from 'modloom/testing';
import type { PlatformerTypes } from '../index.js';
import { findRoute } from './route.js';

const [file, ...mods] = process.argv.slice(2);
if (!file) throw new Error('Name the file to write, and then any mods to climb with.');

const run = await startGame<PlatformerTypes>({ from: 'games/platformer', mods, watched: false });
writeFileSync(file, `${JSON.stringify({ version: 1, mods, script: findRoute(run, 90) })}\n`);
