const UTF8 = new TextDecoder('utf-8', { fatal: true });
/** What Windows-1252 has at 0x80-0x9f. Some versions of Node decode that code page as Latin-1, which lacks them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** A text file as an editor would show it: UTF-8 or UTF-16, with or without a mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes)
    .replace(/^\ufeff+/, '')
    .replace(/\r\n?/g, '\n');
}

/** Whether `decodeText` had to guess, and the result does not look like a Western language. */
export function looksGarbled(bytes: Uint8Array, text: string): boolean {
  // Only the guess makes one character of each byte.
  return /[^\0-\x7f]{3}/.test(text) && !wideEncodingOf(bytes) && decode(bytes).length === bytes.length;
}

/** The line and column, both from 1, of an offset into a text. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/** Orders text the same way on every machine, which `localeCompare` does not. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function decode(bytes: Uint8Array): string {
  const wide = wideEncodingOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return UTF8.decode(bytes);
  } catch {
    // A stray byte does not turn the rest of a UTF-8 file into another encoding.
    const lossy = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    const count = (pattern: RegExp): number => lossy.match(pattern)?.length ?? 0;
    if (lossy.startsWith('\ufeff') || count(/[\x80-\ufffc]/g) > count(/\ufffd/g)) return lossy;
    return new TextDecoder('windows-1252')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
  }
}

function wideEncodingOf(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, the zero halves of ASCII characters give UTF-16 away.
  const length = Math.min(bytes.length, 256);
  let lean = 0;
  for (let index = 0; index < length; index++) if (bytes[index] === 0) lean += index % 2 ? 1 : -1;
  if (Math.abs(lean) <= length / 16) return undefined;
  return lean > 0 ? 'utf-16le' : 'utf-16be';
}
