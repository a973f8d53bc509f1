import { isUtf8 } from 'node:buffer';
import { escapeRegExp } from 'es-toolkit';
import { unicodeEscape } from '../../kernel/unicode-escape.js';
import { folderOf, pathInside } from '../../loader/paths.js';
import { decodeText, positionAt } from '../../loader/text.js';
import { attributeOf, isScript, type Tag, tagsAround } from '../markup.js';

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
  #tags: Tag[] | undefined;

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

  get scriptTags(): Tag[] {
    this.#tags ??= this.isPage
      ? tagsAround(this.text, passagesIn(this.text)).filter(({ tagName }) => tagName === 'script')
      : [];
    return this.#tags;
  }

  /** The paths, in lower case, of the scripts that this page names. */
  get loads(): string[] {
    return this.scriptTags.flatMap((tag) => {
      const source = attributeOf(tag, 'src')?.replace(/[?#].*/, '');
      return (source && pathInside(source, folderOf(this.path))?.toLowerCase()) || [];
    });
  }

  encode(text: string): Uint8Array {
    return Buffer.from(text, this.#encoding);
  }

  /** A mod's code, spelt so that it means the same in any encoding and cannot end a page's `<script>`. */
  spell(code: string): string {
    const ascii = code.replace(/[^\0-\x7f]/g, unicodeEscape);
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
  return file.scriptTags.flatMap((tag) => {
    const type = (attributeOf(tag, 'type') ?? '').trim().toLowerCase();
    const { startTag, endTag } = tag.sourceCodeLocation ?? {};
    if (!startTag || attributeOf(tag, 'src') !== undefined || !(isScript(tag) || type === 'text/twine-javascript'))
      return [];
    const text = file.text.slice(startTag.endOffset, endTag?.startOffset);
    return text ? [{ file, text, offset: startTag.endOffset, isModule: type === 'module' }] : [];
  });
}

/** Where a Twine story's passages lie, when no script is among them. They can be many megabytes of markup. */
function passagesIn(text: string): { start: number; end: number } | undefined {
  const close = '</tw-passagedata>';
  const story = text.indexOf('<tw-storydata');
  const [start, last] = [text.indexOf('<tw-passagedata', story), text.lastIndexOf(close)];
  const skippable = story >= 0 && start >= 0 && start < last && !/<\/?script/i.test(text.slice(start, last));
  return skippable ? { start, end: last + close.length } : undefined;
}
