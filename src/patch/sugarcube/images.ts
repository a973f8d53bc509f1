import { titleOf } from '../../loader/index.js';
import { megabytes } from '../../loader/limits.js';
import { mediaTypeOf } from '../../loader/media-types.js';
import { fold } from '../../loader/package.js';
import { folderOf } from '../../loader/paths.js';
import { listOf, quote } from '../../loader/refusal.js';
import type { Draft } from '../draft.js';
import type { StoryMod } from './mod-files.js';

/** A page cannot be much longer than this and still load. */
const MAX_EMBEDDED_BYTES = 200 * 1024 * 1024;

/** An image, with the last mod that supplies it. */
export interface Image {
  path: string;
  mod: StoryMod;
}

/** Puts mods' images where the page looks for them. */
export function placeImages(draft: Draft, page: string, mods: readonly StoryMod[]): Image[] {
  const rivals = new Map<string, Image[]>();
  for (const mod of mods) {
    const media = mod.images.filter((path) => mediaTypeOf(path));
    for (const path of media) rivals.set(fold(path), [...(rivals.get(fold(path)) ?? []), { path, mod }]);
    if (media.length < mod.images.length) warnOfOthers(draft, mod);
  }
  return [...rivals.values()].flatMap((images) =>
    images.slice(-1).map((image) => {
      const { manifest, package: files } = image.mod.found;
      const wanted = [folderOf(page), image.path].filter(Boolean).join('/');
      const overlaid = draft.changes.get(draft.find(wanted) ?? wanted)?.mods ?? [];
      const ids = [...new Set([...overlaid, ...images.map(({ mod }) => mod.found.manifest.id)])];
      const path = draft.write(wanted, () => files.read(image.path), ids);
      if (ids.length > 1) draft.conflicts.push({ subject: `image ${path}`, mods: ids, winner: manifest.id });
      return image;
    }),
  );
}

/** The images as data URLs, by path. */
export function embedded(draft: Draft, images: readonly Image[]): Record<string, string> {
  const urls = new Map<string, string>();
  let total = 0;
  for (const { path, mod } of images) {
    const { manifest, package: files } = mod.found;
    const bytes = files.read(path);
    total += bytes.length;
    if (total > MAX_EMBEDDED_BYTES) {
      draft.problems.push({
        code: 'too-large',
        severity: 'warning',
        mod: manifest.id,
        message: `${titleOf(manifest)} has more images than one page can hold: the limit is ${megabytes(MAX_EMBEDDED_BYTES)}.`,
        fix: "Put the game's page into a folder, and give modloom that folder.",
      });
      break;
    }
    urls.set(path, `data:${mediaTypeOf(path)};base64,${Buffer.from(bytes).toString('base64')}`);
  }
  return Object.fromEntries(urls);
}

function warnOfOthers(draft: Draft, { found: { manifest }, images }: StoryMod): void {
  const others = listOf(images.filter((path) => !mediaTypeOf(path)).map(quote));
  draft.problems.push({
    code: 'not-an-image',
    severity: 'warning',
    mod: manifest.id,
    message: `${titleOf(manifest)} lists ${others} in imgFileList, where only images, sounds and fonts are used.`,
    fix: 'List other files in additionFile.',
  });
}
