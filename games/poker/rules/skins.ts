import { contextOf } from './holders.js';
import { inOrder, type PokerRun } from './run.js';
import type { SkinView } from './view-types.js';

/** The skins that apply now, each laid over those before it. */
export function skinView(run: PokerRun): SkinView | undefined {
  let skin: SkinView | undefined;
  for (const entry of inOrder(run.content.skins)) {
    if (entry.when && !entry.when(contextOf(run, entry, undefined))) continue;
    skin = {
      back: entry.back ?? skin?.back,
      border: entry.border ?? skin?.border,
      background: entry.background ?? skin?.background,
      faces: entry.faces ? { ...skin?.faces, ...entry.faces } : skin?.faces,
    };
  }
  return skin;
}
