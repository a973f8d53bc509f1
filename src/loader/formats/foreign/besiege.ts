import { XMLParser } from 'fast-xml-parser';
import { isRecord } from '../../../kernel/data.js';
import { refuse } from '../../refusal.js';
import { Fields } from './fields.js';
import { type ForeignFormat, plainDialect } from './format.js';

/** The `Mod.xml` of a Besiege mod. The game writes the `<ID>` when it first loads the mod. */
export const besiege: ForeignFormat = {
  name: 'besiege',
  dialect: plainDialect('Besiege', 'C#'),
  fileName: /^mod\.xml$/i,
  claims: (text) =>
    /<Mod[\s>]/i.test(text) &&
    /<Name>/i.test(text) &&
    /<Author\b/i.test(text) &&
    /<(MultiplayerCompatible|Assemblies|Blocks|Entities|ID|Version)\b/i.test(text),
  read(text, file) {
    const fields = childrenOf(childrenOf(parse(text, file)).value('Mod'));
    return {
      id: fields.text('ID'),
      name: fields.text('Name'),
      version: fields.text('Version'),
      authors: fields.texts('Author'),
      priority: fields.number('LoadOrder'),
    };
  },
};

function childrenOf(element: unknown): Fields {
  return new Fields(isRecord(element) ? Object.entries(element) : []);
}

function parse(text: string, file: string): unknown {
  try {
    return new XMLParser({ parseTagValue: false, htmlEntities: true }).parse(text.trim(), true);
  } catch (error) {
    const [, reason = '', line = 1] = /^(?:Error: )?(.*?)(?::(\d+):\w+)?$/s.exec(String(error)) ?? [];
    const message = `${file} is not valid XML: ${reason.slice(0, 200)}`;
    return refuse({
      code: 'invalid-xml',
      message,
      fix: 'Correct it, or download the mod again.',
      file,
      line: Number(line),
    });
  }
}
