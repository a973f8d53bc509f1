import { type Passage, tagsIn } from './story.js';

/** A name, then tags in brackets. Metadata in braces only places the passage in the editor. */
const HEADER = /^((?:[^\\[{]|\\.?)*)(?:\[((?:[^\\\]]|\\.)*)\])?/;

/** The passages of a Twee 3 file whose lines end in `\n`. What precedes the first header is no passage. */
export function parseTwee(text: string): Passage[] {
  return text
    .split(/(?:^|\n)\ufeff?::/)
    .slice(1)
    .flatMap((block) => {
      const [header = ''] = block.split('\n', 1);
      const [, name = '', tags = ''] = HEADER.exec(header) ?? [];
      const content = block.slice(header.length + 1).trimEnd();
      const passage = { name: unescaped(name.trim()), tags: tagsIn(tags).map(unescaped) };
      return passage.name ? [{ ...passage, content: content.replace(/^\\(?=::)/gm, '') }] : [];
    });
}

function unescaped(text: string): string {
  return text.replace(/\\(.)/g, '$1');
}
