import type { Shape } from '../game-declarations.js';

/** A shape as TypeScript would write it. */
export function typeOf(shape: Shape): string {
  const { type, properties, required = [], additionalProperties: rest, items } = shape;
  const choices = shape.anyOf ?? shape.oneOf;
  const values = 'const' in shape ? [shape.const] : shape.enum;
  if (choices) return [...new Set(choices.map(typeOf))].join(' | ');
  if (values) return values.map((value) => JSON.stringify(value)).join(' | ');
  if (items) return (items.anyOf ?? items.oneOf ?? items.enum) ? `(${typeOf(items)})[]` : `${typeOf(items)}[]`;
  if (properties) {
    const fields = Object.entries(properties).map(
      ([name, field]) => `${name}${required.includes(name) ? '' : '?'}: ${typeOf(field)}`,
    );
    return fields.length > 0 ? `{ ${fields.join('; ')} }` : '{}';
  }
  if (typeof rest === 'object') return `Record<string, ${typeOf(rest)}>`;
  return [type ?? (shape.hook ? 'function' : 'custom')].flat().join(' | ');
}
