import type { Node } from 'acorn';
import type { ContentFile } from '../../kernel/bundle.js';
import type { Call, Heap } from './heap.js';
import type { Field, Mentions, Name, Place } from './mentions.js';
import { ANY, fieldOf, onlyText, type Text, type Thing, thingsIn, type Value } from './values.js';

const DEEPEST_FIELD = 4;
const DIRECTIVES = new Set(['$id', '$modify', '$remove', '$schema']);

/** Notes the names that one program hands to the mod API. */
export class Collector {
  readonly #mentions: Mentions;
  readonly #placeOf: (node: Node) => Place;

  constructor(mentions: Mentions, placeOf: (node: Node) => Place) {
    this.#mentions = mentions;
    this.#placeOf = placeOf;
  }

  takeCode({ reads, calls }: Heap): void {
    for (const { from, name, node, probed } of reads) {
      const paths = from.map(({ path }) => path);
      if (name !== undefined) this.#mentions.members.push({ ...this.#name({ text: name, node }), paths, probed });
      else if (paths.some((path) => path.join() === 'content')) this.#computed('a kind of content', node);
      else if (paths.some((path) => path.length === 0)) this.#computed('a member of mod', node);
    }
    for (const call of calls) this.#takeCall(call);
  }

  /** Takes what a file under `content/` holds: an entry, or a list of entries and changes. */
  takeContentFile({ kind, name }: ContentFile, values: Value[], node: Node): void {
    const items = values.flatMap((value) => (isList(value) ? [...value.items] : value));
    if (thingsIn(items).length < items.length) {
      this.#mentions.addEntry(kind, undefined);
      this.#computed('the fields of an entry', node);
    }
    for (const item of thingsIn(items)) {
      const directive = ['$remove', '$modify'].find((key) => item.fields.has(key));
      const targets = fieldOf([item], directive ?? '$id');
      if (directive) {
        const ids = targets.flatMap((target) => (isList(target) ? [...target.items] : target));
        for (const id of ids) this.#change([kind], [id], item.node);
      } else
        this.#mentions.addEntry(kind, item.fields.has('$id') ? onlyText(targets)?.text : name.replace(/\s+/g, '-'));
      const fields = this.#fieldsOf([item]).filter(({ text }) => !DIRECTIVES.has(text));
      if (directive !== '$remove') this.#mentions.entries.push({ kinds: [kind], fields });
      if (item.open) this.#computed('some fields of an entry', item.node);
    }
  }

  #takeCall(call: Call): void {
    const mentions = this.#mentions;
    const { callees, node } = call;
    const [first = [], second = []] = call.args;
    const methods = new Set(callees.map(({ path }) => (path[0] === 'content' ? path.with(-2, ANY) : path).join('.')));
    const kinds = callees.map(({ path }) => path[1] ?? ANY);
    switch (methods.size === 1 && [...methods][0]) {
      case 'on':
      case 'once':
      case 'after':
      case 'off':
        mentions.events.push(...this.#names(first, 'the name of an event', node));
        break;
      case 'events.notify':
      case 'events.modify':
      case 'events.decide':
        mentions.declaredEvents.add(onlyText(first)?.text);
        break;
      case 'assets.has':
        for (const value of first) if (value.type === 'text') mentions.probedAssets.add(value.text);
        break;
      case 'assets.id':
      case 'assets.pixels':
      case 'assets.play':
      case 'ui.image':
        mentions.assets.push(...this.#names(first, 'the name of an asset', node));
        break;
      case 'assets.override':
        for (const arg of [first, second]) mentions.assets.push(...this.#names(arg, 'the name of an asset', node));
        break;
      case 'text':
        mentions.messages.push(...this.#names(first, 'the key of a text', node));
        break;
      case 'text.add':
        for (const table of second) {
          if (table.type !== 'thing' || table.open) mentions.addedMessages.add(undefined);
          if (table.type === 'thing') for (const key of table.fields.keys()) mentions.addedMessages.add(key);
        }
        break;
      case 'content.*.add':
        for (const kind of kinds) mentions.addEntry(kind, onlyText(first)?.text);
        this.#entry(kinds, second, node);
        break;
      case 'content.*.modify':
        this.#change(kinds, first, node);
        this.#entry(kinds, second, node);
        break;
      case 'content.*.modifyAll':
        this.#entry(kinds, first, node);
        break;
      case 'content.*.remove':
        this.#change(kinds, first, node);
    }
  }

  #change(kinds: string[], ids: Value[], node: Node): void {
    for (const id of this.#names(ids, 'the id of an entry', node)) this.#mentions.changedEntries.push({ ...id, kinds });
  }

  #entry(kinds: string[], given: Value[], node: Node): void {
    const entries = given.flatMap((value) => (isFunction(value) ? [...value.result] : value));
    if (entries.some((entry) => entry.type !== 'thing' || entry.open)) this.#computed('some fields of an entry', node);
    this.#mentions.entries.push({ kinds, fields: this.#fieldsOf(entries) });
  }

  #fieldsOf(values: Iterable<Value>, depth = 0): Field[] {
    if (depth === DEEPEST_FIELD) return [];
    const objects = thingsIn([...values].flatMap((value) => (isList(value) ? [...value.items] : value)));
    return objects
      .filter(({ node }) => node.type === 'ObjectExpression')
      .flatMap(({ fields }) => [...fields])
      .map(([text, { key, values: inner }]) => {
        const asset = text === 'asset' && onlyText(inner);
        if (asset) this.#mentions.assets.push(this.#name(asset));
        return { ...this.#name({ text, node: key }), fields: this.#fieldsOf(inner, depth + 1) };
      });
  }

  #names(values: Value[], what: string, node: Node): Name[] {
    const only = onlyText(values);
    if (only) return [this.#name(only)];
    // Texts that stand in the call itself, as in `won ? 'win' : 'loss'`, are each meant for it.
    const written = values.filter(
      (value): value is Text => value.type === 'text' && value.node.start > node.start && value.node.end < node.end,
    );
    if (written.length < values.length) this.#computed(what, node);
    return written.map((text) => this.#name(text));
  }

  #name({ text, node }: Pick<Text, 'text' | 'node'>): Name {
    return { text, place: () => this.#placeOf(node) };
  }

  #computed(what: string, node: Node): void {
    this.#mentions.computed.push({ what, place: () => this.#placeOf(node) });
  }
}

function isList(value: Value): value is Thing & { node: { type: 'ArrayExpression' } } {
  return value.type === 'thing' && value.node.type === 'ArrayExpression';
}

export function isFunction(value: Value): value is Thing & { node: { params: unknown } } {
  return value.type === 'thing' && 'params' in value.node;
}
