import {
  cutAtMarkers,
  joinAtMarkers,
  type Passage,
  SHEET_NAMES,
  SHEETS,
  type Sheet,
  type Story,
  tagsIn,
} from '../story.js';

/** The story as the page holds it now. Scripts may edit the elements themselves, so nothing is remembered. */
export function readStory(): Story {
  const sheetOf = (sheet: Sheet): Story[Sheet] =>
    childrenOf(SHEETS[sheet].tag).flatMap((element) => cutAtMarkers(element.textContent ?? ''));
  const passages = childrenOf('tw-passagedata').map(passageOf);
  return {
    passages: new Map(passages.map((passage) => [passage.name, passage])),
    scripts: sheetOf('scripts'),
    styles: sheetOf('styles'),
  };
}

export function readPassage(name: string): Passage | undefined {
  const element = passageElement(name);
  return element && passageOf(element);
}

/** Makes the page hold this story, touching only what differs. */
export function writeStory(story: Story): void {
  const now = readStory();
  for (const sheet of SHEET_NAMES) {
    const text = joinAtMarkers(sheet, story[sheet]);
    if (JSON.stringify(story[sheet].map(fieldsOf)) === JSON.stringify(now[sheet].map(fieldsOf))) continue;
    const { tag, ...attributes } = SHEETS[sheet];
    for (const old of childrenOf(tag)) old.remove();
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.textContent = text;
    root()?.prepend(element);
  }
  const elements = new Map(childrenOf('tw-passagedata').map((element) => [element.getAttribute('name'), element]));
  for (const [name, element] of elements) if (!story.passages.has(name ?? '')) element.remove();
  for (const passage of story.passages.values()) fill(elements.get(passage.name), passage);
}

export function writePassage(passage: Passage): void {
  fill(passageElement(passage.name), passage);
}

/** A passage that is replaced keeps its element, and so the pid by which the story may name it as its start. */
function fill(existing: Element | undefined, { name, tags, content }: Passage): void {
  const element = existing ?? document.createElement('tw-passagedata');
  if (element.textContent !== content) element.textContent = content;
  element.setAttribute('name', name);
  element.setAttribute('tags', tags.join(' '));
  if (!existing) root()?.append(element);
}

function passageOf(element: Element): Passage {
  const tags = tagsIn(element.getAttribute('tags') ?? '');
  return { name: element.getAttribute('name') ?? '', tags, content: element.textContent ?? '' };
}

function fieldsOf({ name, content }: Story[Sheet][number]): string[] {
  return [name, content];
}

function passageElement(name: string): Element | undefined {
  return childrenOf(`tw-passagedata[name="${CSS.escape(name)}"]`).at(-1);
}

function childrenOf(selector: string): Element[] {
  return [...(root()?.querySelectorAll(`:scope > ${selector}`) ?? [])];
}

function root(): Element | null {
  return document.querySelector('tw-storydata');
}
