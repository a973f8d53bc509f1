/** A fill, an outline and its width. An empty colour is not painted. */
export type Ink = [fill: string, stroke: string, width: number];

/** A part of an image. A width of 0 stands for all of it. */
type Source = [left: number, top: number, across: number, down: number];

/** One thing to paint. Each `push` holds until its `pop`. */
export type Shape =
  | [type: 'rect', x: number, y: number, width: number, height: number, radius: number, ...Ink]
  | [type: 'gradient', x: number, y: number, width: number, height: number, top: string, bottom: string]
  | [type: 'circle', x: number, y: number, radius: number, ...Ink]
  | [type: 'line', x: number, y: number, toX: number, toY: number, color: string, width: number]
  | [type: 'polygon', ...Ink, ...corners: number[]]
  | [type: 'text', text: string, x: number, y: number, size: number, align: Align, bold: boolean, ...Ink]
  | [type: 'image', asset: string, x: number, y: number, width: number, height: number, ...Source]
  | [type: 'push', x: number, y: number, scaleX: number, scaleY: number, rotate: number, alpha: number]
  | [type: 'pop'];

export type Align = 'left' | 'center' | 'right';

/** A frame as plain data, from the back to the front. */
export type DisplayList = Shape[];

/** What has changed in a shape: the place of a field and its new value, then the next. */
type Touches = [place: number, ...rest: (string | number | boolean)[]];

/** A frame, told by the one before it: a number stands for that many shapes that are as they were, in their places. */
export type Changes = (Shape | Touches | number)[];

/** A shape that has changed in more fields than this is told afresh. */
const MOST_TOUCHES = 3;

export function changesFrom(before: DisplayList, after: DisplayList): Changes {
  const changes: Changes = [];
  let kept = 0;
  for (let at = 0; at < after.length; at++) {
    const change = changeOf(before[at], after[at] as Shape);
    if (!change) kept++;
    else {
      if (kept > 0) changes.push(kept);
      changes.push(change);
      kept = 0;
    }
  }
  if (kept > 0) changes.push(kept);
  return changes;
}

export function applyChanges(before: DisplayList, changes: Changes): DisplayList {
  const after: DisplayList = [];
  for (const change of changes) {
    if (typeof change === 'number') after.push(...before.slice(after.length, after.length + change));
    else after.push(isShape(change) ? change : touched(before[after.length], change));
  }
  return after;
}

function changeOf(before: Shape | undefined, after: Shape): Shape | Touches | undefined {
  if (before?.length !== after.length || before[0] !== after[0]) return after;
  let touches: Touches | undefined;
  for (let at = 1; at < after.length; at++) {
    const value = after[at] as Touches[number];
    if (before[at] === value) continue;
    if (!touches) touches = [at, value];
    else if (touches.push(at, value) > 2 * MOST_TOUCHES) return after;
  }
  return touches;
}

function isShape(change: Shape | Touches): change is Shape {
  return typeof change[0] === 'string';
}

function touched(before: Shape | undefined, touches: Touches): Shape {
  const fields: unknown[] = before?.slice() ?? [];
  for (let at = 0; at < touches.length; at += 2) fields[touches[at] as number] = touches[at + 1];
  return fields as Shape;
}
