/** Nothing that a browser would run, or show as a page of ours. */
const TYPES = new Map(
  Object.entries({
    '.png': 'image/png',
    '.apng': 'image/apng',
    '.jpg': 'image/jpeg',
    '.jpeg': 'image/jpeg',
    '.gif': 'image/gif',
    '.webp': 'image/webp',
    '.avif': 'image/avif',
    '.bmp': 'image/bmp',
    '.ico': 'image/x-icon',
    '.svg': 'image/svg+xml',
    '.mp3': 'audio/mpeg',
    '.ogg': 'audio/ogg',
    '.oga': 'audio/ogg',
    '.opus': 'audio/ogg',
    '.wav': 'audio/wav',
    '.flac': 'audio/flac',
    '.m4a': 'audio/mp4',
    '.aac': 'audio/aac',
    '.webm': 'video/webm',
    '.mp4': 'video/mp4',
    '.woff': 'font/woff',
    '.woff2': 'font/woff2',
    '.ttf': 'font/ttf',
    '.otf': 'font/otf',
  }),
);

export const MEDIA_ENDINGS: readonly string[] = [...TYPES.keys()];

/** The media type of an image, a sound or a font, by its ending. Nothing for any other file. */
export function mediaTypeOf(path: string): string | undefined {
  return TYPES.get(path.slice(path.lastIndexOf('.')).toLowerCase());
}
