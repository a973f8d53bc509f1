import { centreOf, type PlatformerMod, SCREEN } from 'modloom/games/platformer';
import { MARGIN } from './scenery/props.js';
import { belfry, clockworks, garden, millrace, rooftops, spire } from './scenery/rooms.js';
import { DAY_TUNE, NIGHT_TUNE } from './tunes.js';

const ROOMS = [
  { name: 'The Garden', scenery: garden },
  { name: 'The Millrace', scenery: millrace },
  { name: 'The Rooftops', scenery: rooftops },
  { name: 'The Clockworks', scenery: clockworks },
  { name: 'The Frozen Belfry', scenery: belfry, music: NIGHT_TUNE },
  { name: 'The Spire', scenery: spire, music: NIGHT_TUNE },
];

/** The game's own climb. To change its map, edit `maps/steeple.txt` and run `scripts/draw-maps.js` on it. */
export function addSteeple(mod: PlatformerMod): void {
  mod.content.levels.add('steeple', {
    name: 'The Steeple',
    map: 'steeple',
    music: DAY_TUNE,
    rooms: ROOMS.map(({ scenery, ...room }) => room),
    backdrop(canvas, room) {
      const climber = mod.game.toScreen(centreOf(mod.game.player()));
      const x = (0.5 - climber.x / SCREEN.width) * MARGIN;
      const y = ((0.5 - climber.y / SCREEN.height) * MARGIN) / 2;
      ROOMS[room]?.scenery({
        canvas,
        ticks: mod.state.ticks,
        layer: (nearness, draw) => canvas.with({ x: x * nearness, y: y * nearness }, draw),
      });
    },
  });
}
