import { isUtf8 } from 'node:buffer';
import { escapeRegExp } from 'es-toolkit';
import { type DefaultTreeAdapterTypes as Html, parse } from 'parse5';
import { decodeText, positionAt } from '../../loader/text.js';

const SCRIPT_TYPE = /^(|module|(text|application)\/(x-)?(java|ecma)script|text\/twine-javascript)$/;

/** One program: a whole file, or a `<script>` in a page. */
export interface Script {
  file: CodeFile;
  text: string;
  /** Where its text starts in the file's. */
  offset: number;
  /** Unknown for a `.js` file, since that depends on how the page loads it. */
  isModule: boolean | undefined;
}

/** A file of the game that holds JavaScript. What no patch touches keeps its bytes, line ends included. */
export class CodeFile {
  readonly text: string;
  readonly isPage: boolean;
  readonly #encoding: 'utf8' | 'latin1';
  #scripts: Script[] | undefined;

  constructor(
    readonly path: string,
    bytes: Uint8Array,
  ) {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const isWide = /^(fffe|feff)/.test(buffer.toString('hex', 0, 2));
    // Latin-1 gives every byte back as it was, whatever the code page really is.
    this.#encoding = isWide || isUtf8(bytes) ? 'utf8' : 'latin1';
    // A byte-order mark overrules the charset that a page declares.
    this.text = isWide ? `\ufeff${decodeText(bytes)}` : buffer.toString(this.#encoding);
    this.isPage = /\.html?$/i.test(path);
  }

  get scripts(): Script[] {
    const isModule = /\.[mc]js$/i.test(this.path) ? /\.mjs$/i.test(this.path) : undefined;
    const offset = this.text.startsWith('\ufeff') ? 1 : 0;
    this.#scripts ??= this.isPage
      ? inlineScriptsOf(this)
      : [{ file: this, text: this.text.slice(offset), offset, isModule }];
    return this.#scripts;
  }

  encode(text: string): Uint8Array {
    return Buffer.from(text, this.#encoding);
  }

  /** A mod's code, spelt so that it means the same in any encoding and cannot end a page's `<script>`. */
  spell(code: string): string {
    const ascii = code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
    return this.isPage ? ascii.replace(/<\/(script)/gi, '<\\/$1').replaceAll('<!--', '<\\x21--') : ascii;
  }
}

/** The files that a patch's `file` means. Without one, that is all the game's code outside `node_modules`. */
export function pathsMatching(written: string | undefined, paths: readonly string[]): string[] {
  const code = paths.filter((path) => /\.([mc]?js|html?)$/i.test(path));
  if (written === undefined) return code.filter((path) => !/(^|\/)node_modules\//.test(path));
  return globbed(written, code);
}

/** The paths that a glob means from the game's root, or else from any folder. */
export function globbed(written: string, paths: readonly string[]): string[] {
  const wildcards: Record<string, string> = { '**/': '(.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };
  const source = written
    .replaceAll('\\', '/')
    .replace(/^\.?\//, '')
    .replace(/\*{2,}/g, '**')
    .replace(/\*\*\/?|./gs, (part) => wildcards[part] ?? escapeRegExp(part));
  const [fromRoot = [], anywhere = []] = ['^', '/'].map((start) => {
    const pattern = new RegExp(`${start}${source}$`, 'i');
    return paths.filter((path) => pattern.test(path));
  });
  return fromRoot.length > 0 ? fromRoot : anywhere;
}

/** `file:line:column` of an offset into a script. */
export function placeIn({ file, offset }: Script, at: number): string {
  const { line, column } = positionAt(file.text, offset + at);
  return `${file.path}:${line}:${column}`;
}

function inlineScriptsOf(file: CodeFile): Script[] {
  const scripts: Script[] = [];
  const pending: Html.Node[] = [parse(file.text, { sourceCodeLocationInfo: true })];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!('childNodes' in node)) continue;
    for (const child of node.childNodes) pending.push(child);
    if (!('tagName' in node) || node.tagName !== 'script' || node.attrs.some(({ name }) => name === 'src')) continue;
    const type = (node.attrs.find(({ name }) => name === 'type')?.value ?? '').trim().toLowerCase();
    const place = node.childNodes[0]?.sourceCodeLocation;
    if (!place || !SCRIPT_TYPE.test(type.replace(/;.*/, ''))) continue;
    const text = file.text.slice(place.startOffset, place.endOffset);
    scripts.push({ file, text, offset: place.startOffset, isModule: type === 'module' });
  }
  return scripts.sort((a, b) => a.offset - b.offset);
}
