import { createHash, randomBytes } from 'node:crypto';

/** A name that may be shown to anyone. */
export function newId(prefix = ''): string {
  return prefix + randomBytes(8).toString('hex');
}

export function newToken(prefix = ''): string {
  return prefix + randomBytes(32).toString('hex');
}

/** A token has 256 random bits, so unlike a password it needs neither salt nor a slow hash. */
export function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

/** Ids come from requests, and PostgreSQL fails on text with a NUL in it where SQLite finds nothing. */
export function storable(text: string): string {
  return text.replaceAll('\0', '\uFFFD');
}
