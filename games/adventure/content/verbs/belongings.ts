import { upperFirst } from 'es-toolkit';
import type { AdventureMod } from 'modloom/games/adventure';
import { no, phrasing } from './phrasing.js';

export function addBelongings(mod: AdventureMod): void {
  const { game } = mod;
  const { verbs } = mod.content;
  const { anItem, onItem } = phrasing(mod);

  for (const [lit, words] of [
    [true, ['light', 'turn on', 'switch on', 'kindle']],
    [false, ['extinguish', 'turn off', 'switch off', 'put out', 'blow out', 'douse']],
  ] as const) {
    verbs.add(words[0], {
      words: [...words],
      ...(lit && { help: 'light a lamp, or put it out' }),
      object: { suits: anItem(({ id, lightSource }) => lightSource && game.condition(id).lit !== lit) },
      prepositions: ['with'],
      run: onItem(({ id, lightSource }, name) => {
        if (!lightSource) return no(`${name} gives no light.`);
        if (game.condition(id).lit === lit) return no(`${name} is ${lit ? 'lit' : 'out'} already.`);
        const wasDark = game.isDark();
        game.setCondition(id, { lit });
        game.say(`${upperFirst(name)} ${lit ? 'begins to glow' : 'goes out'}.`);
        if (game.isDark() !== wasDark) game.look();
        return '';
      }),
    });
  }
  verbs.add('eat', {
    words: ['eat', 'drink', 'consume', 'taste'],
    help: 'eat or drink, to feel better',
    object: { among: 'held', suits: anItem(({ consumable }) => consumable) },
    run: onItem(({ id, consumable, heals }, name, { word }) => {
      if (!consumable) return no(`${name} would not agree with you.`);
      const place = game.placesOf(id).at(-1);
      if (!place || !game.remove(id, 1, place)) return no(`You do not have ${name}.`);
      const gained = game.heal(heals);
      game.say(
        `You ${word === 'drink' ? word : 'eat'} ${name}${gained > 0 ? `, and feel better (+${gained} health)` : ''}.`,
      );
      if (heals < 0) game.hurt(-heals);
      return '';
    }),
  });
  verbs.add('wear', {
    words: ['wear', 'wield', 'equip', 'put on'],
    help: 'wear armour, or wield a weapon',
    object: { among: 'held', suits: anItem(({ weapon, armor }) => weapon || armor) },
    run: onItem(({ id, weapon, armor }, name) => {
      if (!weapon && !armor) return no(`${name} is neither armour nor a weapon.`);
      if (!game.itemsIn('player').includes(id) && !game.execute(`take ${name}`)) return no('');
      if (!game.has(id)) return no(`You do not have ${name}.`);
      mod.state.equipment[weapon ? 'weapon' : 'armor'] = id;
      return weapon ? `You take ${name} in hand.` : `You put ${name} on.`;
    }),
  });
  verbs.add('remove', {
    words: ['remove', 'unequip', 'take off'],
    object: { among: 'held' },
    run: onItem(({ id }, name) => {
      const { equipment } = mod.state;
      const slot = (['weapon', 'armor'] as const).find((worn) => equipment[worn] === id);
      if (!slot) return no(`You are not using ${name}.`);
      equipment[slot] = null;
      return `You put ${name} away.`;
    }),
  });
  verbs.add('gather', {
    words: ['gather', 'harvest', 'forage', 'collect', 'mine', 'dig', 'chop', 'cut', 'fish'],
    help: 'gather what grows or lies here',
    object: { among: 'resources', optional: true, orText: true, many: true },
    prepositions: ['with', 'from'],
    run: ({ word, object }) => game.gather(word, object?.kind === 'item' ? object.id : undefined),
  });
  // What grows here can be picked and looked at, though none of it is lying about.
  mod.on('override', ({ verb, word, objectText }) => {
    if ((verb !== 'take' && verb !== 'examine') || !objectText || game.isDark()) return undefined;
    const { rooms, items } = mod.content;
    const growing = Object.values(rooms.resolve(game.here()).gatheringResources).flatMap(({ materials }) => materials);
    const named = (ids: string[]): { id: string; description: string } | undefined =>
      game.match(
        objectText,
        ids.flatMap((id) => items.get(game.idOf('items', id) ?? id) ?? []),
      )[0];
    const crop = named(growing);
    if (!crop || named(game.itemsIn({ kind: 'room', id: game.here() }))) return undefined;
    if (verb === 'take') return game.gather(word, crop.id);
    return game.has(crop.id) ? undefined : crop.description;
  });
  // A room may have a word of its own for gathering.
  mod.on('unknown', ({ line }) => {
    const [word = ''] = line.toLowerCase().split(' ');
    return Object.hasOwn(mod.content.rooms.resolve(game.here()).gatheringResources, word)
      ? game.gather(word)
      : undefined;
  });
}
