import { contentKind, defineMod as defineAnyMod, modify, notify } from 'modloom';
import * as z from 'zod';

export const events = {
  reach: modify<number, { score: number }>("Half of the basket's width, in pixels."),
  caught: notify<{ star: string }>('A star has landed in the basket.'),
};

const star = z.strictObject({ colour: z.int(), points: z.number(), speed: z.number().positive().default(3) });

export const content = { stars: contentKind('What falls from the sky.', star) };

export interface Starfall {
  state: { score: number };
  events: typeof events;
  content: typeof content;
  api: unknown;
}

export const defineMod = defineAnyMod<Starfall>;

export const base = defineMod((mod) => {
  mod.content.stars.add('yellow', { colour: 0xffd75e, points: 1 });
  mod.content.stars.add('pink', { colour: 0xff8fc7, points: 2, speed: 4 });
});
