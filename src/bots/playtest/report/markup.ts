import { inReadingOrder } from '../../../kernel/direction.js';

/** Text that is already HTML. Only `html` makes it, so a mod's words cannot become tags. */
class Markup {
  constructor(readonly text: string) {}
}

export type { Markup };

type Part = Markup | string | number | false | null | undefined | Part[];

/** A template whose values are escaped, unless they came from here. What is false or absent is left out. */
export function html(strings: readonly string[], ...parts: Part[]): Markup {
  return new Markup(strings.map((text, index) => text + render(parts[index])).join(''));
}

function render(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (Array.isArray(part)) return part.map(render).join('');
  if (part === false || part === null || part === undefined) return '';
  return inReadingOrder(String(part)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
