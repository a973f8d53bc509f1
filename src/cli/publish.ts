import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type FoundMod, titleOf } from '../loader/manifest.js';
import { openPack, packMod } from '../store/publish/pack.js';
import { previewOf } from '../store/publish/preview.js';
import { publishToFolder } from '../store/publish/source-folder.js';
import { upload } from '../store/publish/upload.js';
import { findOneMod } from './pack.js';
import { harmless, printJson } from './print.js';
import { checkOptions } from './serving.js';
import { wrongCall } from './wrong-call.js';

export interface PublishOptions {
  to: string;
  token?: string;
  insecure?: boolean;
  preview?: string;
  name?: string;
  url?: string;
  json?: boolean;
}

export async function publish(path: string, options: PublishOptions): Promise<void> {
  checkOptions(options);
  const { to, token = process.env.MODLOOM_TOKEN, insecure, name, url } = options;
  const remote = /^[a-z]{2,}:\/\//i.test(to);
  if (remote && (name || url)) {
    const message = '--name and --url describe a source, which only its keeper may do.';
    throw wrongCall('not-a-folder', message, 'Leave them out, or publish to the folder of the source.');
  }
  if (!remote && (options.token || /^[\w.-]{2,}:\d+(\/|$)/.test(to))) {
    const message = `This looks like an upload, but "${to}" would be taken for a folder.`;
    throw wrongCall('invalid-address', message, 'Start an address with https://. A folder takes no --token.');
  }
  const mod = await findOneMod(path);
  if (!remote && resolve(to) === mod.path) {
    throw wrongCall('not-a-source', 'A mod cannot be published into itself.', 'Give --to another folder.');
  }
  const release = { pack: await packOf(mod), preview: await previewOf(mod, options.preview) };
  const { row, added } = await (remote
    ? upload(to, release, { token, insecure })
    : publishToFolder(to, release, { name, url }));
  if (options.json) return printJson({ ...row, added });
  const [title, place] = [titleOf(row), remote ? to : resolve(to)].map(harmless);
  console.log(added ? `Published ${title} to ${place}` : `${title} is already in ${place}, with the same contents.`);
  console.log(`  SHA-256 ${row.sha256}`);
  if (!row.preview) console.log('  It has no picture. Put a preview.png in the mod, or give --preview.');
  if (!remote && added) console.log('  Copy that folder to any static host, or serve it with "modloom source serve".');
}

/** A pack is published byte for byte, so that its hash stays the one that `pack` printed. */
async function packOf(mod: FoundMod): Promise<Uint8Array> {
  if (!/\.zip$/i.test(mod.path)) return packMod(mod);
  try {
    const bytes = readFileSync(mod.path);
    await openPack(bytes, mod.path);
    return bytes;
  } catch {
    return packMod(mod);
  }
}
