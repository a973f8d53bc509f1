import { own } from './data.js';
import { fit } from './setting-kinds.js';
import { didYouMean } from './spelling.js';
import type { UiType, UiView } from './ui.js';

const MOST_NODES = 2000;
const DEEPEST = 32;
const LONGEST_TEXT = 10_000;

/** Reads one field of a node. Nothing means that it does not fit. */
type Reader = (value: unknown) => unknown;

const text: Reader = (value) =>
  typeof value === 'string' || typeof value === 'number' ? String(value).slice(0, LONGEST_TEXT) : undefined;
const number: Reader = (value) => (Number.isFinite(value) ? value : undefined);
const flag: Reader = (value) => Boolean(value);
const texts: Reader = (value) =>
  Array.isArray(value) && value.length <= MOST_NODES ? Array.from(value, (item) => text(item) ?? '') : undefined;
const colour: Reader = (value) => fit({ kind: 'colour' }, value);
const oneOf =
  (...options: string[]): Reader =>
  (value) =>
    options.find((option) => option === value);

const tone = oneOf('normal', 'muted', 'accent', 'good', 'warning', 'danger');
const box = { 'align?': oneOf('start', 'centre', 'end', 'spread') };
const input = { label: text, 'disabled?': flag };

/** Only these fields leave the sandbox. */
const FIELDS: Record<UiType, Record<string, Reader>> = {
  row: box,
  column: box,
  label: { text, 'tone?': tone, 'size?': oneOf('small', 'normal', 'large'), 'bold?': flag, 'colour?': colour },
  button: { text, 'tone?': tone, 'disabled?': flag },
  checkbox: { ...input, value: flag },
  radio: { ...input, value: text, options: texts },
  textInput: { ...input, value: text, 'placeholder?': text, 'maxLength?': number },
  numberInput: { ...input, value: number, 'min?': number, 'max?': number, 'step?': number },
  slider: { ...input, value: number, min: number, max: number, 'step?': number },
  image: { asset: text, alt: text, 'width?': number, 'height?': number },
};

export interface Tree {
  view: UiView;
  /** By path: takes the player's answer, and returns false when it does not fit the node. */
  answers: Map<string, (value: unknown) => boolean>;
}

/** Checks a mod's UI tree, and splits it into data for the page and the handlers that stay behind. */
export function readTree(root: unknown, assetId: (name: string) => string): Tree {
  const answers: Tree['answers'] = new Map();
  let count = 0;

  const read = (given: unknown, path: string, depth: number): UiView => {
    if (++count > MOST_NODES || depth > DEEPEST) {
      throw new RangeError(`A UI tree may have ${MOST_NODES} nodes, nested ${DEEPEST} deep, at most.`);
    }
    if (Array.isArray(given))
      throw new TypeError('A list of UI nodes holds a list. Spread it, as in [title, ...rows].');
    const node: Record<string, unknown> =
      typeof given === 'object'
        ? { ...given }
        : { type: text(given) === undefined ? typeof given : 'label', text: given };
    const type = String(node.type);
    const fields = own(FIELDS, type);
    if (!fields) throw new TypeError(`"${type}" is no kind of UI node.${didYouMean(type, Object.keys(FIELDS))}`);

    const built: Record<string, unknown> = { type, path };
    for (const [key, reader] of Object.entries(fields)) {
      const name = key.replace('?', '');
      if (node[name] === undefined && key !== name) continue;
      built[name] = reader(node[name]);
      if (built[name] === undefined) throw new TypeError(`A ${type} has a wrong or missing "${name}".`);
    }
    const view = built as UiView;
    if (view.type === 'image') view.asset = assetId(view.asset);
    if (view.type === 'row' || view.type === 'column') {
      if (!Array.isArray(node.children)) throw new TypeError(`A ${type} takes a list of children.`);
      // Paths count the children that are left out too, so that hiding one does not move the others.
      view.children = [...node.children.entries()].flatMap(([index, child]) =>
        child === false || child === null || child === undefined ? [] : [read(child, `${path}.${index}`, depth + 1)],
      );
    }
    const handler = node.onClick ?? node.onChange;
    if (typeof handler === 'function' && !built.disabled) {
      answers.set(path, (value) => {
        const fitted = answerTo(view, value);
        if (fitted !== undefined) handler(fitted);
        return fitted !== undefined;
      });
    }
    return view;
  };

  return { view: read({ type: 'column', children: Array.isArray(root) ? root : [root] }, '0', 0), answers };
}

function answerTo(view: UiView, value: unknown): unknown {
  switch (view.type) {
    case 'button':
      return value === undefined ? true : undefined;
    case 'checkbox':
      return fit({ kind: 'toggle' }, value);
    case 'radio':
      return fit({ kind: 'choice', options: view.options }, value);
    case 'textInput':
      return fit({ kind: 'text', maxLength: view.maxLength }, value);
    case 'numberInput':
    case 'slider':
      return fit({ kind: 'number', min: view.min, max: view.max }, value);
    default:
      return undefined;
  }
}
