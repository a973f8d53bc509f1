import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { getLineInfo, type Node, type Options, parse, parseExpressionAt } from 'acorn';
import type { Bundle, ContentFile } from '../../kernel/bundle.js';
import { entriesInOwnFormat } from '../../kernel/content-files.js';
import type { ContentKinds } from '../../kernel/declarations.js';
import { isEventFile } from '../../kernel/event-files.js';
import { type ModPackage, readText } from '../../loader/package.js';
import { Collector, isFunction } from './collector.js';
import { Flow } from './flow.js';
import { Mentions, type Place } from './mentions.js';
import { fieldOf, type Value } from './values.js';

const SYNTAX: Options = { ecmaVersion: 'latest' };
/** In characters, of a mod's compiled scripts or of one JSON file. */
const LONGEST = 2_000_000;

/** Reads a mod's scripts, which compiling has joined into one program, and its content files. Runs none of them. */
export function mentionsIn(bundle: Bundle, files: ModPackage, kinds?: ContentKinds): Mentions {
  const mentions = new Mentions();
  function attempt(text: string, file: string | undefined, read: () => boolean): void {
    try {
      if (text.length <= LONGEST && read()) return;
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof RangeError)) throw error;
    }
    mentions.computed.push({ what: 'source that is too large or too tangled', place: () => ({ file }) });
  }
  const { code } = bundle;
  if (code) attempt(code, undefined, () => readScripts(code, bundle, mentions, kinds));
  for (const content of bundle.content.filter(({ data }) => data !== undefined)) {
    const entries = entriesInOwnFormat(content, kinds);
    for (const name of Object.keys(entries ?? {})) mentions.addEntry(content.kind, name);
    if (entries) continue;
    const text = readText(files, content.file);
    attempt(text, content.file, () => readJson(text, content, mentions));
  }
  return mentions;
}

function readScripts(code: string, { map, content }: Bundle, mentions: Mentions, kinds: ContentKinds = {}): boolean {
  const flow = new Flow();
  const { heap } = flow;
  const program = parse(code, { ...SYNTAX, locations: true });
  const held = new Map<ContentFile, Value[]>();
  const followed = flow.follow(program, (_, module) => {
    const exports = fieldOf([module], 'exports');
    const enter = (values: Value[]): Value[] =>
      values.flatMap((value) => (isFunction(value) ? heap.call([value], [[heap.mod]], program) : value));
    for (const name of ['beforeLoad', 'default']) enter(fieldOf(fieldOf(exports, 'main'), name));
    for (const file of content.filter(({ data }) => data === undefined)) {
      held.set(file, enter(fieldOf(fieldOf(fieldOf(exports, 'content'), file.file), 'default')));
    }
  });
  if (!followed) return false;

  let traced: TraceMap | undefined;
  function placeOf({ loc }: Node): Place {
    if (!map || !loc) return {};
    traced ??= new TraceMap(map);
    const { source, line, column } = originalPositionFor(traced, loc.start);
    return source === null ? {} : { file: source, line, column: column + 1 };
  }
  new Collector(mentions, placeOf).takeCode(heap);
  for (const [file, values] of held) {
    if (isEventFile(file, kinds)) continue;
    const placeInFile = (node: Node): Place => (node === program ? { file: file.file, line: 1 } : placeOf(node));
    new Collector(mentions, placeInFile).takeContentFile(file, values, program);
  }
  return true;
}

/** JSON as people write it is JavaScript, and acorn keeps the places that a JSON parser drops. */
function readJson(text: string, content: ContentFile, mentions: Mentions): boolean {
  const root = parseExpressionAt(text, 0, SYNTAX);
  let held: Value[] = [];
  const followed = new Flow().follow(root, (values) => {
    held = values;
  });
  function placeOf({ start }: Node): Place {
    const { line, column } = getLineInfo(text, start);
    return { file: content.file, line, column: column + 1 };
  }
  new Collector(mentions, placeOf).takeContentFile(content, held, root);
  return followed;
}
