import type { FieldReference, HookReference, KindReference, Reference } from './index.js';

/** What so many kinds have alike is described once. */
const SHARED_BY = 3;

/** A reference as a Markdown page. */
export function markdownOf({ game, events, content, api, actions, queries }: Reference): string {
  const shared = sharedAmong(content);
  const calls = (list: Reference['actions']): string[] =>
    table(
      ['Name', 'Arguments'],
      list.map(({ name, args }) => [code(name), code(args)]),
    );
  const blocks = [
    `# ${game.name}: reference`,
    `Generated from the declarations of ${game.name} ${game.version} by \`modloom reference\`.`,
    ...section(
      '## Events',
      table(
        ['Event', 'Kind', 'Value or answer', 'Payload', 'When'],
        events.map(({ name, kind, value, payload, doc }) => [code(name), kind, code(value), code(payload), doc]),
      ),
      'Listen with `mod.on`. A handler of a `notify` event gets the payload; of a `modify` event, the value and the payload, and may return a new value; of a `decide` event, the payload, and may return an answer.',
    ),
    ...section(
      '## Content',
      content.flatMap((kind) => kindOf(kind, shared)),
      'Each kind is `mod.content.<kind>`, or a folder `content/<kind>/`.',
    ),
    ...section(
      '## Shared fields',
      table(
        FIELD_HEAD,
        unique(
          content.flatMap(({ fields }) => fields),
          shared,
        ).map(fieldRow),
      ),
    ),
    ...section(
      '## Shared hooks',
      table(
        HOOK_HEAD,
        unique(
          content.flatMap(({ hooks }) => hooks),
          shared,
        ).map(hookRow),
      ),
    ),
    ...section(
      '## `mod.game`',
      table(
        ['Member', 'Meaning'],
        api.map(({ name, declaration = name, doc }) => [code(declaration), doc]),
      ),
    ),
    ...section('## Actions', calls(actions)),
    ...section('## Queries', calls(queries)),
  ];
  return `${blocks.join('\n\n')}\n`;
}

const FIELD_HEAD = ['Field', 'Type', 'Default', 'Meaning'];
const HOOK_HEAD = ['Hook', 'When, and what it returns'];

/** By name, the one form of a field or a hook that the most kinds have. */
type Shared = Map<string, string>;

function sharedAmong(kinds: KindReference[]): Shared {
  const members = kinds.flatMap(({ fields, hooks }) => [...fields, ...hooks]);
  const forms = members.map((member) => JSON.stringify(member));
  const counted = members.map(({ name }, index) => {
    const form = forms[index] ?? '';
    return { name, form, count: forms.filter((other) => other === form).length };
  });
  const common = counted.filter(({ count }) => count >= SHARED_BY).sort((a, b) => a.count - b.count);
  return new Map(common.map(({ name, form }) => [name, form]));
}

function isShared(member: HookReference, shared: Shared): boolean {
  return shared.get(member.name) === JSON.stringify(member);
}

function unique<T extends HookReference>(members: T[], shared: Shared): T[] {
  return [...new Map(members.filter((member) => isShared(member, shared)).map((one) => [one.name, one])).values()];
}

function kindOf({ name, doc, fields, hooks, ids }: KindReference, shared: Shared): string[] {
  const theirs = <T extends HookReference>(members: T[]): T[] => members.filter((member) => !isShared(member, shared));
  const listed = (lead: string, names: string[]): string[] =>
    names.length > 0 ? [`${lead}: ${names.map(code).join(', ')}.`] : [];
  return [
    `### ${code(name)}`,
    doc,
    ...table(FIELD_HEAD, theirs(fields).map(fieldRow)),
    ...table(HOOK_HEAD, theirs(hooks).map(hookRow)),
    ...listed(
      '[Shared fields](#shared-fields)',
      unique(fields, shared).map((field) => field.name),
    ),
    ...listed(
      '[Shared hooks](#shared-hooks)',
      unique(hooks, shared).map((hook) => hook.name),
    ),
    ...listed("The game's own", ids),
  ];
}

function fieldRow({ name, type, required, default: fallback, doc }: FieldReference): string[] {
  return [code(name), code(type), required ? 'required' : code(JSON.stringify(fallback)), doc];
}

function hookRow({ name, doc }: HookReference): string[] {
  return [code(name), doc];
}

function section(heading: string, blocks: string[], ...lead: string[]): string[] {
  return blocks.length > 0 ? [heading, ...lead, ...blocks] : [];
}

function table(head: string[], rows: string[][]): string[] {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replace(/\s+/g, ' ')).join(' | ')} |`;
  return rows.length > 0 ? [[line(head), `|${'---|'.repeat(head.length)}`, ...rows.map(line)].join('\n')] : [];
}

function code(text: string | undefined): string {
  if (!text) return '';
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}
