import { upperFirst } from 'es-toolkit';
import type { AdventureMod, Command, Reply, Thing } from 'modloom/games/adventure';
import { no, phrasing } from './phrasing.js';

export function addHandling(mod: AdventureMod): void {
  const { game } = mod;
  const { verbs, items, rooms } = mod.content;
  const { the, anItem, onItem } = phrasing(mod);
  const held = { among: 'held', many: true } as const;

  /** The key to a thing, if it is carried and is the one that the player means. */
  function keyFor({ id, key }: { id: string; key?: string | undefined }, chosen?: Thing): Thing | undefined {
    const own = id.includes(':') ? game.idOf('items', `${id.split(':')[0]}:${key}`) : undefined;
    const fits = own ?? (key && game.idOf('items', key));
    return fits && game.has(fits) && (chosen?.id ?? fits) === fits ? { kind: 'item', id: fits } : undefined;
  }

  function unlockWay(chosen?: Thing): Reply {
    const locked = game.exits().filter(({ to }) => game.isRoomLocked(to));
    for (const { direction, to } of locked) {
      const key = keyFor(rooms.resolve(to), chosen);
      if (!key) continue;
      game.lockRoom(to, false);
      return `You unlock the way ${direction} with ${the(key)}.`;
    }
    return no(locked.length > 0 ? 'It is locked, and you have no key that fits.' : 'No way from here is locked.');
  }

  /** Words that name no item may mean a door. */
  function unlockNamed({ objectText, indirect }: Command): Reply {
    const ways = game.exits().map(({ direction, to }) => {
      const { name, aliases } = rooms.resolve(to);
      return { name, aliases: [...aliases, direction] };
    });
    if (/^$|\b(door|gate|way|lock)s?$/.test(objectText) || game.match(objectText, ways).length > 0)
      return unlockWay(indirect);
    return no(game.scenery(objectText) ? 'That does not open.' : `You see no "${objectText}" here.`);
  }

  /** What two things make together, if anything. */
  function combined(name: string, other: Thing | undefined): Reply | undefined {
    const made = other?.kind === 'item' ? game.craft(`${name} and ${the(other)}`) : undefined;
    return typeof made === 'string' ? made : undefined;
  }

  verbs.add('take', {
    words: ['take', 'get', 'grab', 'pick up', 'pick', 'fetch'],
    help: 'take a thing, several, or all',
    object: { among: 'here', many: true, suits: anItem(({ takeable, scenery }) => takeable && !scenery) },
    prepositions: ['from', 'out', 'off'],
    indirect: { optional: true, orText: true },
    run: onItem(({ id }, name, { word, indirect }) => {
      const lying = game.placesOf(id).some((place) => place !== 'player');
      if (!lying && game.resources().includes(id)) return game.gather(word, id);
      if (game.placesOf(id).length === 0) return no(`${name} is for sale. You could buy it.`);
      return game.take(id, indirect?.kind === 'item' ? indirect : undefined);
    }),
  });
  verbs.add('drop', {
    words: ['drop', 'put down', 'discard'],
    help: 'drop a thing',
    object: held,
    run: onItem(({ id }, name) => (game.drop(id) ? `You put ${name} down.` : no(`You do not have ${name}.`))),
  });
  verbs.add('put', {
    words: ['put', 'place', 'insert'],
    help: 'put a thing in another',
    object: held,
    prepositions: ['in', 'into', 'inside', 'on', 'onto'],
    indirect: { suits: anItem(({ container }) => container) },
    run: onItem(({ id }, name, { indirect }) => {
      if (!game.has(id)) return no(`You do not have ${name}.`);
      if (indirect?.kind !== 'item' || !items.resolve(indirect.id).container || game.placesOf(indirect.id).length === 0)
        return combined(name, indirect) ?? no('That cannot hold things.');
      if (!game.condition(indirect.id).open) return no(`${the(indirect)} is closed.`);
      return game.drop(id, indirect) ? `You put ${name} in ${the(indirect)}.` : no('Nothing can go inside itself.');
    }),
  });
  verbs.add('throw', {
    words: ['throw', 'toss'],
    object: { among: 'held' },
    prepositions: ['at', 'to'],
    run: onItem(({ id, fragile }, name) => {
      if (!(fragile ? game.remove(id) : game.drop(id))) return no(`You do not have ${name}.`);
      return `${upperFirst(name)} ${fragile ? 'breaks into pieces' : 'lands a little way off'}.`;
    }),
  });

  const open = onItem((item, name, { indirect }) => {
    const { id } = item;
    const now = game.condition(id);
    if (now.open) return no(item.openable ? `${name} is open already.` : `${name} does not open.`);
    const key = now.locked ? keyFor(item, indirect) : undefined;
    if (now.locked && !key) return no(`${name} is locked.`);
    game.setCondition(id, { open: true, locked: false });
    const inside = game.itemsIn({ kind: 'item', id });
    const done = key ? `You unlock ${name} with ${the(key)} and open it` : `You open ${name}`;
    return `${done}${inside.length > 0 ? `, and find ${game.list(inside)}` : ''}.`;
  });
  const unlock = onItem((item, name, { indirect }) => {
    if (!game.condition(item.id).locked) return unlockWay(indirect);
    const key = keyFor(item, indirect);
    if (!key) return no(indirect ? `${the(indirect)} does not fit.` : `You have no key to ${name}.`);
    game.setCondition(item.id, { locked: false });
    return `You unlock ${name} with ${the(key)}.`;
  });
  const withKey = { prepositions: ['with', 'using'], indirect: { among: 'held' as const, optional: true } };
  verbs.add('open', {
    words: ['open'],
    help: 'open or close a thing',
    object: { orText: true, suits: anItem(({ id }) => !game.condition(id).open) },
    ...withKey,
    run: (command) => (command.object ? open(command) : unlockNamed(command)),
  });
  verbs.add('close', {
    words: ['close', 'shut'],
    object: { suits: anItem(({ id, openable }) => openable && game.condition(id).open) },
    run: onItem(({ id, openable }, name) => {
      if (!openable || !game.condition(id).open)
        return no(`${name} ${openable ? 'is closed already' : 'does not close'}.`);
      game.setCondition(id, { open: false });
      return `You close ${name}.`;
    }),
  });
  verbs.add('unlock', {
    words: ['unlock'],
    help: 'unlock a thing or a door',
    object: { optional: true, orText: true, suits: anItem(({ id }) => game.condition(id).locked) },
    ...withKey,
    run: (command) => (command.object ? unlock(command) : unlockNamed(command)),
  });
  verbs.add('lock', {
    words: ['lock'],
    object: {},
    ...withKey,
    run: onItem((item, name, { indirect }) => {
      if (!keyFor(item, indirect)) return no(`You have no key to ${name}.`);
      game.setCondition(item.id, { locked: true, open: false });
      return `You lock ${name}.`;
    }),
  });

  verbs.add('use', {
    words: ['use', 'apply'],
    help: 'use a thing, or use it on another',
    object: { among: 'held' },
    prepositions: ['on', 'with', 'in'],
    indirect: { optional: true, orText: true },
    run: onItem((item, name, { object, indirect }) => {
      const does = (line: string): Reply => ({ success: game.execute(line), message: '' });
      if (indirect?.kind === 'entity')
        return does(item.weapon ? `attack ${the(indirect)} with ${name}` : `give ${name} to ${the(indirect)}`);
      if (indirect && game.condition(indirect.id).locked) return does(`unlock ${the(indirect)} with ${name}`);
      if (game.exits().some(({ to }) => game.isRoomLocked(to) && keyFor(rooms.resolve(to), object)))
        return unlockWay(object);
      const ways = Object.entries(rooms.resolve(game.here()).gatheringResources);
      const [way] = ways.find(([, { tool }]) => tool && game.idOf('items', tool) === item.id) ?? [];
      if (way) return game.gather(way);
      const made = combined(name, indirect);
      if (made) return made;
      const uses = {
        eat: item.consumable,
        light: item.lightSource,
        wear: item.weapon || item.armor,
        read: item.readable,
        open: item.openable,
      };
      const [verb] = Object.entries(uses).find(([, suits]) => suits) ?? [];
      return verb ? does(`${verb} ${name}`) : no(`You can think of no use for ${name} here.`);
    }),
  });
}
