import { upperFirst } from 'es-toolkit';
import type { AdventureMod, Command, Reply, Thing } from 'modloom/games/adventure';
import { DIRECTIONS } from '../../rules/directions.js';
import { no, phrasing } from './phrasing.js';

export function addLooking(mod: AdventureMod): void {
  const { game } = mod;
  const { verbs, items, entities } = mod.content;
  const { the, anItem, onItem } = phrasing(mod);

  function contentsOf(thing: Thing): string {
    if (thing.kind !== 'item') return '';
    const { container, openable } = items.resolve(thing.id);
    const { open, locked } = game.condition(thing.id);
    if (!open) return `It is ${locked ? 'locked' : 'closed'}.`;
    const inside = game.itemsIn(thing);
    if (inside.length > 0) return `It holds ${game.list(inside)}.`;
    return container ? 'It is empty.' : openable ? 'It is open.' : '';
  }

  function examine({ object, objectText }: Command): Reply {
    if (!object) {
      if (/^(me|myself|self)$/.test(objectText)) return `You are ${mod.state.playerName}, and ready for anything.`;
      if (DIRECTIONS.has(objectText.replace(/^to /, ''))) return { success: game.execute('exits'), message: '' };
      if (/^(room|here|around|surroundings)$/.test(objectText)) return { success: game.execute('look'), message: '' };
      return (
        game.scenery(objectText) ?? no(game.isDark() ? 'It is too dark to see.' : `You see no "${objectText}" here.`)
      );
    }
    const { describe, description } = (object.kind === 'item' ? items : entities).resolve(object.id);
    const seen = (describe?.() ?? description) || `You see nothing special about ${the(object)}.`;
    return `${seen} ${contentsOf(object)}`;
  }

  verbs.add('look', {
    words: ['look', 'l', 'look around'],
    help: 'look around',
    run({ target }) {
      if (target)
        return {
          success: game.execute(`examine ${target.replace(/^(at|in|inside|into|under|behind) /i, '')}`),
          message: '',
        };
      game.look();
    },
  });
  verbs.add('examine', {
    words: ['examine', 'x', 'inspect', 'study', 'check'],
    help: 'examine (x) a thing or a person',
    object: { orText: true },
    run: examine,
  });
  verbs.add('read', {
    words: ['read'],
    help: 'read something',
    object: { orText: true, suits: anItem(({ readable }) => readable !== undefined) },
    run: (command) =>
      command.object
        ? onItem(({ readable, description }, name) => {
            if (game.isDark()) return no('It is too dark to read.');
            return readable ? readable.lore || description : no(`There is nothing written on ${name}.`);
          })(command)
        : examine(command),
  });
  verbs.add('search', {
    words: ['search', 'rummage'],
    help: 'search for hidden things',
    object: { optional: true, orText: true },
    run({ object }) {
      if (game.isDark()) return no('It is too dark to search.');
      const found = game.search();
      if (found.length > 0) return `You find ${game.list(found)}!`;
      return (object && contentsOf(object)) || 'You search, and find nothing new.';
    },
  });
  verbs.add('inventory', {
    words: ['inventory', 'i', 'inv'],
    help: 'inventory (i): what you carry',
    free: true,
    run() {
      const held = game.itemsIn('player');
      const packed = [...new Set(held)].flatMap((id) => {
        const inside = game.condition(id).open ? game.itemsIn({ kind: 'item', id }) : [];
        return inside.length > 0 ? [`${upperFirst(the({ kind: 'item', id }))} holds ${game.list(inside)}.`] : [];
      });
      const hands = held.length > 0 ? `You carry ${game.list(held)}.` : 'Your hands are empty.';
      const used = Object.values(mod.state.equipment).flatMap((id) => (id && game.has(id) ? id : []));
      const gear = used.length > 0 ? [`You are using ${game.list(used)}.`] : [];
      return [hands, ...packed, ...gear, `Coins: ${mod.state.money}.`].join(' ');
    },
  });
  verbs.add('sense', {
    words: ['listen', 'smell', 'touch', 'push', 'pull', 'move', 'turn', 'knock', 'rub', 'shake', 'lift'],
    prepositions: ['to', 'on', 'at'],
    object: { optional: true, orText: true },
    run: () => 'Nothing comes of it.',
  });
}
