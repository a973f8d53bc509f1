import { assignments, Fields } from './fields.js';
import { type ForeignFormat, plainDialect } from './format.js';

const STRAY = {
  code: 'misplaced-manifest',
  message: 'has patches in a file where lovely does not look for them.',
  fix: 'Name the file lovely.toml, or move it into a folder called "lovely".',
};

/** A file of lovely's patches that is neither `lovely.toml` nor under `lovely/`. */
export const strayLovely: ForeignFormat = {
  name: 'lovely',
  dialect: plainDialect('lovely', 'Lua'),
  fileName: /^(?!lovely\.toml$).*\.toml$/i,
  loose: true,
  claims: (text) => /^[ \t]*\[manifest\]/im.test(text) && /^[ \t]*\[\[patches\]\]/im.test(text),
  read(text) {
    const manifest = new Fields(assignments(text.split(/\[manifest\]/i)[1]?.split(/^[ \t]*\[/m)[0] ?? ''));
    return { version: /^["']([^"']*)/.exec(manifest.text('version') ?? '')?.[1], warnings: [STRAY] };
  },
};
