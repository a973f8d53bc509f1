import type { Blame } from '../kernel/blame.js';
import { impurityIn } from '../kernel/data.js';
import type { World } from '../kernel/world.js';

const LARGEST_WORLD = 32 * 2 ** 20;

/** The world as JSON. A mod whose storage is the reason that it cannot be saved gets the blame. */
export function snapshotOf(world: World, blame: Blame): string {
  auditWorld(world, blame);
  const json = JSON.stringify(world);
  if (json.length <= LARGEST_WORLD) return json;
  const error = new RangeError(
    `The run has grown past ${LARGEST_WORLD / 2 ** 20} MB, which is more than can be saved.`,
  );
  const hoard = Object.entries({ ...world.profile, ...world.saved }).find(
    ([, stored]) => JSON.stringify(stored).length > json.length / 2,
  );
  throw hoard ? blame.accuse(ownerOfKey(hoard[0]), error) : error;
}

export function auditWorld(world: World, blame: Blame): void {
  const impurity = impurityIn(world);
  if (!impurity) return;
  const [table, key = '', , ...inner] = impurity.path;
  const path = table === 'game' ? ['state', ...impurity.path.slice(1)] : [key, ...inner];
  const error = new TypeError(`${path.join('.')} is ${impurity.found}, which cannot be saved.`);
  throw table === 'game' ? error : blame.accuse(ownerOfKey(key), error);
}

function ownerOfKey(key: string): string {
  return key.slice(0, key.indexOf(':'));
}
