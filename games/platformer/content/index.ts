import { defineMod } from 'modloom/games/platformer';
import { addClimber } from './climber.js';
import { addCrate } from './crate.js';
import { addCreatures } from './creatures.js';
import { addLandmarks } from './landmarks.js';
import { addMasonry } from './masonry.js';
import { addSounds } from './sounds.js';
import { addSteeple } from './steeple.js';
import { addSurfaces } from './surfaces.js';

const parts = [addClimber, addCreatures, addMasonry, addSurfaces, addLandmarks, addCrate, addSteeple, addSounds];

export default defineMod((mod) => {
  for (const add of parts) add(mod);
});
