import { randomBytes } from 'node:crypto';

/** A name that may be shown to anyone. */
export function newId(prefix = ''): string {
  return prefix + randomBytes(8).toString('hex');
}

/** It has 256 random bits, so unlike a password it is stored with neither salt nor a slow hash. */
export function newToken(prefix = ''): string {
  return prefix + randomBytes(32).toString('hex');
}

/** Ids come from requests, and PostgreSQL fails on text with a NUL in it where SQLite finds nothing. */
export function storable(text: string): string {
  return text.replaceAll('\0', '\uFFFD');
}
