import * as z from 'zod';
import { completeManifest } from '../../../loader/formats/mod-fields.js';
import { endingOf } from '../archive.js';
import { follow, type Listing, type Offer, type Place, readRows } from '../offer.js';
import { id, prose, version } from './fields.js';
import { downloadOf } from './github.js';

const rowSchema = z.object({ id, version, name: prose, description: prose });

/** Reads a `mods.index`, whose lines are `mod_id|version|name|description|url`. */
export function readBalamod(text: string, place: Place): Listing {
  const lines = text
    .split('\n')
    .map((line, index) => ({ line: line.trim(), number: index + 1 }))
    .filter(({ line }) => !/^($|#|\/\/|mod_id\s*\|)/.test(line));
  const label = (index: number): string => `line ${lines[index]?.number}`;
  return { name: '', ...readRows(lines, ({ line }) => offerOf(line, place), label) };
}

function offerOf(line: string, { source, url: index }: Place): Offer | undefined {
  const [id, version, name, ...rest] = line.split('|');
  // Balamod's own index ends some lines with a table, as in `|{}`.
  while (/^\s*(\{|$)/.test(rest.at(-1) ?? '-')) rest.pop();
  const link = rest.pop()?.trim();
  // A description may hold a bar of its own.
  const row = rowSchema.safeParse({ id, version, name, description: rest.join('|') }).data;
  const target = link && rest.length > 0 && follow(link, index);
  if (!row || !target) return undefined;
  const { url, wrapping } = downloadOf(target);
  return {
    manifest: completeManifest(row),
    origin: { source, url: url.href, wrapping },
    ending: (wrapping === 'none' && endingOf(url.pathname)) || '.zip',
  };
}
