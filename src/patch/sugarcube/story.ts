/** A named piece of a story: a passage, or one file's worth of its script or style sheet. */
export interface Item {
  name: string;
  content: string;
}

export interface Passage extends Item {
  tags: string[];
}

/** What a page's `tw-storydata` holds. Items are replaced, never edited, so a changed one is told by identity. */
export interface Story {
  passages: Map<string, Passage>;
  scripts: Item[];
  styles: Item[];
}

/** The two texts of a story that are made of files. */
export const SHEETS = {
  scripts: { tag: 'script', id: 'twine-user-script', role: 'script', type: 'text/twine-javascript' },
  styles: { tag: 'style', id: 'twine-user-stylesheet', role: 'stylesheet', type: 'text/twine-css' },
} as const;
export type Sheet = keyof typeof SHEETS;
export const SHEET_NAMES = Object.keys(SHEETS) as Sheet[];

const MARKER = /\/\* twine-user-(?:script|stylesheet) #\d+: "(.*?)" \*\/\n?/;

/** Cuts a script or style sheet at the comments that compilers put before each file. What precedes them has no name. */
export function cutAtMarkers(text: string): Item[] {
  const [lead = '', ...rest] = text.split(MARKER);
  const items = lead.trim() ? [{ name: '', content: lead }] : [];
  for (let at = 0; at < rest.length; at += 2) items.push({ name: rest[at] ?? '', content: rest[at + 1] ?? '' });
  return items;
}

export function joinAtMarkers(sheet: Sheet, items: readonly Item[]): string {
  const marked = items.map(({ name, content }, index) =>
    name ? `/* ${SHEETS[sheet].id} #${index + 1}: "${name.replaceAll('*/', '* /')}" */\n${content}` : content,
  );
  return joinFiles(sheet, marked);
}

/** A script may end in a comment, or without its semicolon. */
export function joinFiles(sheet: Sheet, files: readonly string[]): string {
  return files.join(sheet === 'scripts' ? '\n;\n' : '\n');
}

export function tagsIn(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}
