/** One UTF-16 unit as JavaScript, JSON and TOML all escape it. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
