import { minBy } from 'es-toolkit';
import { type Conflict, conflictsAmong, didYouMean, type Modding, type Problem } from 'modloom';
import type { Level } from './content.js';
import { channelsOf, claimsOn } from './factories.js';
import { idIn } from './names.js';
import { resourcesOf } from './placing.js';
import type { PlatformerTypes } from './run.js';
import { spawnOf, terrainOf } from './terrain.js';

type Game = Modding<PlatformerTypes>;

/** Paint programs start with a white page, so white is air unless a block claims it. */
const BLANK = '#ffffff';
const MOST_COLOURS_LISTED = 10;
/** In each channel. No eye tells such colours apart, and a colour profile or a soft brush shifts them this far. */
const NEAR = 12;

/** The colours that more than one mod claims, among those that a block lists or a map uses. */
export function conflicts(game: Game): Conflict[] {
  const { blocks, levels } = game.content;
  const colours = new Set([
    ...blocks.all().flatMap((block) => block.colours),
    ...levels.all().flatMap((level) => [...terrainOf(game, level).colours.keys()]),
  ]);
  return conflictsAmong(
    [...colours].flatMap((colour) => claimsOn(game, colour).map(({ mod }) => [`block colour ${colour}`, mod] as const)),
  );
}

export function warnings(game: Game): Problem[] {
  return [...game.content.levels.all().flatMap((level) => [...mapFaults(game, level)]), ...looseEnds(game)];
}

function warning(code: string, mod: string | undefined, message: string, fix: string): Problem {
  return { code, severity: 'warning', ...(mod && { mod }), message, fix };
}

function* mapFaults(game: Game, level: Level): Iterable<Problem> {
  const mod = game.content.levels.ownerOf(level.id, 'map');
  const fault = (code: string, clause: string, fix: string): Problem =>
    warning(code, mod, `The level "${level.name}" ${clause}`, fix);
  const { pixels, colours, start, goal } = terrainOf(game, level);
  if (!pixels) {
    const fix = 'Put the PNG in the mod\'s "maps" folder, and declare it under "assets" in mod.json.';
    yield fault('missing-map', `is left out, because there is no map "${level.map}".`, fix);
    return;
  }
  const unknown = [...colours].filter(([colour, { block }]) => !block && colour !== BLANK);
  for (const [colour, { column, row, count }] of unknown.slice(0, MOST_COLOURS_LISTED)) {
    const where = `at x ${column}, y ${row} of its map${count > 1 ? ` and in ${count - 1} more pixels` : ''}`;
    const meant = nearestTo(game, colour);
    const fix = meant
      ? `If ${meant} was meant, paint it again with a hard pencil, and export with no change of colour profile.`
      : 'Switch on the mod that has this block, or paint the pixel again.';
    yield fault('unknown-colour', `has the colour ${colour} ${where}. No block has that colour, so it is air.`, fix);
  }
  if (unknown.length > MOST_COLOURS_LISTED) {
    const clause = `has ${unknown.length - MOST_COLOURS_LISTED} more colours that no block has.`;
    yield fault('unknown-colour', clause, 'Paint with a hard pencil, and do not scale or smooth the picture.');
  }
  if (!start) yield fault('no-start', 'has no start.', 'Paint a pixel in the colour of a block whose role is "start".');
  if (!goal) yield fault('no-goal', 'has no goal.', 'Paint a pixel in the colour of a block whose role is "goal".');
}

/** The block's colour that this one is hard to tell from, if any, with the block's name. */
function nearestTo({ content }: Game, colour: string): string | undefined {
  const { red, green, blue } = channelsOf(colour);
  const listed = content.blocks.all().flatMap(({ name, colours }) =>
    colours.map(channelsOf).map((other) => ({
      text: `${other.colour} (${name})`,
      off: Math.max(Math.abs(other.red - red), Math.abs(other.green - green), Math.abs(other.blue - blue)),
    })),
  );
  const nearest = minBy(listed, ({ off }) => off);
  return nearest && nearest.off <= NEAR ? nearest.text : undefined;
}

/** Names that lead nowhere. One with a colon may be that of a mod which is simply absent. */
function* looseEnds(game: Game): Iterable<Problem> {
  const { blocks, behaviours, entities, placeables } = game.content;
  function* missing(
    mod: string | undefined,
    holder: string,
    id: string,
    kind: 'blocks' | 'entities',
  ): Iterable<Problem> {
    if (id.includes(':') || game.content[kind].get(id)) return;
    const known = (kind === 'blocks' ? blocks : entities).all().map((entry) => entry.id.replace(`${mod}:`, ''));
    const message = `${holder} names "${id}", which is not in ${kind}.${didYouMean(id, known)}`;
    yield warning('unknown-content', mod, message, 'Correct the name.');
  }
  for (const block of blocks.all()) {
    if (block.spawns)
      yield* missing(blocks.ownerOf(block.id, 'spawns'), `The block "${block.id}"`, spawnOf(game, block), 'entities');
  }
  for (const { id, block } of behaviours.all()) {
    const mod = behaviours.ownerOf(id, 'block');
    if (block) yield* missing(mod, `The behaviour "${id}"`, idIn(blocks, block, mod), 'blocks');
  }
  for (const kind of placeables.all()) {
    const found = resourcesOf(game, kind);
    for (const [role, name] of Object.entries(kind.resources)) {
      if (Object.hasOwn(found, role)) continue;
      const message = `The block "${kind.name}" needs the asset "${name}", which does not exist.`;
      yield warning('missing-resource', placeables.ownerOf(kind.id), message, 'Declare it under "assets" in mod.json.');
    }
  }
}
