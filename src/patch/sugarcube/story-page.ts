import { parseFragment } from 'parse5';
import {
  cutAtMarkers,
  joinAtMarkers,
  type Passage,
  SHEET_NAMES,
  SHEETS,
  type Sheet,
  type Story,
  tagsIn,
} from './story.js';

/** A published Twine 2 page. */
export interface StoryPage {
  /** The story format, such as `SugarCube` or `Harlowe`. */
  format: string;
  story: Story;
  /** The page with this story in it, and `markup` after that. Every byte of what has not changed is kept. */
  write(story: Story, markup?: string): Uint8Array;
}

/** Offsets are in bytes. */
interface Element {
  tag: string;
  attributes: Map<string, string>;
  start: number;
  end: number;
  text(): string;
}

const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const ENTITIES = new Map(Object.entries({ '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" }));
const ESCAPES = new Map([...ENTITIES].map(([entity, character]) => [character, entity]));

export function readStoryPage(page: Uint8Array): StoryPage | undefined {
  const bytes = Buffer.from(page.buffer, page.byteOffset, page.byteLength);
  const found = scan(bytes);
  if (!found) return undefined;
  const { attributes, children, close, end } = found;
  const tagged = (tag: string): Element[] => children.filter((child) => child.tag === tag);
  const sheetOf = (sheet: Sheet): Story[Sheet] => tagged(SHEETS[sheet].tag).flatMap(({ text }) => cutAtMarkers(text()));
  const elements = new Map(tagged('tw-passagedata').map((element) => [element.attributes.get('name') ?? '', element]));
  const passages = new Map([...elements].map(([name, element]) => [name, passageOf(name, element)]));
  const original: Story = { passages, scripts: sheetOf('scripts'), styles: sheetOf('styles') };

  function write(story: Story, markup = ''): Uint8Array {
    const edits = [{ start: end, end, text: markup }];
    const put = (text: string, { start, end } = { start: close, end: close }): number =>
      edits.push({ start, end, text });
    for (const sheet of SHEET_NAMES.filter((name) => story[name] !== original[name])) {
      const [first, ...others] = tagged(SHEETS[sheet].tag);
      put(sheetMarkup(sheet, joinAtMarkers(sheet, story[sheet])), first);
      for (const other of others) put('', other);
    }
    let lastPid = children.reduce((last, child) => Math.max(last, Number(child.attributes.get('pid')) || 0), 0);
    for (const passage of story.passages.values()) {
      if (passage === passages.get(passage.name)) continue;
      // The story names its first passage by pid, so a replacement keeps it.
      const old = elements.get(passage.name);
      put(passageMarkup(passage, old?.attributes.get('pid') ?? String(++lastPid)), old);
    }
    edits.sort((a, b) => a.start - b.start);
    const pieces = edits.flatMap(({ start, text }, index) => [
      bytes.subarray(edits[index - 1]?.end ?? 0, start),
      Buffer.from(text),
    ]);
    return Buffer.concat([...pieces, bytes.subarray(end)]);
  }

  return { format: attributes.get('format') ?? '', story: original, write };
}

/** The bytes of a page that its story's passages, script and style take up. They can be tens of megabytes. */
export function storySpan(page: Buffer): { start: number; end: number } | undefined {
  const found = page.includes('</tw-storydata') ? scan(page) : undefined;
  return found?.children[0] && { start: found.children[0].start, end: found.close };
}

/** JavaScript that cannot end its element. `\u0073` means "s" in strings, patterns and names alike. */
export function scriptText(code: string): string {
  return code.replace(/(<\/?)(s)(?=cript)/gi, (_, open: string, s: string) => `${open}\\u00${s === 's' ? 73 : 53}`);
}

function sheetMarkup(sheet: Sheet, text: string): string {
  const { tag, role, id, type } = SHEETS[sheet];
  const safe = sheet === 'scripts' ? scriptText(text) : text.replace(/<\/(?=style)/gi, '<\\/');
  return `<${tag} role="${role}" id="${id}" type="${type}">${safe}</${tag}>`;
}

function passageMarkup({ name, tags, content }: Passage, pid: string): string {
  const attributes = `pid="${escaped(pid)}" name="${escaped(name)}" tags="${escaped(tags.join(' '))}"`;
  return `<tw-passagedata ${attributes}>${escaped(content)}</tw-passagedata>`;
}

/** Its text is decoded only when asked for: most passages of a large story never are. */
function passageOf(name: string, { attributes, text }: Element): Passage {
  return {
    name,
    tags: tagsIn(attributes.get('tags') ?? ''),
    get content(): string {
      return unescaped(text());
    },
  };
}

/** Finds the story's element and its children, stepping over comments and scripts, which may mention the same tags. */
function scan(
  bytes: Buffer,
): { attributes: Map<string, string>; children: Element[]; close: number; end: number } | undefined {
  // One character a byte, so that an offset into the text is one into the file.
  const html = bytes.toString('latin1');
  // A tag or quote that is never closed takes the rest, as in a browser. Failing would search the rest again for each.
  const tags = /<!--|<(\/?tw-storydata|tw-passagedata|script|style)(?=[\s/>])((?:[^>"']+|"[^"]*"?|'[^']*'?)*)>?/gi;
  const textAt = (start: number, end: number): string => bytes.toString('utf8', start, end).replace(/\r\n?/g, '\n');
  const children: Element[] = [];
  let story: Map<string, string> | undefined;
  for (let match = tags.exec(html); match; match = tags.exec(html)) {
    const tag = match[1]?.toLowerCase();
    const inside = tags.lastIndex;
    const attributes = attributesIn(textAt(inside - 1 - (match[2]?.length ?? 0), inside - 1));
    if (tag === 'tw-storydata') story = attributes;
    else if (tag === '/tw-storydata') return story && { attributes: story, children, close: match.index, end: inside };
    else {
      const closing = new RegExp(tag ? `</${tag}\\s*>` : '-->', 'gi');
      closing.lastIndex = inside;
      const close = closing.exec(html)?.index;
      if (close === undefined) break;
      const end = closing.lastIndex;
      if (story && tag) children.push({ tag, attributes, start: match.index, end, text: () => textAt(inside, close) });
      tags.lastIndex = end;
    }
  }
  return undefined;
}

function attributesIn(text: string): Map<string, string> {
  return new Map(
    [...text.matchAll(ATTRIBUTE)].map(([, name = '', double, single, bare]) => [
      name.toLowerCase(),
      unescaped(double ?? single ?? bare ?? ''),
    ]),
  );
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ESCAPES.get(character) ?? character);
}

function unescaped(text: string): string {
  return text.replace(/&#?\w+;/g, (entity) => ENTITIES.get(entity) ?? rareEntity(entity));
}

function rareEntity(entity: string): string {
  const [node] = parseFragment(entity).childNodes;
  return node && 'value' in node ? node.value : entity;
}
