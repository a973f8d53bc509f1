interface Made {
  serial: number;
}

/** Decks and serials past this, which only mods reach, take the slow way. */
const ROOM = 2048;
/** Up to here, sorting by insertion beats `sort`, which takes long to set itself up. */
const FEW = 16;

// After a lockdown, writing by index is slow in any array with a frozen prototype. So lists are put in order as
// positions in these arrays, which have none, and are then built in one go.
const POSITIONS = scratch(new Int32Array(ROOM));
const PLACES = scratch(new Float64Array(FEW));
/** By serial, one more than an item's position. All zero between calls. */
const SLOTS = scratch(new Int32Array(ROOM));

type Positions = Record<number, number>;

/** A copy in the order of making. */
export function oldestFirst<T extends Made>(items: readonly T[]): T[] {
  return arranged(items, positionsByAge(items));
}

/** A shuffled copy, whatever order the items were in. `next` gives numbers from 0 up to 1, and must not order lists. */
export function shuffledBy<T extends Made>(items: readonly T[], next: () => number): T[] {
  const positions = positionsByAge(items);
  for (let i = items.length - 1; i > 0; i--) {
    const j = Math.floor(next() * (i + 1));
    const moved = positions[i] as number;
    positions[i] = positions[j] as number;
    positions[j] = moved;
  }
  return arranged(items, positions);
}

/** A copy that goes from the lowest place to the highest. `places` has one for each item, and ties keep their order. */
export function byPlace<T>(items: readonly T[], places: readonly number[]): T[] {
  if (items.length > FEW) return arranged(items, sortedPositions(places));
  for (let next = 0; next < items.length; next++) {
    const place = places[next] as number;
    let at = next;
    for (; at > 0 && (PLACES[at - 1] as number) > place; at--) {
      PLACES[at] = PLACES[at - 1] as number;
      POSITIONS[at] = POSITIONS[at - 1] as number;
    }
    PLACES[at] = place;
    POSITIONS[at] = next;
  }
  return arranged(items, POSITIONS);
}

/** Serials lie close together, so dropping each into its slot beats comparing them. */
function positionsByAge(items: readonly Made[]): Positions {
  const serials = items.map(({ serial }) => serial);
  let first = ROOM;
  for (let index = 0; index < serials.length; index++) {
    const serial = serials[index] as number;
    if (SLOTS[serial] !== 0) {
      Int32Array.prototype.fill.call(SLOTS, 0);
      return sortedPositions(serials);
    }
    SLOTS[serial] = index + 1;
    first = Math.min(first, serial);
  }
  for (let serial = first, placed = 0; placed < serials.length; serial++) {
    const slot = SLOTS[serial];
    if (!slot) continue;
    POSITIONS[placed++] = slot - 1;
    SLOTS[serial] = 0;
  }
  return POSITIONS;
}

function sortedPositions(places: readonly number[]): Positions {
  return places.map((_, position) => position).sort((a, b) => (places[a] as number) - (places[b] as number));
}

function arranged<T>(items: readonly T[], positions: Positions): T[] {
  return items.map((_, index) => items[positions[index] as number] as T);
}

function scratch(numbers: Int32Array | Float64Array): Positions {
  return Object.setPrototypeOf(numbers, null);
}
