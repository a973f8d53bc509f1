import type { Origin } from '../ledger.js';

/** How many parts, between slashes, the name of a branch may have. */
const MOST_BRANCH_PARTS = 8;

/**
 * What to download for an address that may be one of GitHub's pages. A folder or a repository comes as the zip of
 * the whole repository, with the folder after a `#`.
 */
export function downloadOf(page: URL): { url: URL; wrapping: Origin['wrapping'] } {
  const [owner, repository, view, ref = 'HEAD', ...path] = page.pathname.split('/').filter(Boolean);
  if (!/^(www\.)?github\.com$/.test(page.host) || !repository) return { url: page, wrapping: 'none' };
  const home = `${owner}/${repository.replace(/\.git$/, '')}`;
  const inside = path.join('/');
  if (view === 'blob' || view === 'raw' || (view === 'tree' && /\.(zip|[jt]s|lua|index|json)$/i.test(inside))) {
    return { url: new URL(`https://raw.githubusercontent.com/${home}/${ref}/${inside}`), wrapping: 'none' };
  }
  if (view && view !== 'tree') return { url: page, wrapping: 'none' };
  return { url: new URL(`https://codeload.github.com/${home}/zip/${ref}#${inside}`), wrapping: 'github' };
}

/**
 * What else such a zip's URL may mean. A page's address does not say where a branch such as `fix/tips` ends and the
 * folder begins. Git allows no branch `fix` beside that one, so the first that exists is the right one.
 */
export function longerBranches(url: string): string[] {
  const [zip, folder = ''] = url.split('#');
  const parts = folder.split('/').filter(Boolean);
  return parts
    .slice(0, MOST_BRANCH_PARTS - 1)
    .map((_, at) => `${zip}/${parts.slice(0, at + 1).join('/')}#${parts.slice(at + 1).join('/')}`);
}
