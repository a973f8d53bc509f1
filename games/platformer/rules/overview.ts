import { campaignOf, catchUp } from './campaign.js';
import { PHYSICS } from './measures.js';
import { controlValue, remaining, resourcesOf, workingBlocks } from './placing.js';
import type { PlatformerRun } from './run.js';
import { cameraOf, roomOf, terrainNow } from './terrain.js';
import type { View } from './view.js';

export function view(run: PlatformerRun): View {
  // A view is made on a copy, so it can show a change of mods before the next tick takes that up.
  catchUp(run);
  const { content, describe } = run;
  const { climb, ticks, began, paused, won, tally } = run.state;
  const { x, y, health, charge, grounded, kind } = climb.player;
  const [level, campaign, terrain] = [content.levels.resolve(climb.level), campaignOf(run), terrainNow(run)];
  const fullHealth = content.entities.resolve(kind).health;
  return {
    level: {
      id: level.id,
      name: describe('levels', level.id, 'name'),
      number: campaign.indexOf(level) + 1,
      of: campaign.length,
    },
    room: { number: climb.room + 1, of: terrain.rooms, name: level.rooms[climb.room]?.name ?? null },
    camera: cameraOf(run),
    player: { x, y, health, fullHealth, charge: charge / PHYSICS.fullCharge, grounded },
    altitude: run.api.altitude(),
    ticks: ticks - (began ?? ticks),
    paused,
    won,
    tally: { ...tally },
    placeables: content.placeables.all().map((entry) => ({
      id: entry.id,
      name: describe('placeables', entry.id, 'name'),
      text: describe('placeables', entry.id, 'text'),
      columns: entry.columns,
      rows: entry.rows,
      left: remaining(run, entry),
      icon: resourcesOf(run, entry).icon ?? null,
      fill: entry.fill,
    })),
    placed: workingBlocks(run).map(({ kind: entry, context: { self } }) => ({
      id: self.id,
      kind: self.kind,
      name: describe('placeables', self.kind, 'name'),
      x: self.x,
      y: self.y,
      width: self.width,
      height: self.height,
      room: roomOf(terrain, self) + 1,
      controls: Object.entries(entry.controls).map(([name, control]) => ({
        ...control,
        name,
        value: controlValue(self, name, control),
      })),
    })),
  };
}
