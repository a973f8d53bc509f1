const JUNK = /(^|\/)(__macosx|\._[^/]*|\.ds_store|thumbs\.db|desktop\.ini|\.git|\.hg|\.svn)(\/|$)/i;

/**
 * A path as packages list it: relative, with forward slashes and no `.` or `..`.
 * Gives `undefined` for one that leaves the package. `from` is the folder it is relative to.
 */
export function pathInside(written: string, from = ''): string | undefined {
  if (/^([\\/]|[a-z]:)/i.test(written) || written.includes('\0')) return undefined;
  const parts = from ? from.split('/') : [];
  for (const part of written.split(/[\\/]/)) {
    if (part === '..') {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** What file managers and version control leave among a mod's files. */
export function isJunk(path: string): boolean {
  return JUNK.test(path);
}

export function isHidden(path: string): boolean {
  return path.startsWith('.') || path.includes('/.');
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** A file's name without its folders and its ending. */
export function stemOf(path: string): string {
  return fileNameOf(path).replace(/(?<=.)\.[^.]*$/, '');
}

/** Whether a script has the name of a main script, which says nothing of whose it is. */
export function isMain(path: string): boolean {
  return isScript(path) && /^(index|main)$/i.test(stemOf(path));
}

/** A script that is part of a mod, as tests and type declarations are not. */
export function isScript(path: string): boolean {
  return /(?<!\.d|\.test|\.spec)\.[cm]?[jt]s$/i.test(path);
}

/** The text that part of a URL stands for. One with a stray `%` stands for itself. */
export function unescaped(written: string): string {
  try {
    return decodeURIComponent(written);
  } catch {
    return written;
  }
}
