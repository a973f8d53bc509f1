import type { SkinView } from '../rules/view-types.js';
import type { Connection } from './table-context.js';

/** One part of a skin. Both are absent when it names neither a declared image nor a colour. */
export interface Finish {
  image?: string | undefined;
  colour?: string | undefined;
}

export function finishOf(game: Connection, part: string | undefined): Finish {
  if (part === undefined) return {};
  const image = game.assetUrl(part);
  return image ? { image } : { colour: CSS.supports('color', part) ? part : undefined };
}

/** A skin's background and border, as the variables that the style sheets read. */
export function skinVariables(game: Connection, skin: SkinView = {}): Record<string, string | undefined> {
  const url = ({ image }: Finish): string | undefined => image && `url(${JSON.stringify(image)})`;
  const background = finishOf(game, skin.background);
  const border = finishOf(game, skin.border);
  return {
    '--skin-cloth': url(background),
    '--skin-baize': background.colour,
    '--skin-frame': url(border),
    '--skin-edge': border.colour,
  };
}
