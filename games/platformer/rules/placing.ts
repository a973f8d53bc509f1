import { cloneDeep, mapValues } from 'es-toolkit';
import { didYouMean, type Modding, type Refusal, refuse } from 'modloom';
import { type Control, keyCode, type Placeable, type PlacedContext } from './content.js';
import { everyone } from './entities.js';
import { type Box, overlaps, TILE } from './measures.js';
import type { PlatformerRun, PlatformerTypes } from './run.js';
import type { ControlValue, Placed } from './state.js';
import { cameraOf, terrainNow, tilesIn } from './terrain.js';
import type { PlatformerActions } from './view.js';

/** The ids of the assets that a kind declares. Those that are missing are left out. */
export function resourcesOf(game: Modding<PlatformerTypes>, kind: Placeable): Record<string, string> {
  return Object.fromEntries(
    Object.entries(kind.resources).flatMap(([role, name]) => {
      const id = game.asset(name, game.content.placeables.ownerOf(kind.id, `resources.${role}`));
      return id === undefined ? [] : [[role, id]];
    }),
  );
}

/** The placed blocks whose mods are here, each with its entry and what its hooks get. */
export function workingBlocks(run: PlatformerRun): { kind: Placeable; context: PlacedContext }[] {
  return run.state.climb.placed.flatMap((self) => {
    const kind = run.content.placeables.get(self.kind);
    return kind ? [{ kind, context: { self, resources: resourcesOf(run, kind) } }] : [];
  });
}

export function remaining({ state }: PlatformerRun, kind: Placeable): number {
  return Math.max(0, kind.limit - state.climb.placed.filter((block) => block.kind === kind.id).length);
}

function boxFor(kind: Placeable, column: number, row: number): Box {
  return { x: column * TILE, y: row * TILE, width: kind.columns * TILE, height: kind.rows * TILE };
}

export function whyNotPlace(run: PlatformerRun, kind: Placeable, column: number, row: number): Refusal | undefined {
  const [box, camera, terrain] = [boxFor(kind, column, row), cameraOf(run), terrainNow(run)];
  const right = Math.min(camera.x + camera.width, terrain.columns * TILE);
  const onScreen =
    box.x >= camera.x &&
    box.y >= camera.y &&
    box.x + box.width <= right &&
    box.y + box.height <= camera.y + camera.height;
  if (!onScreen) return refuse('A block must be put down on this screen.', 'off-screen');
  if (remaining(run, kind) === 0)
    return refuse(`A level holds only ${kind.limit} of those. Take one up first.`, 'limit');
  const others = [...workingBlocks(run).map(({ context }) => context.self), ...(kind.solid ? everyone(run) : [])];
  const taken = tilesIn(terrain, box).some(({ solid }) => solid) || others.some((other) => overlaps(other, box));
  return taken ? refuse('Something is in the way.', 'in-the-way') : undefined;
}

export function place(run: PlatformerRun, { kind: id, column, row }: PlatformerActions['place']): Refusal | undefined {
  const { state, content } = run;
  const kind = content.placeables.get(id);
  if (!kind) {
    const known = content.placeables.all().map((other) => other.id);
    return refuse(`There is no block "${id}" to put down.${didYouMean(id, known)}`, 'unknown-block');
  }
  const refusal = whyNotPlace(run, kind, column, row);
  if (refusal) return refusal;
  const values = mapValues(kind.controls, (control) => control.default);
  const self = {
    id: state.nextId++,
    kind: id,
    ...boxFor(kind, column, row),
    values,
    inside: {},
    data: cloneDeep(kind.data),
  };
  state.climb.placed.push(self);
  kind.placed?.({ self, resources: resourcesOf(run, kind) });
  run.fire.blockPlaced({ block: self });
  return undefined;
}

const NO_SUCH_BLOCK = refuse('There is no such block in this level.', 'unknown-block');

export function remove(run: PlatformerRun, { id }: PlatformerActions['remove']): Refusal | undefined {
  const found = workingBlocks(run).find(({ context }) => context.self.id === id);
  if (!found) return NO_SUCH_BLOCK;
  const { climb } = run.state;
  climb.placed = climb.placed.filter((block) => block.id !== id);
  found.kind.removed?.(found.context);
  run.fire.blockRemoved({ block: found.context.self });
  return undefined;
}

export function set(run: PlatformerRun, { id, control: name, value }: PlatformerActions['set']): Refusal | undefined {
  const found = workingBlocks(run).find(({ context }) => context.self.id === id);
  if (!found) return NO_SUCH_BLOCK;
  const { controls } = found.kind;
  const control = Object.hasOwn(controls, name) ? controls[name] : undefined;
  if (!control)
    return refuse(`It has no control "${name}".${didYouMean(name, Object.keys(controls))}`, 'unknown-control');
  if (!fits(control, value)) return refuse(`${control.label} takes ${expectation(control)}.`, 'bad-value');
  found.context.self.values[name] = value;
  return undefined;
}

function fits(control: Control, value: unknown): value is ControlValue {
  if (control.kind === 'slider') return typeof value === 'number' && value >= control.min && value <= control.max;
  return control.kind === 'key' ? keyCode.safeParse(value).success : typeof value === 'boolean';
}

function expectation(control: Control): string {
  if (control.kind === 'slider') return `a number from ${control.min} to ${control.max}`;
  return control.kind === 'key' ? 'the code of a key, such as "KeyB"' : 'true or false';
}

/** A block's value for a control, or the default when a newer version of its mod no longer takes that. */
export function controlValue({ values }: Placed, name: string, control: Control): ControlValue {
  const value = values[name];
  return fits(control, value) ? value : control.default;
}

/** Plays a tick for every placed block, in any room. `pressed` are the keys that have just gone down. */
export function updatePlaced(run: PlatformerRun, pressed: readonly string[]): void {
  for (const { kind, context } of workingBlocks(run)) {
    const { self } = context;
    const controls = Object.entries(kind.controls);
    for (const [name, control] of controls) self.values[name] = controlValue(self, name, control);
    for (const [name, control] of controls) {
      if (control.kind === 'key' && pressed.includes(String(self.values[name]))) kind.pressed?.(context, name);
    }
    for (const [name, { x, y, width, height }] of Object.entries(kind.triggers)) {
      const area = { x: self.x + x, y: self.y + y, width, height };
      const [all, before] = [everyone(run), Object.hasOwn(self.inside, name) ? self.inside[name] : []];
      const inside = all.filter((entity) => overlaps(entity, area));
      self.inside[name] = inside.map(({ id }) => id);
      for (const entity of all) {
        const [was, is] = [before?.includes(entity.id), inside.includes(entity)];
        if (was !== is) (is ? kind.entered : kind.left)?.(context, name, entity);
      }
    }
    kind.update?.(context);
  }
}
