/** A digest in hex, in Node and in a browser alike. Text counts as UTF-8. */
export async function hashOf(data: Uint8Array | string, algorithm = 'SHA-256'): Promise<string> {
  const bytes = typeof data === 'string' ? new TextEncoder().encode(data) : (data as Uint8Array<ArrayBuffer>);
  return hexOf(new Uint8Array(await crypto.subtle.digest(algorithm, bytes)));
}

export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
