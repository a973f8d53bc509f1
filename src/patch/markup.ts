import { html, parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { storySpan } from './sugarcube/story-page.js';

export type Tag = Tree.Element;

/** A page as text that turns back into the same bytes, whatever its charset. */
export interface Markup {
  text: string;
  /** Its elements, in order, without those in templates or in a Twine story's data. */
  tags: Tag[];
  encode(text: string): Uint8Array;
}

const SCRIPT_TYPE = /^(|module|(text|application)\/(x-)?(java|ecma|j|live)script[\d.]*)$/;

export function readMarkup(bytes: Uint8Array): Markup {
  const buffer = Buffer.from(bytes);
  const mark = buffer.subarray(0, 2).toString('hex');
  const wide = buffer.length % 2 === 0 && (mark === 'fffe' || mark === 'feff');
  const ordered = (units: Buffer): Buffer => (wide && mark === 'feff' ? units.swap16() : units);
  // Markup is ASCII in every other charset, so a byte can stand for a character.
  const encoding = wide ? 'utf16le' : 'latin1';
  const text = ordered(buffer).toString(encoding);
  const unmarked = text.replace(/^(\ufeff|\xef\xbb\xbf)/, (found) => ' '.repeat(found.length));
  return {
    text,
    tags: tagsAround(unmarked, wide ? undefined : storySpan(buffer)),
    encode: (edited) => ordered(Buffer.from(edited, encoding)),
  };
}

export function attributeOf(tag: Tag, name: string): string | undefined {
  return tag.attrs.find((attribute) => attribute.name === name)?.value;
}

/** Whether the browser runs it. Games keep templates and data in script elements too. */
export function isScript(tag: Tag): boolean {
  return tag.tagName === 'script' && SCRIPT_TYPE.test(attributeOf(tag, 'type')?.trim().toLowerCase() ?? '');
}

export function textIn(tag: Tag): string {
  return tag.childNodes.map((node) => ('value' in node ? node.value : '')).join('');
}

/** Parses a page without a stretch that would take long, and gives each tag its place in the whole. */
export function tagsAround(text: string, { start, end } = { start: text.length, end: text.length }): Tag[] {
  const tags = tagsIn(parse(text.slice(0, start) + text.slice(end), { sourceCodeLocationInfo: true }));
  const places = tags.flatMap(({ sourceCodeLocation: at }) => [
    at,
    at?.startTag,
    at?.endTag,
    ...Object.values(at?.attrs ?? {}),
  ]);
  for (const place of new Set(places)) {
    if (place && place.startOffset >= start) place.startOffset += end - start;
    if (place && place.endOffset > start) place.endOffset += end - start;
  }
  return tags;
}

function tagsIn(document: Tree.Document): Tag[] {
  const tags: Tag[] = [];
  const pending = document.childNodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!('tagName' in node) || node.namespaceURI !== html.NS.HTML) continue;
    tags.push(node);
    for (const child of node.childNodes.toReversed()) pending.push(child);
  }
  return tags;
}
