import type { Modding } from 'modloom';
import type { Block, MapPixel } from './content.js';
import type { PlatformerTypes } from './run.js';

export function channelsOf(colour: string): Omit<MapPixel, 'column' | 'row'> {
  const rgb = Number.parseInt(colour.slice(1), 16);
  return { colour, red: rgb >> 16, green: (rgb >> 8) & 255, blue: rgb & 255 };
}

/** The factories that claim a colour, each with the mod that makes the claim. The last one gets it. */
export function claimsOn({ content }: Modding<PlatformerTypes>, colour: string): { block: Block; mod: string }[] {
  const pixel = Object.freeze(channelsOf(colour));
  return content.blocks.all().flatMap((block) => {
    const field = block.colours.includes(colour) ? 'colours' : block.matches?.(pixel) && 'matches';
    return field ? [{ block, mod: content.blocks.ownerOf(block.id, field) ?? '' }] : [];
  });
}
