// Draws a colour-coded PNG beside each text map: node scripts/draw-maps.js FILE.txt...
// A map opens with its legend, one `X #rrggbb remark` a line, and a blank line. A dot is empty, and so transparent.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { encode } from 'fast-png';

/** @param {string} text */
export function pixelsOf(text) {
  const [legend = '', ...rooms] = text.trim().split(/\r?\n\r?\n/);
  const colours = new Map([['.', '00000000']]);
  for (const [, sign = '', colour] of legend.matchAll(/^(\S) #([\da-f]{6})/gim)) colours.set(sign, `${colour}ff`);

  const rows = rooms.flatMap((room) => room.split(/\r?\n/));
  const width = rows[0]?.length ?? 0;
  const pixels = rows.flatMap((row, y) => {
    if (row.length !== width) throw new Error(`Row ${y} has ${row.length} blocks, and the first has ${width}.`);
    return [...row].map((sign, x) => {
      if (!colours.has(sign)) throw new Error(`The legend lacks "${sign}", which is at column ${x}, row ${y}.`);
      return colours.get(sign);
    });
  });
  return { width, height: rows.length, data: Uint8Array.from(Buffer.from(pixels.join(''), 'hex')) };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const path of process.argv.slice(2)) {
    writeFileSync(`${path.replace(/\.txt$/i, '')}.png`, encode(pixelsOf(readFileSync(path, 'utf8'))));
  }
}
