import type { Cause } from './refusal.js';
import { decodeText } from './text.js';

interface CodePage {
  name: string;
  /** From 0 to 1: how much of the text beyond ASCII is everyday writing in this code page. */
  likelihood(text: string, raw: string): number;
}

const MIN_LIKELIHOOD = 0.6;

/** The first wins a tie. `raw` has one character for each byte. */
const CODE_PAGES: CodePage[] = [
  // Hangul takes up rows that are common in Chinese too, but Chinese soon strays from them.
  { name: 'EUC-KR', likelihood: (text) => Number(/[가-힣]{2} [가-힣]/.test(text) && share(text, /[가-힣]/g) > 0.95) },
  {
    name: 'Windows-1251',
    likelihood: (text) => share(text, /(?<!\p{L})(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+)(?!\p{L})|[«»—–№…]/gu) - 0.01,
  },
  { name: 'GBK', likelihood: (_, raw) => shareOfPairs(raw, /^[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/) },
  { name: 'Shift_JIS', likelihood: (_, raw) => shareOfPairs(raw, /^[\x81-\x83\x88-\x98]/) },
];

/** As `decodeText`, but it also tells Cyrillic, Chinese, Japanese and Korean code pages, and names the one it took. */
export function decodeGuessing(bytes: Uint8Array): { text: string; codePage?: string } {
  const plain = decodeText(bytes);
  // Western text has its accents singly or in pairs, and has no use for these bytes.
  if (!/[^\0-\x7f]{3}|[\x81‚ƒ\x8d\x8f\x90]/.test(plain) || isUnicode(bytes)) return { text: plain };
  const raw = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  let best = { text: plain, codePage: 'Windows-1252', likelihood: MIN_LIKELIHOOD };
  for (const page of CODE_PAGES) {
    const text = strictly(page.name, bytes);
    const likelihood = text === undefined ? 0 : page.likelihood(text, raw);
    if (text && likelihood > best.likelihood) best = { text, codePage: page.name, likelihood };
  }
  return { text: best.text.replace(/\r\n?/g, '\n'), codePage: best.codePage };
}

/** The warning for a file whose code page was guessed, as a clause that follows the mod's name. */
export function guessedCodePage(file: string, codePage: string): Cause {
  const message = `may show the wrong letters: ${file} is not saved as Unicode, and was read as ${codePage}.`;
  return { code: 'unknown-encoding', message, fix: `Save ${file} as UTF-8.`, file };
}

function isUnicode(bytes: Uint8Array): boolean {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb;
  return marked || bytes.includes(0) || strictly('utf-8', bytes) !== undefined;
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function share(text: string, everyday: RegExp): number {
  return (text.match(everyday)?.join('').length ?? 0) / (text.match(/[^\0-\x7f]/g)?.length ?? 1);
}

function shareOfPairs(raw: string, everyday: RegExp): number {
  const pairs = raw.match(/[\x80-\xff]./gs) ?? [];
  return pairs.filter((pair) => everyday.test(pair)).length / (pairs.length || 1);
}
