import type { View } from '../rules/view.js';

/** The lines that begin as this one does: suggestions first, then those with its last words finished. */
export function completionsOf(line: string, { suggestions, words }: Pick<View, 'suggestions' | 'words'>): string[] {
  const finished = (candidates: readonly string[], from: number): string[] => {
    const begun = line.slice(from).toLowerCase();
    return candidates
      .filter((candidate) => candidate.length > begun.length && candidate.toLowerCase().startsWith(begun))
      .map((candidate) => line + candidate.slice(begun.length));
  };
  // A name may have several words, so it may have begun at any of them.
  const starts = [...line.matchAll(/\S+/g)].map(({ index }) => index);
  return [...new Set([...finished(suggestions, 0), ...starts.flatMap((start) => finished(words, start))])];
}
