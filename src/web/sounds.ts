import type { ModsConnection } from '../runtime/menu.js';
import { shellOf } from './shell.js';

const MOST_AT_ONCE = 16;

/** Plays the sounds that mods ask for. Returns its undo. */
export function playSounds(connection: ModsConnection): () => void {
  const playing = new Set<HTMLAudioElement>();
  const stopWatching = connection.watch((event) => {
    if (event.type !== 'cue' || event.cue.type !== 'sound' || playing.size >= MOST_AT_ONCE) return;
    const { asset, volume } = event.cue;
    const url = connection.assetUrl(String(asset));
    if (!url) return;
    const audio = new Audio(url);
    const forget = (): void => void playing.delete(audio);
    audio.volume = (typeof volume === 'number' ? Math.min(1, Math.max(0, volume)) : 1) * shellOf(connection).loudness;
    playing.add(audio);
    audio.onended = audio.onerror = forget;
    // A browser refuses to play before the player's first click, and a late sound is worse than none.
    audio.play().catch(forget);
  });
  return () => {
    stopWatching();
    for (const audio of playing) audio.pause();
  };
}
