// A game with its own loop. From the package's root, after `npm run setup`: node examples/pond/pond.js [MODS]
import { fileURLToPath } from 'node:url';
import { contentKind, modify, notify } from 'modloom';
import { createHost } from 'modloom/host';
import { modFolders } from 'modloom/host/node';
import * as z from 'zod';

const folder = process.argv[2] ?? fileURLToPath(new URL('mods', import.meta.url));
const state = { basket: 0 };

const host = await createHost({
  game: { id: 'pond', version: '1.0.0' },
  isolation: 'lockdown',
  events: { weight: modify('What a fish weighs.'), caught: notify('A fish has been landed.') },
  content: { fish: contentKind('What swims here.', z.object({ name: z.string(), grams: z.number() })) },
  state: () => state,
  base: (mod) => mod.content.fish.add('perch', { name: 'Perch', grams: 300 }),
  mods: modFolders(folder, { watch: true }),
  seed: 'POND',
});

for (let cast = 0; cast < 3; cast++) {
  const fish = host.random.pick(host.content.fish.all());
  state.basket += host.fire.weight(fish.grams, fish);
  host.fire.caught(fish);
  host.advance();
}

const saved = JSON.stringify(host.save());
await host.restore(JSON.parse(saved));

console.log(`The basket weighs ${state.basket} g.`);
await host.close();
