import { basename } from 'node:path';
import { mistake, ProblemError } from '../../kernel/problem.js';
import { megabytes } from '../../loader/limits.js';
import type { FoundMod } from '../../loader/manifest.js';
import { readFile } from '../../loader/node/disk.js';
import { decodeText } from '../../loader/text.js';
import { blaming } from './pack.js';

const LARGEST_PREVIEW = 8 * 2 ** 20;
const NAMES = ['preview.png', 'preview.jpg', 'preview.jpeg', 'preview.webp', 'preview.gif', 'preview.svg'];
const SIGNATURES = { '.png': /^\x89PNG\r\n/, '.jpg': /^\xff\xd8\xff/, '.webp': /^RIFF.{4}WEBP/s, '.gif': /^GIF8[79]a/ };
const DRAWN_SIZE = 640;
/** The renderer would fetch a linked picture from the author's disk. An entity can spell out such a link. */
const LINKS_ELSEWHERE = /href\s*=\s*["'](?!#|data:image\/(png|jpe?g|gif|webp))|<!ENTITY[^>]*&/i;

/**
 * The picture to publish with a mod: the file that was chosen, else its preview file, else its icon.
 * An SVG is drawn as a PNG, since a static host would let its scripts run.
 */
export async function previewOf(
  { manifest, package: files }: FoundMod,
  chosen?: string,
): Promise<Uint8Array | undefined> {
  const path = chosen ?? NAMES.map((name) => files.find(name)).find(Boolean) ?? manifest.icon;
  if (path === undefined) return undefined;
  try {
    const bytes = blaming('The preview', () => (chosen ? readFile : files.read)(path, LARGEST_PREVIEW));
    const picture = /\.svg$/i.test(path) ? await drawn(decodeText(bytes), basename(path)) : bytes;
    endingOfPreview(picture, basename(path));
    return picture;
  } catch (error) {
    // An icon was never meant as a preview, so one that will not do is no mistake.
    if (error instanceof ProblemError && chosen === undefined && path === manifest.icon) return undefined;
    throw error;
  }
}

/** The file ending that a picture's bytes call for. Throws a `ProblemError` for what a source does not keep. */
export function endingOfPreview(bytes: Uint8Array, name = 'The preview'): string {
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  const [ending] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  if (ending && bytes.length <= LARGEST_PREVIEW) return ending;
  const message = `${name} is not a PNG, JPEG, WebP or GIF picture of up to ${megabytes(LARGEST_PREVIEW)}.`;
  throw mistake('invalid-preview', message, 'Choose another picture with --preview.');
}

async function drawn(svg: string, name: string): Promise<Uint8Array> {
  const fix = 'Export it as a PNG, and pass that with --preview.';
  if (LINKS_ELSEWHERE.test(svg)) throw mistake('invalid-preview', `${name} links to other files.`, fix);
  const { Resvg } = await import('@resvg/resvg-js');
  try {
    const { width, height } = new Resvg(svg, { font: { loadSystemFonts: false } });
    const fitTo = { mode: width > height ? 'width' : 'height', value: DRAWN_SIZE } as const;
    return new Resvg(svg, { fitTo, font: { loadSystemFonts: svg.includes('<text') } }).render().asPng();
  } catch {
    throw mistake('invalid-preview', `${name} cannot be drawn.`, fix);
  }
}
