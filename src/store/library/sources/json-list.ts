import * as z from 'zod';
import { completeManifest } from '../../../loader/formats/mod-fields.js';
import { pathInside, unescaped } from '../../../loader/paths.js';
import { cleanRange } from '../../../loader/versions.js';
import { type Listing, type Offer, type Place, readRows } from '../offer.js';
import { id, prose, version } from './fields.js';

const rowSchema = z.object({ id, version, name: prose, description: prose, game_version: prose, file_name: prose });

/** Reads a list of the form `{ name, mods: [{ id, version, game_version, file_name }] }`. */
export function readJsonList(json: Record<string, unknown>, rows: readonly unknown[], place: Place): Listing {
  return { name: prose.parse(json.name), ...readRows(rows, (row) => offerOf(row, place)) };
}

function offerOf(written: unknown, { source, url: list }: Place): Offer | undefined {
  const row = rowSchema.safeParse(written).data;
  if (!row) return undefined;
  const { file_name: file, game_version: least, ...fields } = row;
  // The name is defined as the end of a URL, so a space may be written as %20.
  const path = pathInside(unescaped(file).replace(/\p{Cs}/gu, ''));
  if (!path) return undefined;
  // The archives lie beside a list whose URL ends in .json, and below any other.
  const folder = /(\.json|\/)$/i.test(list.pathname) ? list : new URL(list.href.replace(/$|[?#].*/, '/'));
  const url = new URL(path.split('/').map(encodeURIComponent).join('/'), folder);
  return {
    manifest: completeManifest({ ...fields, gameVersion: cleanRange(/^v?\d/i.test(least) ? `>=${least}` : least) }),
    origin: { source, url: url.href, wrapping: 'none' },
    ending: '.zip',
  };
}
