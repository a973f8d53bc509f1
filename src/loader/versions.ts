import Range from 'semver/classes/range.js';
import SemVer from 'semver/classes/semver.js';

/** The version of modloom itself, which a mod may depend on. */
export const MODLOOM_VERSION = '0.1.0';

const VERSION =
  /^[v=]?\s*(\d{1,15})(?:\.(\d{1,15}))?(?:\.(\d{1,15}))?(?:[-~_ ]?([a-z][\w.-]*)|[-~]([\w.-]+))?(\+[\w.-]+)?$/i;
const MAX_LENGTH = 200;

/** A version in full semantic form: `1.0` is 1.0.0, `v2` is 2.0.0 and `1.0~beta` is 1.0.0-beta. */
export function cleanVersion(written: string): string | undefined {
  const match = written.length <= MAX_LENGTH && VERSION.exec(written.trim());
  if (!match) return undefined;
  const [, major, minor = 0, patch = 0, word, tag = word, build = ''] = match;
  const parts = tag?.split(/[._]/).map((part) => part.replace(/^0+(?=\d+$)/, ''));
  if (parts?.includes('') || /[+.](\.|$)/.test(build)) return undefined;
  const release = [major, minor, patch].map(Number).join('.');
  return `${release}${parts ? `-${parts.join('.')}` : ''}${build.replaceAll('_', '-')}`;
}

/** A range in npm's notation, also from `>=1, <2`, `==1.2` and `any`. */
export function cleanRange(written: string): string | undefined {
  const range = written
    .replace(/,/g, ' ')
    .replace(/==/g, '=')
    .replace(/(?<=\d)~(?=\w)/g, '-')
    .replace(/\bV(?=\d)/g, 'v')
    .replace(/\s+/g, ' ')
    .trim();
  if (/^(|\*|any|latest)$/i.test(range)) return '*';
  try {
    return range.length <= MAX_LENGTH && new Range(range) ? range : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a clean version lies in a clean range. Only `*` takes in pre-releases that it does not name. */
export function satisfies(version: string, range: string, { includePrerelease = false } = {}): boolean {
  return range === '*' || new Range(range, { includePrerelease }).test(version);
}

export function compareVersions(a: string, b: string): number {
  return a === b ? 0 : new SemVer(a).compare(b);
}

/** A name with a range, in words where words are as exact: "Tips 1.2 or later". */
export function describeRange(name: string, range: string): string {
  if (range === '*') return name;
  return `${name} ${range.replace(/^>= ?v?([\w.*-]+)$/, '$1 or later').replace(/^\^ ?v?(([1-9]\d*)\.[\w.-]+)$/, '$1 or a later $2.x')}`;
}
