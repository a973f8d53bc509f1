import type { Origin } from '../ledger.js';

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
