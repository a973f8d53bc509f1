/** One well-formed UTF-8 character past ASCII, or else one stray byte, in a string of bytes. */
const HIGH_BYTES =
  /([\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2})|[\x80-\xff]/g;
/** Stray bytes are kept as lone surrogates, which no UTF-8 text can hold. */
const STRAY = 0xdc00;

/** Lua's strings are bytes, so this loses none. `head` is the byte-order mark and `#!` line, which must stay first. */
export function decodeLua(bytes: Uint8Array): { head: string; text: string } {
  const whole = Buffer.from(bytes)
    .toString('latin1')
    .replace(HIGH_BYTES, (found, wellFormed?: string) =>
      wellFormed ? Buffer.from(found, 'latin1').toString() : String.fromCharCode(STRAY + found.charCodeAt(0)),
    );
  const head = /^\ufeff?(?:#!.*\r?\n)?/.exec(whole)?.[0] ?? '';
  return { head, text: whole.slice(head.length) };
}

export function encodeLua(text: string): Uint8Array {
  const parts = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(
    parts.map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - STRAY) : Buffer.from(part))),
  );
}

/** Whether a file is Lua that was compiled, and so has no text to patch. */
export function isBytecode(text: string): boolean {
  return text.startsWith('\x1bL');
}

/** A Lua literal for any text. */
export function luaString(text: string): string {
  return `"${text.replace(/[^ -~\x80-\uffff]|["\\]/g, (found) => `\\${String(found.charCodeAt(0)).padStart(3, '0')}`)}"`;
}
