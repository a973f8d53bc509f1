import type { Music, Tune } from 'modloom';
import * as z from 'zod';
import { music as musicSchema } from './content.js';
import type { PlatformerRun } from './run.js';

/** What should be playing: a mod's choice while that mod is here, or else the room's or the level's. */
export function music(run: PlatformerRun): Music | undefined {
  const { climb, paused, music: chosen } = run.state;
  const { levels } = run.content;
  const level = levels.resolve(climb.level);
  const own = level.rooms[climb.room]?.music;
  const usual = tuneOf(run, own ?? level.music, levels.ownerOf(level.id, own ? 'rooms' : 'music'));
  const tune = chosen && (chosen.mod === null || run.isLoaded(chosen.mod)) ? chosen.tune : usual;
  return tune ? { tune, paused } : undefined;
}

export function playMusic(run: PlatformerRun, given: unknown): void {
  const read = musicSchema.nullable().safeParse(given);
  if (!read.success) throw new TypeError(`That is not an asset or a tune: ${z.prettifyError(read.error)}`);
  const tune = tuneOf(run, read.data, run.caller) ?? null;
  if (read.data && !tune) throw new Error(`There is no asset ${JSON.stringify(given)}. Declare it in mod.json.`);
  run.state.music = { mod: run.caller ?? null, tune };
}

function tuneOf(run: PlatformerRun, written: string | Tune | null | undefined, mod?: string): Tune | undefined {
  if (!written) return undefined;
  if (typeof written !== 'string' && 'voices' in written) return written;
  const asset = run.asset(typeof written === 'string' ? written : written.asset, mod);
  return asset === undefined ? undefined : { asset };
}
