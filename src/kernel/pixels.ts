/** A picture as a bundle holds it. `runs` goes row by row, in pairs: an index into `colours`, and a length. */
export interface StoredPixels {
  width: number;
  height: number;
  /** `#rrggbb` in lower case, or '' for what is transparent. */
  colours: string[];
  runs: number[];
}

/** A picture that can be read. It is the same object until its file changes, so it can key a cache. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** `#rrggbb` in lower case. Nothing where it is more than half transparent, or outside. */
  at(x: number, y: number): string | undefined;
}

/** The most pixels that the maps of one mod may have together. */
export const MOST_PIXELS = 1024 * 1024;

const opened = new WeakMap<StoredPixels, Pixels>();

export function pixelsOf(stored: StoredPixels): Pixels {
  const known = opened.get(stored);
  if (known) return known;
  const { width, height, colours, runs } = stored;
  const cells: (string | undefined)[] = [];
  const area = Math.min(width * height, MOST_PIXELS);
  for (let at = 0; at < runs.length; at += 2) {
    const colour = colours[runs[at] ?? 0] || undefined;
    for (let left = runs[at + 1] ?? 0; left > 0 && cells.length < area; left--) cells.push(colour);
  }
  const at: Pixels['at'] = (x, y) => (x >= 0 && x < width ? cells[Math.floor(y) * width + Math.floor(x)] : undefined);
  const pixels = Object.freeze({ width, height, at: Object.freeze(at) });
  opened.set(stored, pixels);
  return pixels;
}

export function storePixels(width: number, height: number, cells: readonly string[]): StoredPixels {
  const indices = new Map<string, number>();
  const runs: number[] = [];
  for (let from = 0, to = 0; from < cells.length; from = to) {
    const colour = cells[from] ?? '';
    while (cells[to] === colour) to++;
    if (!indices.has(colour)) indices.set(colour, indices.size);
    runs.push(indices.get(colour) ?? 0, to - from);
  }
  return { width, height, colours: [...indices.keys()], runs };
}
