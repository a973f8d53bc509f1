import * as z from 'zod';
import { completeManifest } from '../../../loader/formats/mod-fields.js';
import { endingOf } from '../archive.js';
import { follow, type Listing, type Offer, type Place, readRows } from '../offer.js';
import { readSourceIndex, sourceRowSchema } from '../source-index.js';
import { id, range, version } from './fields.js';

const requirements = z.array(z.object({ id: z.string(), range })).default([]);
const rowSchema = sourceRowSchema.extend({
  ...{ id, version, gameVersion: range.optional() },
  ...{ depends: requirements, optional: requirements, conflicts: requirements },
});

/** Reads the `index.json` that `modloom publish` writes. */
export function readOurs(json: Record<string, unknown>, rows: readonly unknown[], place: Place): Listing {
  const { name } = readSourceIndex({ ...json, mods: [] }, place.url.href);
  return { name, ...readRows(rows, (row) => offerOf(row, place)) };
}

function offerOf(written: unknown, { source, url: index }: Place): Offer | undefined {
  const row = rowSchema.safeParse(written).data;
  const url = row && follow(row.file, index);
  if (!url) return undefined;
  const { file, sha256, bytes, preview, ...fields } = row;
  return {
    manifest: completeManifest(fields),
    origin: { source, url: url.href, wrapping: 'none' },
    ending: endingOf(url.pathname) ?? '.zip',
    listsPermissions: true,
    digest: { algorithm: 'SHA-256', hex: sha256 },
    bytes,
    preview: preview && follow(preview, index)?.href,
  };
}
