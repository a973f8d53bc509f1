import { placeIn, type Script } from './scripts.js';

const GRAM = 4;
const MAX_HITS = 2000;

/** A stretch of a script. */
export interface Stretch {
  script: Script;
  start: number;
  end: number;
}

/** A sentence that shows the code most like some wanted text, or nothing when none is like it. */
export function nearestCode(wanted: string, stretches: readonly Stretch[]): string {
  const sample = wanted.slice(0, 120);
  const grams = new Map<string, number>();
  const size = Math.min(GRAM, Math.ceil(sample.length / 2));
  for (let at = sample.length - size; at >= 0; at--) grams.set(sample.slice(at, at + size), at);
  let best: { script: Script; at: number; score: number } | undefined;
  for (const { script, start, end } of stretches) {
    const { at, score } = likeliestPlace(script.text.slice(start, end), grams, sample.length);
    if (score > (best?.score ?? grams.size / 5)) best = { script, at: start + at, score };
  }
  if (!best) return '';
  return ` The nearest code is at ${placeIn(best.script, best.at)}: ${excerpt(best.script.text, best.at, sample.length)}`;
}

/** The code around an offset, on one line. */
export function excerpt(text: string, at: number, length = 40): string {
  const code = text.slice(Math.max(0, at - 20), at + length + 30);
  return `…${code.replace(/[\s\p{Cc}]+/gu, ' ').trim()}…`;
}

/** Each piece of the wanted text votes for where the whole would start. The most different pieces in a window win. */
function likeliestPlace(text: string, grams: Map<string, number>, width: number): { at: number; score: number } {
  const votes: { at: number; gram: string }[] = [];
  for (const [gram, offset] of grams) {
    const hits: number[] = [];
    for (let at = text.indexOf(gram); at >= 0 && hits.length <= MAX_HITS; at = text.indexOf(gram, at + 1))
      hits.push(at);
    // A piece that is everywhere says nothing.
    if (hits.length <= MAX_HITS) for (const at of hits) votes.push({ at: Math.max(0, at - offset), gram });
  }
  votes.sort((a, b) => a.at - b.at);
  const inWindow = new Map<string, number>();
  let best = { at: 0, score: 0 };
  let first = 0;
  for (const { at, gram } of votes) {
    inWindow.set(gram, (inWindow.get(gram) ?? 0) + 1);
    for (let old = votes[first]; old && old.at < at - width / 2; old = votes[++first]) {
      const left = (inWindow.get(old.gram) ?? 1) - 1;
      if (left > 0) inWindow.set(old.gram, left);
      else inWindow.delete(old.gram);
    }
    if (inWindow.size > best.score) best = { at: votes[first]?.at ?? at, score: inWindow.size };
  }
  return best;
}
